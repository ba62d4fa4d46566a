"""Notebooks: each cell is a document of its own, with the settings of the notebook's file."""

from lsprotocol import types

from whichword_server.workspace import Workspace

SYNC = types.NotebookDocumentSyncOptions([types.NotebookDocumentFilterWithNotebook("*")])


def open_notebook(workspace: Workspace, params: types.DidOpenNotebookDocumentParams) -> None:
    for cell in params.cell_text_documents:
        workspace.open(cell, params.notebook_document.uri)


def change_notebook(workspace: Workspace, params: types.DidChangeNotebookDocumentParams) -> None:
    cells = params.change.cells
    if cells is None:
        return
    if cells.structure:
        for closed in cells.structure.did_close or ():
            workspace.close(closed.uri)
        for opened in cells.structure.did_open or ():
            workspace.open(opened, params.notebook_document.uri)
    for edited in cells.text_content or ():
        workspace.change(edited.document, edited.changes)


def close_notebook(workspace: Workspace, params: types.DidCloseNotebookDocumentParams) -> None:
    for cell in params.cell_text_documents:
        workspace.close(cell.uri)
