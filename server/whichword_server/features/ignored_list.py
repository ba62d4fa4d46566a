"""The list of what is ignored, and the undoing of an entry."""

import asyncio
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

from whichword import WhichwordError
from whichword.explaining import in_context
from whichword.project import ignores
from whichword.project.settings import validated
from whichword_server.documents.document import OpenDocument
from whichword_server.features.ignoring import either_way, short_name, write
from whichword_server.protocol.editor import as_text
from whichword_server.protocol.uris import path_of
from whichword_server.workspace import Workspace


class _Entry(NamedTuple):
    label: str
    detail: str
    file: Path | None
    id: list[str] | None
    stored: ignores.Ignored | None = None
    dismissed: tuple[OpenDocument, ignores.Nearby] | None = None


async def list_ignored(workspace: Workspace, uri: str) -> list[dict[str, object]]:
    return [
        {
            "label": as_text(e.label),
            "detail": as_text(e.detail),
            "file": e.file and e.file.as_uri(),
            "id": e.id,
        }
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
    settings, entries = await workspace.settings_at(uri), []
    try:
        stored = await asyncio.to_thread(ignores.list_ignored, settings)
    except WhichwordError as error:
        workspace.editor.warn(str(error))
        stored = []
    for entry in stored:
        kind, words, file, path = entry
        label = _label(kind, words) + (f" in {short_name(path, settings)}" if path else "")
        entry_id = [kind, file.as_uri(), path.as_uri() if path else "", *words]
        entries.append(_Entry(label, short_name(file, settings), file, entry_id, stored=entry))
    for document in workspace.documents.values():
        for nearby in sorted(document.dismissed):
            label, entry_id = f"{_label('occurrence', nearby)} in {document.name}", [document.uri]
            until = "until it is closed"
            entries.append(
                _Entry(label, until, None, [*entry_id, *nearby], None, (document, nearby))
            )
    chosen = await workspace.configuration.settings_for(uri, path_of(uri))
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
        return f'"{words[1]}" in "{in_context(*words)}"'
    if kind == "pair":
        return either_way(words)
    if kind == "own word":
        return f'"{words[0]}", one of the project\'s words'
    return f"slips of the kind {words[0]}" if kind == "kind" else f'"{words[0]}"'
