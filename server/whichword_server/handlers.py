"""The LSP methods that the server offers. Each one only delegates."""

import asyncio
from collections.abc import Callable
from functools import partial
from typing import Any, BinaryIO

from whichword.errors import WhichwordError
from whichword.project.ignores import move_ignores
from whichword_server import sync
from whichword_server.documents.diagnostics import NO_DIAGNOSTICS, SOURCE
from whichword_server.features import names
from whichword_server.late_start import LateStart
from whichword_server.protocol.connection import Connection
from whichword_server.protocol.editor import Editor
from whichword_server.protocol.messages import Json, listed, object_with, optional, required
from whichword_server.protocol.tasks import spawn
from whichword_server.protocol.transport import when_process_ends
from whichword_server.protocol.uris import path_of
from whichword_server.workspace import Workspace

_INCREMENTAL = 2


def create_server(stdout: BinaryIO, version: str) -> Connection:
    connection = Connection(stdout)

    def initialize(params: object) -> object:
        required(params, "capabilities", dict)
        editor = Editor(connection, params)
        workspace = Workspace(editor, params)
        for method, handler in _HANDLERS.items():
            connection.handle(method, partial(handler, workspace))
        connection.delegate(names.TYPED_METHODS, LateStart(workspace).receive)
        connection.started = True
        if (process_id := optional(params, "processId", int)) is not None:
            when_process_ends(process_id, connection.ended.set)
        server = {"name": SOURCE, "version": version}
        return {"capabilities": _capabilities(editor), "serverInfo": server}

    def shutdown(_: None) -> None:
        connection.stopping = True

    connection.handle("initialize", initialize)
    connection.handle("shutdown", shutdown)
    return connection


def _capabilities(editor: Editor) -> dict[str, object]:
    kinds = {"codeActionKinds": [names.QUICK_FIX, names.FIX_ALL]}
    renames = {"filters": [{"scheme": "file", "pattern": {"glob": "**"}}]}
    offered: dict[str, object] = {
        "positionEncoding": editor.encoding,
        "textDocumentSync": {"openClose": True, "change": _INCREMENTAL},
        "hoverProvider": True,
        "codeActionProvider": kinds if editor.can(names.ACTION_LITERALS) else True,
        "executeCommandProvider": {"commands": names.COMMANDS},
        "workspace": {
            "workspaceFolders": {"supported": True, "changeNotifications": True},
            "fileOperations": {"didRename": renames},
        },
    }
    if editor.can("notebookDocument"):
        offered["notebookDocumentSync"] = {"notebookSelector": [{"notebook": "*"}]}
    if editor.pulls:
        scope = {"interFileDependencies": False, "workspaceDiagnostics": False}
        offered["diagnosticProvider"] = {"identifier": SOURCE, **scope}
    return offered


def _initialized(workspace: Workspace, _: object) -> None:
    # Some editors tell of changed settings only those servers that register for it.
    if workspace.editor.can("workspace.didChangeConfiguration.dynamicRegistration"):
        spawn(workspace.editor.register("workspace/didChangeConfiguration"))


def _change_settings(workspace: Workspace, params: object) -> None:
    workspace.configuration.change(optional(params, "settings", dict))
    workspace.recheck_all()


def _change_folders(workspace: Workspace, params: object) -> None:
    added, removed = listed(params, "event.added"), listed(params, "event.removed")
    workspace.configuration.change_folders(added, removed)
    workspace.recheck_all()


def _follow_renames(workspace: Workspace, params: object) -> None:
    ends = [
        [path_of(required(file, end, str)) for end in ("oldUri", "newUri")]
        for file in listed(params, "files")
    ]

    async def follow() -> None:
        for old, new in ends:
            try:
                if old and new:
                    folder = workspace.configuration.folder_of(new)
                    await asyncio.to_thread(move_ignores, old, new, folder)
            except WhichwordError as error:
                workspace.editor.warn_once(f"what was ignored could not follow a rename: {error}")
        workspace.recheck_all()

    spawn(follow())


def _cancel_job(workspace: Workspace, params: object) -> None:
    workspace.jobs.cancel(optional(params, "token", str))


async def _diagnostics(workspace: Workspace, params: object) -> Json:
    report = await workspace.latest_report(required(params, "textDocument.uri", str))
    return object_with({"kind": "full"}, "items", report.diagnostics if report else NO_DIAGNOSTICS)


_HANDLERS: dict[str, Callable[[Workspace, Any], object]] = {
    "initialized": _initialized,
    "textDocument/didOpen": sync.open_document,
    "textDocument/didChange": sync.change_document,
    "textDocument/didClose": sync.close_document,
    "textDocument/diagnostic": _diagnostics,
    "notebookDocument/didOpen": sync.open_notebook,
    "notebookDocument/didChange": sync.change_notebook,
    "notebookDocument/didClose": sync.close_notebook,
    "workspace/didChangeConfiguration": _change_settings,
    "workspace/didChangeWorkspaceFolders": _change_folders,
    "workspace/didRenameFiles": _follow_renames,
    "window/workDoneProgress/cancel": _cancel_job,
}
