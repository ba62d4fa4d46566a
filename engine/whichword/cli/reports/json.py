"""Findings as one JSON list."""

import json
from collections.abc import Iterator

from whichword.cli.located import Located
from whichword.cli.reports.results import Results


def json_report(results: Results) -> Iterator[str]:
    entries = ({"path": path.as_posix(), **_entry(found)} for path, found in results.findings())
    yield "[" + ",\n ".join(map(json.dumps, entries)) + "]"


def grounds(found: Located) -> dict[str, object]:
    """How sure the finding is, and why."""
    return {
        "probability": round(found.probability, 4),
        "evidence": [
            {"description": e.description, "favours": e.favours, "strength": round(e.strength, 2)}
            for e in found.evidence
        ],
    }


def _entry(found: Located) -> dict[str, object]:
    return {
        "start": found.start,
        "end": found.end,
        "line": found.line,
        "column": found.column,
        "word": found.word,
        "suggestions": [
            {"word": s.word, "probability": round(s.probability, 4), "replacement": s.replacement}
            for s in found.suggestions
        ],
        "confident": found.confident,
        "end_line": found.end_line,
        "end_column": found.end_column,
        "kind": found.kind,
        "message": found.message,
        **grounds(found),
    }
