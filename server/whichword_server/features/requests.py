"""The pygls server, with the requests that it answers."""

import asyncio

from lsprotocol import types

from whichword_server.features import actions, commands, names
from whichword_server.features.asked import report_asked_of
from whichword_server.features.hover import hover
from whichword_server.protocol.typed import TypedServer
from whichword_server.workspace import Workspace


def typed_server(workspace: Workspace) -> TypedServer:
    server = TypedServer(workspace.editor.connection)

    @server.feature(names.HOVER)
    async def explain(params: types.HoverParams) -> types.Hover | None:
        report = await report_asked_of(workspace, params.text_document.uri)
        if report is None:
            return None
        formats = workspace.editor.prefers("textDocument.hover.contentFormat")
        best = next((name for name in formats if name in ("markdown", "plaintext")), None)
        return await asyncio.to_thread(hover, report, params.position, markdown=best == "markdown")

    @server.feature(names.CODE_ACTION)
    async def offer(params: types.CodeActionParams) -> list[types.CodeAction | types.Command]:
        report = await report_asked_of(workspace, params.text_document.uri)
        return actions.code_actions(workspace, report, params) if report else []

    @server.feature(names.EXECUTE_COMMAND)
    async def execute(params: types.ExecuteCommandParams) -> object:
        return await commands.execute(workspace, params.command, list(params.arguments or ()))

    return server
