"""What the code actions and an editor's own commands run. Here, so that every editor has them."""

from functools import partial

from pygls.exceptions import JsonRpcInvalidParams

from whichword.project import ignores
from whichword_server.documents.document import Report
from whichword_server.features import fixes, ignoring, names
from whichword_server.workspace import Workspace


async def execute(workspace: Workspace, command: str, arguments: list[object]) -> object:
    match command, arguments:
        case names.DOWNLOAD_SECOND_OPINION, _:
            workspace.opinions.loader.try_again()
            return None
        case names.LIST_IGNORED, []:
            return await ignoring.list_ignored(workspace, "")
        case names.LIST_IGNORED, [str() | None as uri]:
            return await ignoring.list_ignored(workspace, uri or "")
        case names.UNDO_IGNORE, [str() | None as uri, entry_id]:
            return await ignoring.undo_ignore(workspace, uri or "", entry_id)
        case names.STATUS, [str(uri)]:
            return _status(workspace, await _reports(workspace, uri))
        case _, [str(uri), *rest] if command in names.COMMANDS:
            for document in workspace.parts_of(uri):
                workspace.rest(document)
            if reports := await _reports(workspace, uri):
                return await _act(workspace, command, reports, rest)
    raise JsonRpcInvalidParams(f"{command}: no such command, or it names no open document")


async def _act(
    workspace: Workspace, command: str, reports: list[Report], arguments: list[object]
) -> int | None:
    report, editor = reports[0], workspace.editor
    settings = report.profile.recipe.settings
    match command, arguments:
        case names.FIX_DOCUMENT, []:
            sure = [fixes.Fixes.of(part, fixes.fixable(workspace, part)) for part in reports]
            return await fixes.apply(editor, sure, "whichword: fix all")
        case names.FIX_FINDING, [int(version), int(start), str(replacement)]:
            chosen = [
                fixes.Fixes.of(report, [finding], rank)
                for finding in report.findings
                for rank, suggestion in enumerate(finding.suggestions)
                if (report.version, finding.start) == (version, start)
                and suggestion.replacement == replacement
            ]
            return await fixes.apply(editor, chosen[:1], "whichword: fix")
        case names.IGNORE_OCCURRENCE, [[str(before), str(word), str(after)]]:
            await ignoring.ignore_occurrence(workspace, report, (before, word, after))
            return None
        case names.IGNORE_IN_PROJECT, [str(word)]:
            change = partial(ignores.ignore_in_project, settings, word)
        case names.IGNORE_FOR_USER, [str(word)]:
            change = partial(ignores.ignore_for_user, word)
        case names.IGNORE_PAIR_IN_PROJECT, [[str(written), str(rival)]]:
            change = partial(ignores.ignore_pair_in_project, settings, (written, rival))
        case names.IGNORE_PAIR_FOR_USER, [[str(written), str(rival)]]:
            change = partial(ignores.ignore_pair_for_user, (written, rival))
        case _:
            raise JsonRpcInvalidParams(f"{command}: wrong arguments")
    await ignoring.write(workspace, change)
    return None


async def _reports(workspace: Workspace, uri: str) -> list[Report]:
    """Of the present version of a document, or of all of a notebook's cells at one moment."""
    while busy := [part for part in workspace.parts_of(uri) if part.checking]:
        await workspace.latest_report(busy[0].uri)
    return [part.report for part in workspace.parts_of(uri) if part.report]


def _status(workspace: Workspace, reports: list[Report]) -> dict[str, object]:
    reasons = [report.why_unchecked for report in reports] or ["This document is not open."]
    return {
        "checked": None in reasons,
        "reason": None if None in reasons else reasons[0],
        "findings": sum(len(report.findings) for report in reports),
        "confident": sum(len(fixes.fixable(workspace, report)) for report in reports),
    }
