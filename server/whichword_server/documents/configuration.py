"""The settings that the editor holds, for each of its workspace folders."""

import asyncio
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lsprotocol import types

from whichword_server.protocol.editor import Editor, unless_refused
from whichword_server.protocol.tasks import spawn
from whichword_server.protocol.uris import path_of

_SECTION = "whichword"
_PATIENCE = 2


@dataclass(frozen=True)
class EditorSettings:
    folder: Path | None
    values: Mapping[str, Any]


class Configuration:
    """Initialization options, under what the editor has sent since, under what it answers."""

    def __init__(
        self, editor: Editor, params: types.InitializeParams, on_late_answer: Callable[[], None]
    ) -> None:
        self._editor = editor
        self._on_late_answer = on_late_answer
        options = _chosen(params.initialization_options)
        self._initial = _chosen(options.get(_SECTION, options))
        self._sent: dict[str, Any] = {}
        self._answers: dict[str | None, dict[str, Any]] = {}
        self._asked: dict[str | None, asyncio.Task[None]] = {}
        self._folders: dict[str, Path | None] = {}
        """A folder of a virtual workspace has no path."""
        root = [types.WorkspaceFolder(params.root_uri, "")] if params.root_uri else []
        self.change_folders(added=params.workspace_folders or root, removed=())

    def change(self, settings: object) -> None:
        # Other tools' settings may come along, so here only our own section counts.
        if isinstance(settings, dict) and _SECTION in settings:
            self._sent = _chosen(settings[_SECTION])
        self._asked.clear()

    def change_folders(
        self, added: Iterable[types.WorkspaceFolder], removed: Iterable[types.WorkspaceFolder]
    ) -> None:
        for folder in removed:
            self._folders.pop(folder.uri, None)
        self._folders |= {folder.uri: path_of(folder.uri) for folder in added}
        self._asked.clear()

    async def settings_for(self, uri: str, path: Path | None) -> EditorSettings:
        scope = self._scope(uri, path)
        folder = None if scope is None else self._folders[scope]
        if self._editor.answers_for_settings:
            if scope not in self._asked:
                self._asked[scope] = spawn(self._ask_briefly(scope))
            if not self._asked[scope].done():
                await asyncio.wait([self._asked[scope]])
        return EditorSettings(folder, self._initial | self._sent | self._answers.get(scope, {}))

    @property
    def folders(self) -> list[Path]:
        return [path for path in self._folders.values() if path]

    def folder_of(self, path: Path) -> Path | None:
        return self._folders.get(self._scope("", path) or "")

    def _scope(self, uri: str, path: Path | None) -> str | None:
        """The innermost folder that holds the document. An unsaved buffer goes with the first."""
        if path is None:
            holders = [f for f in self._folders if f"{uri}/".startswith(f"{f.rstrip('/')}/")]
            return max(holders, key=len, default=next(iter(self._folders), None))
        depths = {f: len(p.parts) for f, p in self._folders.items() if p and path.is_relative_to(p)}
        return max(depths, key=depths.__getitem__, default=None)

    async def _ask_briefly(self, scope: str | None) -> None:
        """A slow editor holds up the first check only so long. Its answer still counts later."""
        asking = spawn(self._ask(scope))
        await asyncio.wait([asking], timeout=_PATIENCE)
        if not asking.done():
            asking.add_done_callback(lambda _: self._on_late_answer())

    async def _ask(self, scope: str | None) -> None:
        params = types.ConfigurationParams([types.ConfigurationItem(scope, _SECTION)])
        if answer := await unless_refused(
            self._editor.server.workspace_configuration_async(params)
        ):
            # It is the section already. One inside it would pass the editor's check of who may
            # set which key, so it stays an unknown key.
            self._answers[scope] = _chosen(answer[0])


def _chosen(section: object) -> dict[str, Any]:
    if not isinstance(section, dict):
        return {}
    return {key: value for key, value in section.items() if value is not None}
