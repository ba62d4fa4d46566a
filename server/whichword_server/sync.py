"""Keeping up with the editor's documents. A notebook's cell is a document of its own, with the
settings of the notebook's file."""

from whichword_server.documents.profiles import Origin
from whichword_server.protocol.messages import listed, optional, required
from whichword_server.protocol.positions import Change
from whichword_server.protocol.uris import path_of
from whichword_server.workspace import Workspace

_CELL_SCHEME = "vscode-notebook-cell:"


def open_document(workspace: Workspace, params: object) -> None:
    _open(workspace, required(params, "textDocument", dict), None)


def change_document(workspace: Workspace, params: object) -> None:
    _change(workspace, required(params, "textDocument", dict), listed(params, "contentChanges"))


def close_document(workspace: Workspace, params: object) -> None:
    workspace.close(required(params, "textDocument.uri", str))


def open_notebook(workspace: Workspace, params: object) -> None:
    for cell in listed(params, "cellTextDocuments"):
        _open(workspace, cell, required(params, "notebookDocument.uri", str))


def change_notebook(workspace: Workspace, params: object) -> None:
    for closed in listed(params, "change.cells.structure.didClose"):
        workspace.close(required(closed, "uri", str))
    for opened in listed(params, "change.cells.structure.didOpen"):
        _open(workspace, opened, required(params, "notebookDocument.uri", str))
    for edited in listed(params, "change.cells.textContent"):
        _change(workspace, required(edited, "document", dict), listed(edited, "changes"))


def close_notebook(workspace: Workspace, params: object) -> None:
    for cell in listed(params, "cellTextDocuments"):
        workspace.close(required(cell, "uri", str))


def _open(workspace: Workspace, item: object, notebook_uri: str | None) -> None:
    uri, text = required(item, "uri", str), required(item, "text", str)
    if workspace.editor.can_show(uri):
        source, language = notebook_uri or uri, optional(item, "languageId", str) or ""
        is_cell = notebook_uri is not None or uri.startswith(_CELL_SCHEME)
        workspace.open(
            uri, Origin(source, path_of(source), language, is_cell), _version(item), text
        )


def _change(workspace: Workspace, which: object, changes: list[object]) -> None:
    workspace.change(required(which, "uri", str), _version(which), list(map(Change.of, changes)))


def _version(document: object) -> int:
    return optional(document, "version", int) or 0
