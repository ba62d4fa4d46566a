"""The settings that the editor holds, for each of its workspace folders."""

import asyncio
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls import uris

from whichword_server.protocol.editor import Editor
from whichword_server.protocol.tasks import spawn

_SECTION = "whichword"
_PATIENCE = 2


@dataclass(frozen=True)
class EditorSettings:
    folder: Path | None
    values: Mapping[str, Any]


class Configuration:
    """Initialization options, under what the editor has sent since, under what it answers."""

    def __init__(self, editor: Editor, params: types.InitializeParams) -> None:
        self._editor = editor
        self._initial = _section(params.initialization_options)
        self._sent: dict[str, Any] = {}
        self._answers: dict[str | None, dict[str, Any]] = {}
        self._asked: dict[str | None, asyncio.Task[None]] = {}
        self._folders: dict[str, Path] = {}
        folders = [folder.uri for folder in params.workspace_folders or ()]
        self.change_folders(added=folders or [params.root_uri or ""], removed=())

    def change(self, settings: object) -> None:
        # Other tools' settings may come along, so here only our own section counts.
        if isinstance(settings, dict) and _SECTION in settings:
            self._sent = _section(settings)
        self._asked.clear()

    def change_folders(self, added: Iterable[str], removed: Iterable[str]) -> None:
        for uri in removed:
            self._folders.pop(uri, None)
        self._folders |= {uri: path for uri in added if (path := path_of(uri))}
        self._asked.clear()

    async def settings_for(self, path: Path | None) -> EditorSettings:
        scope = self._scope(path)
        folder = None if scope is None else self._folders[scope]
        if self._editor.can("workspace.configuration"):
            if scope not in self._asked:
                self._asked[scope] = spawn(self._ask_briefly(scope))
            if not self._asked[scope].done():
                await asyncio.wait([self._asked[scope]])
        return EditorSettings(folder, self._initial | self._sent | self._answers.get(scope, {}))

    def _scope(self, path: Path | None) -> str | None:
        """The innermost folder that holds the file. An unsaved buffer goes with the first."""
        if path is None:
            return next(iter(self._folders), None)
        holders = [uri for uri, folder in self._folders.items() if path.is_relative_to(folder)]
        return max(holders, key=lambda uri: len(self._folders[uri].parts), default=None)

    async def _ask_briefly(self, scope: str | None) -> None:
        """A slow editor holds up the first check only so long. Its answer still counts later."""
        await asyncio.wait([spawn(self._ask(scope))], timeout=_PATIENCE)

    async def _ask(self, scope: str | None) -> None:
        question = types.ConfigurationParams([types.ConfigurationItem(scope, _SECTION)])
        answer = await self._editor.request(types.WORKSPACE_CONFIGURATION, question)
        if isinstance(answer, list) and answer:
            self._answers[scope] = _section(answer[0])


def path_of(uri: str) -> Path | None:
    """The file that a document is saved in, if any."""
    try:
        path = uris.to_fs_path(uri)
    except ValueError:
        return None
    return Path(path) if path and "\0" not in path else None


def _section(settings: object) -> dict[str, Any]:
    if isinstance(settings, dict) and _SECTION in settings:
        settings = settings[_SECTION]
    if not isinstance(settings, dict):
        return {}
    return {key: value for key, value in settings.items() if value is not None}
