"""Findings as SARIF 2.1.0, with all that GitHub's code scanning asks for."""

import hashlib
import json
import os
import struct
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

from whichword.cli.inputs import Input
from whichword.cli.located import LINE_END, Located
from whichword.cli.outcomes import Outcome
from whichword.cli.reports.json import grounds
from whichword.cli.reports.results import Results, level_of, path_in_repository
from whichword.cli.reports.skipped import describe_skipped
from whichword.cli.skipped import SURPRISING
from whichword.errors import WhichwordError
from whichword.kinds import KINDS, Kind
from whichword.store.console import complain
from whichword.store.files import read_regular
from whichword.text.decoding import MAX_DOCUMENT_BYTES

_SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json"
_HASHED_UNITS = 100
_MOST_RESULTS_FOR_GITHUB = 25_000


def sarif_report(results: Results) -> Iterator[str]:
    from importlib.metadata import version

    notable = [skip for skip in results.skipped if skip.named or skip.reason in SURPRISING]
    notices = [
        *({"level": "error", "message": _message(error)} for error in results.errors),
        *({"level": "warning", "message": _message(describe_skipped(skip))} for skip in notable),
    ]
    if (count := sum(1 for _ in results.findings())) > _MOST_RESULTS_FOR_GITHUB:
        warning = (
            f"GitHub refuses a run of more than {_MOST_RESULTS_FOR_GITHUB:,} results, and this has "
            f"{count:,}; check less, or accept the old ones with 'whichword ignore'"
        )
        complain(warning)
        notices.append({"level": "warning", "message": _message(warning)})
    driver = {
        "name": "whichword",
        "version": version("whichword"),
        "rules": [*map(_rule, KINDS.values())],
    }
    run = {
        "tool": {"driver": driver},
        "invocations": [
            {"executionSuccessful": not results.errors, "toolExecutionNotifications": notices}
        ],
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\r", "\n"],
        "results": [result for outcome in results.outcomes for result in _results(outcome)],
    }
    yield json.dumps({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, indent=2)


def line_hashes(text: str, lines: Collection[int]) -> dict[int, str]:
    """As GitHub's upload action computes `primaryLocationLineHash`; it warns of any other value.

    That is a polynomial of the next 100 UTF-16 units but blanks, and a count of lines alike.
    """
    squeezed = [line.replace(" ", "").replace("\t", "") for line in LINE_END.split(text)]
    encoded = [f"{line}\n".encode("utf-16-le", "replace") for line in squeezed]
    units = b"".join(encoded)[:-2] + b"\xff\xff" + bytes(2 * _HASHED_UNITS)
    seen: Counter[bytes] = Counter()
    hashes, start = {}, 0
    for number, line in enumerate(encoded, 1):
        window = units[start : start + 2 * _HASHED_UNITS]
        seen[window] += 1
        start += len(line)
        if number in lines:
            value = 0
            for unit in struct.unpack(f"<{_HASHED_UNITS}H", window):
                value = (37 * value + unit) % 2**64
            hashes[number] = f"{value:x}:{seen[window]}"
    return hashes


def _rule(kind: Kind) -> dict[str, object]:
    id, summary, example = kind.rule, kind.summary, kind.example
    description = f'{summary} An example is "{example}".'
    advice = (
        "Apply the suggestion if it is what was meant. If the text is right, record that with "
        f"'whichword ignore', or turn the rule off with '--ignore-kind {kind.name}'."
    )
    return {
        "id": id,
        "name": id.title().replace("-", ""),
        "shortDescription": {"text": summary},
        "fullDescription": {"text": description},
        "help": {"text": f"{description} {advice}"},
        "defaultConfiguration": {"level": "warning"},
        "properties": {"kind": kind.name, "tags": ["prose"]},
    }


def _results(outcome: Outcome) -> Iterator[dict[str, object]]:
    if not outcome.findings:
        return
    input, hashes = outcome.input, {}
    with suppress(WhichwordError):
        data = read_regular(input.path, MAX_DOCUMENT_BYTES) if input.piped is None else input.piped
        # The upload action takes every file for UTF-8, and keeps its byte-order mark.
        hashes = line_hashes(data.decode(errors="replace"), {f.line for f in outcome.findings})
    path = path_in_repository(input.path)
    alike: Counter[tuple[str, ...]] = Counter()
    for found in outcome.findings:
        alike[found.nearby] += 1
        nearby = hashlib.sha256(ascii(found.nearby).encode()).hexdigest()[:16]
        fingerprints = {"nearbyWords/v1": f"{nearby}:{alike[found.nearby]}"}
        if found.line in hashes:
            fingerprints["primaryLocationLineHash"] = hashes[found.line]
        yield _result(path, found, input) | {"partialFingerprints": fingerprints}


def _result(path: Path, found: Located, input: Input) -> dict[str, object]:
    artifact = {"uri": path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))}
    region = {
        "startLine": found.line,
        "startColumn": found.column,
        "endLine": found.end_line,
        "endColumn": found.end_column,
    }

    def fix(word: str, replacement: str) -> dict[str, object]:
        replacements = [{"deletedRegion": region, "insertedContent": {"text": replacement}}]
        return {
            "description": _message(f'Change to "{word}"'),
            "artifactChanges": [{"artifactLocation": artifact, "replacements": replacements}],
        }

    return {
        "ruleId": KINDS[found.kind].rule,
        "ruleIndex": list(KINDS).index(found.kind),
        "level": level_of(found, input),
        "message": _message(found.message),
        "locations": [{"physicalLocation": {"artifactLocation": artifact, "region": region}}],
        "fixes": [fix(suggestion.word, suggestion.replacement) for suggestion in found.suggestions],
        "properties": {"kind": found.kind, "confident": found.confident, **grounds(found)},
    }


def _message(text: str) -> dict[str, str]:
    """SARIF reads brackets as links and braces as placeholders."""
    escapes = {"[": r"\[", "]": r"\]", "{": "{{", "}": "}}"}
    return {"text": text.translate(str.maketrans(escapes))}
