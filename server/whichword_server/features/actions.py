"""The code actions on a finding: replace it, ignore it, fix them all."""

from lsprotocol import types

from whichword.findings import Finding, question_for
from whichword_server.documents.diagnostics import SEVERITIES, SOURCE
from whichword_server.documents.document import Report
from whichword_server.features import commands
from whichword_server.protocol.editor import Editor

QUICK_FIX = types.CodeActionKind.QuickFix
FIX_ALL = "source.fixAll.whichword"
_MOST_FINDINGS = 5


def code_actions(
    editor: Editor, report: Report, params: types.CodeActionParams
) -> list[types.CodeAction]:
    def asked_for(kind: str) -> bool:
        return any(f"{kind}.".startswith(f"{k}.") for k in params.context.only or ())

    everything = not params.context.only
    findings = _findings_at(report, params)[:_MOST_FINDINGS]
    actions = []
    if everything or asked_for(QUICK_FIX.value):
        actions += [fix for finding in findings for fix in _fixes(editor, report, finding)]
        actions += [ignore for finding in findings for ignore in _ignores(report, finding)]

    if confident := sum(finding.confident for finding in report.findings):
        title = f"Fix all confident findings in this file ({confident})"
        if asked_for(FIX_ALL):
            # Probably on save, where editors wait for an edit but not for a command's effect.
            edit = commands.confident_fixes(editor, report)
            actions.append(types.CodeAction(title, FIX_ALL, edit=edit))
        elif everything and findings:
            command = types.Command(title, commands.FIX_DOCUMENT, arguments=[report.uri])
            actions.append(types.CodeAction(title, FIX_ALL, command=command))
    return actions


def _findings_at(report: Report, params: types.CodeActionParams) -> list[Finding]:
    start, end = report.text.span(params.range)
    touched = [f for f in report.findings if f.start <= end and start <= f.end]
    if touched or all(d.source != SOURCE for d in params.context.diagnostics):
        return touched
    # Neovim's users expect the actions of a diagnostic anywhere on its line.
    first, last = report.text.line_span(params.range.start.line)
    on_line = [f for f in report.findings if first <= f.start < last]
    return sorted(on_line, key=lambda finding: abs(finding.start - start))


def _fixes(editor: Editor, report: Report, finding: Finding) -> list[types.CodeAction]:
    diagnostic = _diagnostic(report, finding)
    return [
        types.CodeAction(
            f'Change "{finding.word}" to "{suggestion.word}"',
            QUICK_FIX,
            diagnostics=[diagnostic],
            is_preferred=rank == 0,
            edit=editor.workspace_edit(
                report.uri,
                report.version,
                [types.TextEdit(diagnostic.range, suggestion.replacement)],
            ),
        )
        for rank, suggestion in enumerate(finding.suggestions)
    ]


def _ignores(report: Report, finding: Finding) -> list[types.CodeAction]:
    word = finding.nearby[1]
    choices: list[tuple[str, str, object]] = [
        (f'Ignore "{finding.word}" here', commands.IGNORE_OCCURRENCE, list(finding.nearby)),
        (f'Never flag "{word}" in this project', commands.IGNORE_IN_PROJECT, word),
        (f'Never flag "{word}" for me', commands.IGNORE_FOR_USER, word),
    ]
    return [
        types.CodeAction(
            title,
            QUICK_FIX,
            diagnostics=[_diagnostic(report, finding)],
            command=types.Command(title, command, arguments=[report.uri, argument]),
        )
        for title, command, argument in choices
        if command != commands.IGNORE_IN_PROJECT or report.profile.recipe.settings.root
    ]


def _diagnostic(report: Report, finding: Finding) -> types.Diagnostic:
    return types.Diagnostic(
        report.text.range(finding.start, finding.end),
        question_for(finding.suggestions),
        SEVERITIES[report.profile.severity],
        source=SOURCE,
    )
