"""The LSP methods that the server offers. Each one only delegates."""

import asyncio
from collections.abc import Callable
from functools import partial
from types import SimpleNamespace
from typing import Any, BinaryIO

from lsprotocol import types

from whichword_server import notebooks
from whichword_server.documents.configuration import Configuration
from whichword_server.documents.diagnostics import SOURCE
from whichword_server.features import actions, commands
from whichword_server.features.hover import hover
from whichword_server.protocol.connection import Protocol, connect
from whichword_server.protocol.editor import Editor
from whichword_server.protocol.transport import when_process_ends
from whichword_server.workspace import Workspace


def create_server(stdout: BinaryIO, version: str) -> Protocol:
    protocol = connect(stdout)

    def initialize(params: types.InitializeParams) -> types.InitializeResult:
        editor = Editor(protocol, params)
        workspace = Workspace(editor, Configuration(editor, params))
        for method, handler in _HANDLERS.items():
            protocol.handle(method, partial(handler, workspace))
        protocol.started = True
        if params.process_id is not None:
            when_process_ends(params.process_id, protocol.ended.set)
        return types.InitializeResult(_capabilities(editor), types.ServerInfo(SOURCE, version))

    def shutdown(_: None) -> None:
        protocol.stopping = True

    protocol.handle(types.INITIALIZE, initialize)
    protocol.handle(types.SHUTDOWN, shutdown)
    return protocol


def _capabilities(editor: Editor) -> types.ServerCapabilities:
    pull = types.DiagnosticOptions(
        inter_file_dependencies=False, workspace_diagnostics=False, identifier=SOURCE
    )
    folders = types.WorkspaceFoldersServerCapabilities(supported=True, change_notifications=True)
    return types.ServerCapabilities(
        position_encoding=editor.encoding,
        text_document_sync=types.TextDocumentSyncOptions(
            open_close=True, change=types.TextDocumentSyncKind.Incremental
        ),
        notebook_document_sync=notebooks.SYNC if editor.can("notebook_document") else None,
        diagnostic_provider=pull if editor.pulls else None,
        hover_provider=True,
        code_action_provider=types.CodeActionOptions([actions.QUICK_FIX, actions.FIX_ALL]),
        execute_command_provider=types.ExecuteCommandOptions(commands.ALL),
        workspace=types.WorkspaceOptions(workspace_folders=folders),
    )


def _open(workspace: Workspace, params: types.DidOpenTextDocumentParams) -> None:
    if workspace.editor.can_show(params.text_document.uri):
        workspace.open(params.text_document)


def _change(workspace: Workspace, params: types.DidChangeTextDocumentParams) -> None:
    workspace.change(params.text_document, params.content_changes)


def _close(workspace: Workspace, params: types.DidCloseTextDocumentParams) -> None:
    workspace.close(params.text_document.uri)


def _change_settings(workspace: Workspace, params: types.DidChangeConfigurationParams) -> None:
    workspace.configuration.change(params.settings)
    workspace.recheck_all()


def _change_folders(workspace: Workspace, params: types.DidChangeWorkspaceFoldersParams) -> None:
    added, removed = params.event.added, params.event.removed
    workspace.configuration.change_folders([f.uri for f in added], [f.uri for f in removed])
    workspace.recheck_all()


async def _diagnostics(workspace: Workspace, params: types.DocumentDiagnosticParams) -> object:
    report = await workspace.latest_report(params.text_document.uri)
    # pygls sends a namespace as it is, where it would walk through a dict.
    return SimpleNamespace(kind="full", items=report.diagnostics if report else [])


async def _code_actions(
    workspace: Workspace, params: types.CodeActionParams
) -> list[types.CodeAction]:
    report = await workspace.report_of_this_version(params.text_document.uri)
    return actions.code_actions(workspace.editor, report, params) if report else []


async def _hover(workspace: Workspace, params: types.HoverParams) -> types.Hover | None:
    report = await workspace.report_of_this_version(params.text_document.uri)
    if report is None:
        return None
    formats = workspace.editor.can("text_document.hover.content_format") or ()
    markdown = types.MarkupKind.Markdown in formats
    return await asyncio.to_thread(hover, report, params.position, markdown=markdown)


_HANDLERS: dict[str, Callable[[Workspace, Any], object]] = {
    types.TEXT_DOCUMENT_DID_OPEN: _open,
    types.TEXT_DOCUMENT_DID_CHANGE: _change,
    types.TEXT_DOCUMENT_DID_CLOSE: _close,
    types.NOTEBOOK_DOCUMENT_DID_OPEN: notebooks.open_notebook,
    types.NOTEBOOK_DOCUMENT_DID_CHANGE: notebooks.change_notebook,
    types.NOTEBOOK_DOCUMENT_DID_CLOSE: notebooks.close_notebook,
    types.WORKSPACE_DID_CHANGE_CONFIGURATION: _change_settings,
    types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS: _change_folders,
    types.TEXT_DOCUMENT_DIAGNOSTIC: _diagnostics,
    types.TEXT_DOCUMENT_CODE_ACTION: _code_actions,
    types.TEXT_DOCUMENT_HOVER: _hover,
    types.WORKSPACE_EXECUTE_COMMAND: commands.execute,
}
