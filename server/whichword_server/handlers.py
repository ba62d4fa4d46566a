"""The pygls server, with the LSP methods that it offers. Each handler only delegates."""

from lsprotocol import types

from whichword_server import sync
from whichword_server.features import actions, names
from whichword_server.features.asked import pulled_report, report_as_asked
from whichword_server.features.commands import Commands
from whichword_server.features.hover import hover
from whichword_server.protocol.editor import Editor
from whichword_server.protocol.server import DID_CHANGE_VIEW, NAME, Server, ViewParams
from whichword_server.protocol.transport import when_process_ends
from whichword_server.workspace import Workspace


def create_server(version: str) -> Server:
    server = Server(version)

    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        editor = Editor(server, params)
        workspace = Workspace(editor, params)
        _follow_documents(server, workspace)
        _follow_workspace(server, workspace)
        _answer_requests(server, workspace)
        server.adapt = lambda capabilities: _adapt(capabilities, editor)
        if params.process_id is not None:
            when_process_ends(params.process_id, server.ended.set)

    return server


def _adapt(capabilities: types.ServerCapabilities, editor: Editor) -> None:
    capabilities.position_encoding = editor.encoding
    capabilities.execute_command_provider = types.ExecuteCommandOptions(names.COMMANDS)
    if not editor.takes_actions:
        capabilities.code_action_provider = True
    if not editor.pulls:
        capabilities.diagnostic_provider = None


def _follow_documents(server: Server, workspace: Workspace) -> None:
    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def did_open(params: types.DidOpenTextDocumentParams) -> None:
        sync.open_document(workspace, params.text_document)

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def did_change(params: types.DidChangeTextDocumentParams) -> None:
        sync.change_document(workspace, params.text_document, params.content_changes)

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def did_close(params: types.DidCloseTextDocumentParams) -> None:
        workspace.close(params.text_document.uri)

    @server.feature(DID_CHANGE_VIEW)
    def did_change_view(params: ViewParams) -> None:
        workspace.view(params)

    @server.feature(types.NOTEBOOK_DOCUMENT_DID_OPEN)
    def did_open_notebook(params: types.DidOpenNotebookDocumentParams) -> None:
        for cell in params.cell_text_documents:
            sync.open_document(workspace, cell, params.notebook_document.uri)

    @server.feature(types.NOTEBOOK_DOCUMENT_DID_CHANGE)
    def did_change_notebook(params: types.DidChangeNotebookDocumentParams) -> None:
        sync.change_notebook(workspace, params)

    @server.feature(types.NOTEBOOK_DOCUMENT_DID_CLOSE)
    def did_close_notebook(params: types.DidCloseNotebookDocumentParams) -> None:
        for cell in params.cell_text_documents:
            workspace.close(cell.uri)


def _follow_workspace(server: Server, workspace: Workspace) -> None:
    files = [types.FileOperationFilter(types.FileOperationPattern("**"), "file")]

    @server.feature(types.INITIALIZED)
    async def initialized(_: types.InitializedParams) -> None:
        # Some editors tell of changed settings only those servers that register for it.
        if workspace.editor.registers_for_settings:
            await workspace.editor.register(types.WORKSPACE_DID_CHANGE_CONFIGURATION)

    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def did_change_settings(params: types.DidChangeConfigurationParams) -> None:
        workspace.configuration.change(params.settings)
        workspace.recheck_all()

    @server.feature(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS)
    def did_change_folders(params: types.DidChangeWorkspaceFoldersParams) -> None:
        workspace.configuration.change_folders(params.event.added, params.event.removed)
        workspace.recheck_all()

    @server.feature(types.WORKSPACE_DID_RENAME_FILES, types.FileOperationRegistrationOptions(files))
    async def did_rename(params: types.RenameFilesParams) -> None:
        await sync.follow_renames(workspace, params.files)


def _answer_requests(server: Server, workspace: Workspace) -> None:
    commands = Commands(workspace)
    scope = types.DiagnosticOptions(False, False, identifier=NAME)
    kinds = types.CodeActionOptions([names.QUICK_FIX, names.FIX_ALL])

    @server.feature(types.TEXT_DOCUMENT_DIAGNOSTIC, scope)
    async def diagnose(params: types.DocumentDiagnosticParams) -> types.DocumentDiagnosticReport:
        report = await pulled_report(workspace, params.text_document.uri)
        return types.RelatedFullDocumentDiagnosticReport(report.diagnostics if report else [])

    @server.feature(types.TEXT_DOCUMENT_HOVER)
    async def explain(params: types.HoverParams) -> types.Hover | None:
        report = await report_as_asked(workspace, params.text_document.uri, params.position)
        return await hover(workspace, report, params.position) if report else None

    @server.feature(types.TEXT_DOCUMENT_CODE_ACTION, kinds)
    async def offer(params: types.CodeActionParams) -> list[types.CodeAction | types.Command]:
        report = await report_as_asked(workspace, params.text_document.uri, params.range.start)
        return await actions.code_actions(workspace, report, params) if report else []

    @server.feature(types.WORKSPACE_EXECUTE_COMMAND)
    async def execute(params: types.ExecuteCommandParams) -> object:
        return await commands.execute(params.command, list(params.arguments or ()))
