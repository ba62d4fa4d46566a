"""Keeping up with the editor's documents. A notebook's cell is a document of its own, with the
settings of the notebook's file."""

import asyncio
from collections.abc import Iterable

from lsprotocol import types

from whichword import WhichwordError
from whichword.project.ignores import move_ignores
from whichword_server.documents.profiles import Origin
from whichword_server.protocol.positions import ContentChange
from whichword_server.protocol.uris import path_of
from whichword_server.workspace import Workspace

_CELL_SCHEME = "vscode-notebook-cell:"


def open_document(
    workspace: Workspace, item: types.TextDocumentItem, notebook_uri: str | None = None
) -> None:
    if workspace.editor.can_show(item.uri):
        source = notebook_uri or item.uri
        is_cell = notebook_uri is not None or item.uri.startswith(_CELL_SCHEME)
        origin = Origin(source, path_of(source), item.language_id, is_cell)
        workspace.open(item.uri, origin, item.version, item.text)


def change_document(
    workspace: Workspace,
    which: types.VersionedTextDocumentIdentifier,
    events: Iterable[types.TextDocumentContentChangeEvent],
) -> None:
    changes = [ContentChange(getattr(event, "range", None), event.text) for event in events]
    workspace.change(which.uri, which.version, changes)


def change_notebook(workspace: Workspace, params: types.DidChangeNotebookDocumentParams) -> None:
    if not (cells := params.change.cells):
        return
    if cells.structure:
        for closed in cells.structure.did_close or ():
            workspace.close(closed.uri)
        for opened in cells.structure.did_open or ():
            open_document(workspace, opened, params.notebook_document.uri)
    for edited in cells.text_content or ():
        change_document(workspace, edited.document, edited.changes)


async def follow_renames(workspace: Workspace, renames: Iterable[types.FileRename]) -> None:
    for rename in renames:
        old, new = path_of(rename.old_uri), path_of(rename.new_uri)
        try:
            if old and new:
                folder = workspace.configuration.folder_of(new)
                await asyncio.to_thread(move_ignores, old, new, folder)
        except WhichwordError as error:
            workspace.editor.warn_once(f"what was ignored could not follow a rename: {error}")
    workspace.recheck_all()
