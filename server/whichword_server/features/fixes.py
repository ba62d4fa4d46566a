"""Edits that mend findings."""

import asyncio
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from lsprotocol import types

from whichword import Finding
from whichword.formats import Replacement, prove
from whichword.project.links import linked_headings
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


async def fixable(
    workspace: Workspace, report: Report, only: Finding | None = None
) -> list[Finding]:
    """What Fix All would change. Nothing, if an edit overtakes the question."""
    sure = [f for f in confident(workspace, report) if only is None or f.start == only.start]
    document = workspace.documents.get(report.uri)
    if not sure or not document:
        return []
    path = document.origin.path
    folder = path and workspace.configuration.folder_of(path)
    harmless = await asyncio.to_thread(_harmless, report, sure, path, folder)
    return harmless if document.text is report.text else []


def confident(workspace: Workspace, report: Report) -> list[Finding]:
    """What Fix All would try, which is quick to tell."""
    document = workspace.documents.get(report.uri)
    sure = document.calm.fixable(report.text.content, report.fresh) if document else []
    own = report.profile.own_words
    return [finding for finding in sure if not (own and own.may_be_meant(finding))]


def _harmless(
    report: Report, findings: list[Finding], path: Path | None, folder: Path | None
) -> list[Finding]:
    profile = report.profile
    assert profile.format
    changes = [Replacement(f.start, f.end, f.suggestions[0].replacement) for f in findings]
    proof = prove(report.text.content, profile.format, changes, profile.recipe.settings.strings)
    safe = {change.start for change in proof.safe}
    headings = [(path, finding.heading) for finding in findings] if path else []
    linked = {heading for _, heading in linked_headings(headings, folder)}
    return [f for f in findings if f.start in safe and f.heading not in linked]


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
