"""Findings as text for people, and as JSON, GitHub annotations or SARIF for machines."""

import json
import os
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from urllib.parse import quote

from whichword.cli.run import Located, Outcome
from whichword.cli.terminal import plural, styled
from whichword.findings import question_for
from whichword.store.console import printable

_RULE = "wrong-word"


def excerpt(path: Path, found: Located) -> str:
    """Where the finding is, and its line with the word underlined."""
    gutter = styled(f"{found.line} |", dim=True)
    margin = styled(f"{' ' * len(str(found.line))} |", dim=True)
    before, word = printable(found.before.lstrip()), printable(found.word)
    carets = styled("^" * _width(word), fg="red", bold=True)
    return (
        f"{_headline(path, found)}\n"
        f"  {gutter} {before}{styled(word, fg='red', bold=True)}{printable(found.after)}\n"
        f"  {margin} {' ' * _width(before)}{carets}\n"
    )


def _text(outcomes: Sequence[Outcome]) -> Iterator[str]:
    findings = list(_each(outcomes))
    yield from (excerpt(path, found) for path, found in findings)
    checked = plural(sum(outcome.error is None for outcome in outcomes), "file")
    if not findings:
        yield f"No wrong words found in {checked}."
        return
    summary = f"Found {plural(len(findings), 'likely wrong word')} in {checked}."
    fixable = sum(found.confident for _, found in findings)
    yield f"{summary} 'whichword fix' would mend {fixable:,}." if fixable else summary


def _concise(outcomes: Sequence[Outcome]) -> Iterator[str]:
    return (_headline(path, found) for path, found in _each(outcomes))


def _json(outcomes: Sequence[Outcome]) -> Iterator[str]:
    entries = [
        {
            "path": str(path),
            "start": found.start,
            "end": found.end,
            "line": found.line,
            "column": found.column,
            "word": found.word,
            "suggestions": [
                {
                    "word": suggestion.word,
                    "probability": round(suggestion.probability, 4),
                    "replacement": suggestion.replacement,
                }
                for suggestion in found.suggestions
            ],
            "confident": found.confident,
        }
        for path, found in _each(outcomes)
    ]
    yield "[" + ",\n ".join(map(json.dumps, entries)) + "]"


def _github(outcomes: Sequence[Outcome]) -> Iterator[str]:
    def escaped(text: str, special: str = "%\r\n") -> str:
        return printable(text.translate({ord(c): f"%{ord(c):02X}" for c in special}))

    for path, found in _each(outcomes):
        file = escaped(path.as_posix(), "%\r\n:,")
        last = found.column + len(found.word) - 1
        place = f"file={file},line={found.line},col={found.column},endColumn={last}"
        yield f"::warning {place},title=whichword::{escaped(_message(found))}"


def _sarif(outcomes: Sequence[Outcome]) -> Iterator[str]:
    from importlib.metadata import version

    rule = {"id": _RULE, "shortDescription": {"text": "A real word written for another."}}
    errors = [{"level": "error", "message": _sarif_text(o.error)} for o in outcomes if o.error]
    run = {
        "tool": {"driver": {"name": "whichword", "version": version("whichword"), "rules": [rule]}},
        "invocations": [{"executionSuccessful": not errors, "toolExecutionNotifications": errors}],
        "columnKind": "unicodeCodePoints",
        "results": [_sarif_result(path, found) for path, found in _each(outcomes)],
    }
    schema = "https://json.schemastore.org/sarif-2.1.0.json"
    yield json.dumps({"$schema": schema, "version": "2.1.0", "runs": [run]}, indent=2)


def _sarif_result(path: Path, found: Located) -> dict[str, object]:
    artifact = {"uri": path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))}
    region = {
        "startLine": found.line,
        "startColumn": found.column,
        "endColumn": found.column + len(found.word),
    }

    def fix(word: str, replacement: str) -> dict[str, object]:
        replacements = [{"deletedRegion": region, "insertedContent": {"text": replacement}}]
        return {
            "description": _sarif_text(f'Change to "{word}"'),
            "artifactChanges": [{"artifactLocation": artifact, "replacements": replacements}],
        }

    return {
        "ruleId": _RULE,
        "level": "warning",
        "message": _sarif_text(_message(found)),
        "locations": [{"physicalLocation": {"artifactLocation": artifact, "region": region}}],
        "fixes": [fix(suggestion.word, suggestion.replacement) for suggestion in found.suggestions],
    }


def _sarif_text(text: str) -> dict[str, str]:
    """SARIF reads brackets as links and braces as placeholders."""
    escapes = {"[": r"\[", "]": r"\]", "{": "{{", "}": "}}"}
    return {"text": text.translate(str.maketrans(escapes))}


def _each(outcomes: Sequence[Outcome]) -> Iterator[tuple[Path, Located]]:
    return ((outcome.source.path, found) for outcome in outcomes for found in outcome.findings)


def _message(found: Located) -> str:
    return f'"{found.word}": {question_for(found.suggestions)}'


def _headline(path: Path, found: Located) -> str:
    place = styled(f"{printable(str(path))}:{found.line}:{found.column}:", bold=True)
    return f"{place} {printable(_message(found))}"


def _width(text: str) -> int:
    """In terminal cells."""
    return sum(
        0
        if unicodedata.category(c) in ("Mn", "Me", "Cf")
        else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in text
    )


REPORTS: dict[str, Callable[[Sequence[Outcome]], Iterator[str]]] = {
    "text": _text,
    "concise": _concise,
    "json": _json,
    "github": _github,
    "sarif": _sarif,
}
