"""Findings as diagnostics."""

import json
from functools import lru_cache

from whichword.checking.placed_findings import PlacedFindings
from whichword_server.protocol.messages import Json
from whichword_server.protocol.positions import Text

SOURCE = "whichword"
SEVERITIES = {"error": 1, "warning": 2, "information": 3, "hint": 4}
NO_DIAGNOSTICS = Json("[]")


def diagnostics_for(findings: PlacedFindings, text: Text, severity: str) -> Json:
    """Encoded by hand: LSP sends all of them for each keystroke, and there may be thousands."""
    rests = [_rest(finding.message, finding.kind, severity) for finding in findings.unplaced]
    ends = *text.positions(findings.starts), *text.positions(findings.ends)
    items = [
        f'{{"range":{{"start":{{"line":{line},"character":{column}}},'
        f'"end":{{"line":{end_line},"character":{end_column}}}}},{rest}'
        for line, column, end_line, end_column, rest in zip(*ends, rests, strict=True)
    ]
    return Json(f"[{','.join(items)}]")


@lru_cache(maxsize=4096)
def _rest(message: str, kind: str, severity: str) -> str:
    fields = {"severity": SEVERITIES[severity], "code": kind, "source": SOURCE, "message": message}
    return json.dumps(fields, separators=(",", ":"))[1:]
