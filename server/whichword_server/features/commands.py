"""What the code actions and an editor's own commands run. Here, so that every editor has them."""

from pygls.exceptions import JsonRpcInvalidParams

from whichword_server.documents.document import Report
from whichword_server.features import fixes, ignored_list, ignoring, names
from whichword_server.features.proofreading import Pass
from whichword_server.workspace import Workspace


class Commands:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._passes: dict[str, Pass] = {}

    async def execute(self, command: str, arguments: list[object]) -> object:
        workspace = self._workspace
        match command, arguments:
            case names.DOWNLOAD_SECOND_OPINION, _:
                workspace.opinions.loader.try_again()
                return None
            case names.CHECK_WORKSPACE, _:
                return await workspace.closed_files.check_all()
            case names.CLEAR_WORKSPACE, _:
                workspace.closed_files.clear()
                return None
            case names.LIST_IGNORED, []:
                return await ignored_list.list_ignored(workspace, "")
            case names.LIST_IGNORED, [str() | None as uri]:
                return await ignored_list.list_ignored(workspace, uri or "")
            case names.UNDO_IGNORE, [str() | None as uri, entry_id]:
                return await ignored_list.undo_ignore(workspace, uri or "", entry_id)
            case names.STATUS, [str(uri)]:
                return await _status(workspace, await workspace.latest_reports(uri))
            case names.SENSITIVITY, [str() | None as uri]:
                return (await workspace.settings_at(uri or "")).sensitivity
            case names.PROOFREAD, [str(uri)] if workspace.parts_of(uri):
                return await self._pass_over(uri).step()
            case names.ANSWER_PROOFREADING, [str(uri), str(key)]:
                return uri in self._passes and await self._passes[uri].answer(key)
            case _, [str(uri), *rest] if command in names.COMMANDS:
                if reports := await workspace.reports_at_rest(uri):
                    return await _act(workspace, command, reports, rest)
        raise JsonRpcInvalidParams(f"{command}: no such command, or it names no open document")

    def _pass_over(self, uri: str) -> Pass:
        self._passes = {
            other: begun
            for other, begun in self._passes.items()
            if not begun.is_finished and self._workspace.parts_of(other)
        }
        return self._passes.setdefault(uri, Pass(self._workspace, uri))


async def _act(
    workspace: Workspace, command: str, reports: list[Report], arguments: list[object]
) -> int | None:
    report, editor = reports[0], workspace.editor
    match command, arguments:
        case names.FIX_DOCUMENT, []:
            sure = [fixes.Fixes.of(part, await fixes.fixable(workspace, part)) for part in reports]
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
        case _, [argument]:
            await ignoring.ignore(workspace, report, command, argument)
            # Emacs 28 leaves unread what comes just after a reply, so the diagnostics go first.
            await workspace.latest_report(report.uri)
            return None
    raise JsonRpcInvalidParams(f"{command}: wrong arguments")


async def _status(workspace: Workspace, reports: list[Report]) -> dict[str, object]:
    reasons = [report.why_unchecked for report in reports] or ["This document is not open."]
    return {
        "checked": None in reasons,
        "reason": None if None in reasons else reasons[0],
        "findings": sum(len(report.findings) for report in reports),
        "confident": sum([len(await fixes.fixable(workspace, report)) for report in reports]),
    }
