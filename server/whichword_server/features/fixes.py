"""Edits that mend findings."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lsprotocol import types

from whichword.findings import Finding
from whichword_server.documents.document import Report
from whichword_server.protocol.editor import Editor, unless_refused
from whichword_server.workspace import Workspace


class Fixes(NamedTuple):
    report: Report
    edits: list[types.TextEdit]

    @classmethod
    def of(cls, report: Report, findings: Sequence[Finding], rank: int = 0) -> "Fixes":
        ranges = report.text.ranges([f.start for f in findings], [f.end for f in findings])
        replacements = [finding.suggestions[rank].replacement for finding in findings]
        return cls(report, list(map(types.TextEdit, ranges, replacements)))


async def fixable(workspace: Workspace, report: Report) -> list[Finding]:
    """What Fix All would change in the present version."""
    return workspace.documents[report.uri].calm.fixable(report.text.content, report.fresh)


def workspace_edit(editor: Editor, all_fixes: Iterable[Fixes]) -> types.WorkspaceEdit:
    """Where it can, this names the version, so that the editor refuses it on any other."""
    if editor.takes_versions:
        identifier = types.OptionalVersionedTextDocumentIdentifier
        changes = [
            types.TextDocumentEdit(identifier(uri=report.uri, version=report.version), edits)
            for report, edits in all_fixes
        ]
        return types.WorkspaceEdit(document_changes=changes)
    return types.WorkspaceEdit(changes={report.uri: edits for report, edits in all_fixes})


async def apply(editor: Editor, all_fixes: Iterable[Fixes], label: str) -> int:
    """Returns how many findings were mended."""
    all_fixes = [fixes for fixes in all_fixes if fixes.edits]
    if not all_fixes:
        return 0
    params = types.ApplyWorkspaceEditParams(workspace_edit(editor, all_fixes), label)
    answer = await unless_refused(editor.server.workspace_apply_edit_async(params))
    if answer is None:
        editor.warn("this editor takes no edits from a command; use a code action")
    return sum(len(fixes.edits) for fixes in all_fixes) if answer and answer.applied else 0
