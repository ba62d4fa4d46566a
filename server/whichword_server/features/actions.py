"""The code actions on a finding: replace it, ignore it, fix them all."""

from lsprotocol import types

from whichword import Finding
from whichword.explaining import title_of
from whichword_server.documents.diagnostics import diagnostic
from whichword_server.documents.document import Report
from whichword_server.features import names
from whichword_server.features.fixes import Fixes, confident, fixable, workspace_edit
from whichword_server.features.ignoring import ways_to_ignore
from whichword_server.protocol.editor import Editor
from whichword_server.protocol.server import NAME
from whichword_server.workspace import Workspace

_MOST_FINDINGS = 5


async def code_actions(
    workspace: Workspace, report: Report, params: types.CodeActionParams
) -> list[types.CodeAction | types.Command]:
    def asked_for(kind: str) -> bool:
        return any(f"{kind}.".startswith(f"{k}.") for k in params.context.only or ())

    editor, everything = workspace.editor, not params.context.only
    findings = _findings_at(report, params)
    actions = []
    if everything or asked_for(names.QUICK_FIX):
        actions += [fix for finding in findings for fix in _fixes(editor, report, finding)]
        actions += [
            types.CodeAction(
                way.title,
                names.QUICK_FIX,
                [_diagnostic(report, finding)],
                command=types.Command(way.title, way.command, arguments=[report.uri, way.argument]),
            )
            for finding in findings
            for way in ways_to_ignore(workspace.documents[report.uri], report, finding)
        ]
    if asked_for(names.FIX_ALL):
        actions += _fix_all(workspace, report, await fixable(workspace, report), [])
    elif everything and findings:
        # An editor asks by itself as the cursor moves. The command will prove what it changes.
        is_unasked = params.context.trigger_kind == types.CodeActionTriggerKind.Automatic
        is_quick = is_unasked and editor.takes_edits
        sure = confident(workspace, report) if is_quick else await fixable(workspace, report)
        actions += _fix_all(workspace, report, sure, findings)
    if editor.takes_actions:
        return [*actions]
    return [action.command for action in actions if action.command]


def _findings_at(report: Report, params: types.CodeActionParams) -> list[Finding]:
    start, end = report.text.span(params.range)
    touched = report.findings.touching(start, end)
    if touched or all(d.source != NAME for d in params.context.diagnostics):
        return list(touched[:_MOST_FINDINGS])
    # Neovim's users expect the actions of a diagnostic anywhere on its line.
    on_line = report.findings.touching(*report.text.line_span(params.range.start.line))
    return sorted(on_line, key=lambda finding: abs(finding.start - start))[:1]


def _fixes(editor: Editor, report: Report, finding: Finding) -> list[types.CodeAction]:
    actions = []
    for rank, suggestion in enumerate(finding.suggestions):
        title = title_of(finding, rank)
        action = types.CodeAction(title, names.QUICK_FIX, [_diagnostic(report, finding)], rank == 0)
        if editor.takes_actions:
            action.edit = workspace_edit(editor, [Fixes.of(report, [finding], rank)])
        elif editor.takes_edits:
            arguments = [report.uri, report.version, finding.start, suggestion.replacement]
            action.command = types.Command(title, names.FIX_FINDING, arguments=arguments)
        actions.append(action)
    return actions


def _fix_all(
    workspace: Workspace, report: Report, findings: list[Finding], in_menu: list[Finding]
) -> list[types.CodeAction]:
    editor, document, is_saving = workspace.editor, workspace.documents.get(report.uri), not in_menu
    if not findings or not document:
        return []
    place = "cell" if document.origin.is_cell else "file"
    title = f"Fix all confident findings in this {place} ({len(findings)})"
    if len(in_menu) == 1 and all(finding.start != in_menu[0].start for finding in findings):
        title += ", but not this one"
    action = types.CodeAction(title, names.FIX_ALL)
    # On saving, editors wait for an edit but not for a command's effect.
    if editor.takes_actions and (is_saving or not editor.takes_edits):
        action.edit = workspace_edit(editor, [Fixes.of(report, findings)])
        document.calm.is_saving |= is_saving
    elif editor.takes_edits:
        action.command = types.Command(title, names.FIX_DOCUMENT, arguments=[report.uri])
    return [action]


def _diagnostic(report: Report, finding: Finding) -> types.Diagnostic:
    where = report.text.range(finding.start, finding.end)
    return diagnostic(where, finding.message, finding.kind, report.profile.severity)
