"""What the code actions run. Here, and not in a client, so that every editor has them."""

import asyncio
from collections.abc import Callable

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from whichword.errors import WhichwordError
from whichword.project import ignores
from whichword_server.documents.document import Report
from whichword_server.protocol.editor import Editor
from whichword_server.workspace import Workspace

IGNORE_OCCURRENCE = "whichword.ignoreOccurrence"
IGNORE_IN_PROJECT = "whichword.ignoreInProject"
IGNORE_FOR_USER = "whichword.ignoreForUser"
FIX_DOCUMENT = "whichword.fixDocument"
ALL = [IGNORE_OCCURRENCE, IGNORE_IN_PROJECT, IGNORE_FOR_USER, FIX_DOCUMENT]


async def execute(workspace: Workspace, params: types.ExecuteCommandParams) -> int | None:
    """Every command takes a document's URI first. FIX_DOCUMENT returns the number of fixes."""
    uri, *rest = params.arguments or [None]
    report = await workspace.latest_report(uri) if isinstance(uri, str) else None
    if report is None:
        raise JsonRpcInvalidParams(f"{params.command}: the first argument is an open document")
    settings = report.profile.recipe.settings

    match rest:
        case [] if params.command == FIX_DOCUMENT:
            return await _fix_document(workspace.editor, report)
        case [[str(before), str(word), str(after)]] if params.command == IGNORE_OCCURRENCE:
            await _ignore_occurrence(workspace, report, (before, word, after))
        case [str(word)] if params.command == IGNORE_IN_PROJECT:
            await _write(workspace, lambda: ignores.ignore_in_project(settings, word))
        case [str(word)] if params.command == IGNORE_FOR_USER:
            await _write(workspace, lambda: ignores.ignore_for_user(word))
        case _:
            raise JsonRpcInvalidParams(f"{params.command}: no such command, or wrong arguments")
    return None


def confident_fixes(editor: Editor, report: Report) -> types.WorkspaceEdit:
    findings = [finding for finding in report.findings if finding.confident]
    ranges = report.text.ranges((finding.start, finding.end) for finding in findings)
    replacements = [finding.suggestions[0].replacement for finding in findings]
    edits = list(map(types.TextEdit, ranges, replacements))
    return editor.workspace_edit(report.uri, report.version, edits)


async def _fix_document(editor: Editor, report: Report) -> int:
    count = sum(finding.confident for finding in report.findings)
    if count:
        edit = types.ApplyWorkspaceEditParams(confident_fixes(editor, report), "whichword: fix all")
        answer = await editor.request(types.WORKSPACE_APPLY_EDIT, edit)
        if isinstance(answer, dict) and answer.get("applied"):
            return count
    return 0


async def _ignore_occurrence(workspace: Workspace, report: Report, nearby: ignores.Nearby) -> None:
    document = workspace.documents[report.uri]
    finding = next((finding for finding in report.findings if finding.nearby == nearby), None)
    if finding is None:
        return
    settings, path = report.profile.recipe.settings, document.origin.path
    if path is None or not await _write(
        workspace, lambda: ignores.ignore_occurrence(settings, path, finding)
    ):
        document.dismissed |= {nearby}
        workspace.recheck(document)


async def _write(workspace: Workspace, write: Callable[[], object]) -> bool:
    try:
        # The default executor is the one that the server waits for as it exits.
        await asyncio.to_thread(write)
    except WhichwordError as error:
        workspace.editor.warn(str(error))
        return False
    workspace.recheck_all()
    return True
