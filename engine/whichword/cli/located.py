"""Findings with their lines, as plain values that can pass between processes and be stored."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from whichword.findings import Evidence, Finding, Suggestion

LINE_END = re.compile(r"\r\n?|\n")

_EXCERPT = 70
_MOST_EVIDENCE = 6


class Located(NamedTuple):
    start: int
    end: int
    line: int
    column: int
    end_line: int
    end_column: int
    """The column after the last character."""
    word: str
    kind: str
    message: str
    probability: float
    confident: bool
    suggestions: tuple[Suggestion, ...]
    evidence: tuple[Evidence, ...]
    pair: tuple[str, str]
    nearby: tuple[str, str, str]
    before: str
    after: str
    heading: str
    uses_to_excuse: int


class Omission(NamedTuple):
    """Text that was not read. The fields are those of `Skipped`."""

    reason: str
    line: int | None = None
    cause: str | None = None
    is_partial: bool = False


class Verdict(NamedTuple):
    """All that a check says of a text. It does not depend on where the text is kept."""

    findings: list[Located]
    words: int
    omissions: list[Omission]
    damage: str | None


def locate(text: str, findings: Sequence[Finding], *, with_evidence: bool) -> list[Located]:
    starts = [0, *(match.end() for match in LINE_END.finditer(text))] if findings else []
    located = []
    for finding in findings:
        start, end = finding.start, finding.end
        line, end_line = bisect_right(starts, start), bisect_right(starts, end - 1)
        column = start - starts[line - 1]
        before = text[start - min(column, _EXCERPT) : start]
        after = LINE_END.split(text[end : end + _EXCERPT + 1])[0]
        located.append(
            Located(
                start=start,
                end=end,
                line=line,
                column=column + 1,
                end_line=end_line,
                end_column=end - starts[end_line - 1] + 1,
                word=finding.word,
                kind=finding.kind,
                message=finding.message,
                probability=finding.probability,
                confident=finding.confident,
                suggestions=finding.suggestions,
                evidence=tuple(finding.evidence()[:_MOST_EVIDENCE]) if with_evidence else (),
                pair=finding.pair,
                nearby=finding.nearby,
                before=f"…{before}" if column > _EXCERPT else before,
                after=f"{after[:_EXCERPT]}…" if len(after) > _EXCERPT else after,
                heading=finding.heading,
                uses_to_excuse=finding.uses_to_excuse,
            )
        )
    return located


def line_at(text: str, offset: int) -> int:
    return 1 + sum(1 for _ in LINE_END.finditer(text, 0, offset))
