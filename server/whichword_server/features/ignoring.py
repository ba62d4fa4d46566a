"""Ways to silence a finding, each of which says what file it writes, and their undoing."""

import asyncio
import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from lsprotocol import types

from whichword.errors import WhichwordError
from whichword.findings import Finding
from whichword.project import ignores
from whichword.project.config import validated
from whichword.project.config_files import user_config_path
from whichword.project.settings import Settings
from whichword_server.documents.document import Document, Report
from whichword_server.documents.profiles import Origin, read_profile
from whichword_server.features import names
from whichword_server.protocol.uris import path_of
from whichword_server.workspace import Workspace


class _Entry(NamedTuple):
    label: str
    detail: str
    file: Path | None
    id: list[str] | None
    stored: ignores.Ignored | None = None
    dismissed: tuple[Document, ignores.Nearby] | None = None


def ways_to_ignore(workspace: Workspace, report: Report, finding: Finding) -> list[types.Command]:
    """From the narrowest to the widest."""
    settings, path = report.profile.recipe.settings, workspace.documents[report.uri].origin.path

    def way(title: str, file: Path | None, command: str, argument: object) -> types.Command:
        where = _short(file, settings) if file else "until it is closed"
        return types.Command(f"{title} ({where})", command, arguments=[report.uri, argument])

    word, (written, rival) = finding.nearby[1], finding.pair
    here = f'Ignore "{finding.word if finding.word.isprintable() else written}" here'
    occurrences = ignores.occurrences_path(settings, path) if path else None
    ways = [way(here, occurrences, names.IGNORE_OCCURRENCE, list(finding.nearby))]
    pair = f'Never suggest "{rival}" for "{written}"', [written, rival]
    for (title, argument), in_project, for_user in (
        (pair, names.IGNORE_PAIR_IN_PROJECT, names.IGNORE_PAIR_FOR_USER),
        ((f'Never flag "{word}"', word), names.IGNORE_IN_PROJECT, names.IGNORE_FOR_USER),
    ):
        if config := ignores.project_config_path(settings):
            ways.append(way(f"{title} in this project", config, in_project, argument))
        ways.append(way(f"{title} for me", user_config_path(), for_user, argument))
    return ways


async def ignore_occurrence(workspace: Workspace, report: Report, nearby: ignores.Nearby) -> None:
    document = workspace.documents[report.uri]
    finding = next((finding for finding in report.fresh if finding.nearby == nearby), None)
    if finding is None:
        return
    settings, path = report.profile.recipe.settings, document.origin.path
    if path is None or not await write(
        workspace, lambda: ignores.ignore_occurrence(settings, path, finding)
    ):
        document.dismissed |= {nearby}
        workspace.recheck(document)


async def write(workspace: Workspace, change: Callable[[], object]) -> bool:
    try:
        # The default executor is the one that the server waits for as it exits.
        await asyncio.to_thread(change)
    except WhichwordError as error:
        workspace.editor.warn(str(error))
        return False
    workspace.recheck_all()
    return True


async def list_ignored(workspace: Workspace, uri: str) -> list[dict[str, object]]:
    return [
        {"label": e.label, "detail": e.detail, "file": e.file and e.file.as_uri(), "id": e.id}
        for e in await _entries(workspace, uri)
    ]


async def undo_ignore(workspace: Workspace, uri: str, entry_id: object) -> bool:
    """The entry is looked up again, so that a client names no file to be written."""
    for entry in await _entries(workspace, uri):
        if entry.id == entry_id and entry.stored:
            return await write(workspace, partial(ignores.remove_ignored, entry.stored))
        if entry.id == entry_id and entry.dismissed:
            document, nearby = entry.dismissed
            document.dismissed -= {nearby}
            workspace.recheck(document)
            return True
    return False


async def _entries(workspace: Workspace, uri: str) -> list[_Entry]:
    """For the project of a document, a notebook or a folder, which need not be open."""
    parts = workspace.parts_of(uri)
    origin = parts[0].origin if parts else Origin(uri, path_of(uri), "")
    if not parts and origin.path and await asyncio.to_thread(os.path.isdir, origin.path):
        origin = origin._replace(path=origin.path / "any")
    chosen = await workspace.configuration.settings_for(origin.uri, origin.path)
    profile = await asyncio.to_thread(read_profile, origin, chosen, lambda recipe: recipe)
    settings, entries = profile.recipe.settings, []
    try:
        stored = await asyncio.to_thread(ignores.list_ignored, settings)
    except WhichwordError as error:
        workspace.editor.warn(str(error))
        stored = []
    for entry in stored:
        kind, words, file, path = entry
        label = _label(kind, words) + (f" in {_short(path, settings)}" if path else "")
        entry_id = [kind, str(file), str(path or ""), *words]
        entries.append(_Entry(label, _short(file, settings), file, entry_id, stored=entry))
    for document in workspace.documents.values():
        for nearby in sorted(document.dismissed):
            label, entry_id = f"{_label('occurrence', nearby)} in {document.name}", [document.uri]
            until = "until it is closed"
            entries.append(
                _Entry(label, until, None, [*entry_id, *nearby], None, (document, nearby))
            )
    return [*entries, *_in_editor_settings(chosen.values)]


def _in_editor_settings(values: Mapping[str, object]) -> Iterator[_Entry]:
    valid = validated(
        {k: v for k, v in values.items() if k.startswith("ignore-")}, "", lambda _: None
    )
    for kind in ("word", "pair", "kind"):
        for entry in valid.get(f"ignore-{kind}s", ()):
            words = (entry,) if isinstance(entry, str) else entry
            yield _Entry(_label(kind, words), "the editor's settings", None, None)


def _label(kind: str, words: tuple[str, ...]) -> str:
    if kind == "occurrence":
        return f'"{words[1]}" in "{" ".join(filter(None, words))}"'
    if kind == "pair":
        return " for ".join(f'"{word}"' for word in reversed(words))
    return f"slips of the kind {words[0]}" if kind == "kind" else f'"{words[0]}"'


def _short(file: Path, settings: Settings) -> str:
    """From the project's folder, or else from the home folder."""
    if settings.root and file.is_relative_to(settings.root):
        return file.relative_to(settings.root).as_posix()
    with suppress(RuntimeError, ValueError):
        return f"~/{file.relative_to(Path.home()).as_posix()}"
    return str(file)
