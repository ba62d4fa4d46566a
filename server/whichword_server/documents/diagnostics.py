"""Findings as diagnostics."""

from collections.abc import Sequence
from typing import Any

from lsprotocol import types

from whichword.findings import Finding, question_for
from whichword_server.protocol.positions import Text

SOURCE = "whichword"
SEVERITIES = {severity.name.lower(): severity for severity in types.DiagnosticSeverity}

Diagnostic = dict[str, Any]
"""As plain JSON: all of them are made anew for each keystroke, and lsprotocol would be too slow."""


def diagnostics_for(findings: Sequence[Finding], text: Text, severity: str) -> list[Diagnostic]:
    offsets = (offset for finding in findings for offset in (finding.start, finding.end))
    ends = [{"line": line, "character": column} for line, column in text.positions(offsets)]
    return [
        {
            "range": {"start": start, "end": end},
            "severity": SEVERITIES[severity],
            "source": SOURCE,
            "message": question_for(finding.suggestions),
        }
        for finding, start, end in zip(findings, ends[::2], ends[1::2], strict=True)
    ]
