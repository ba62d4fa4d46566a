"""What the words mean, how likely each is, and why."""

from collections.abc import Callable
from typing import NamedTuple

from whichword.explaining.changes import one_line, rewrite_of, written_in
from whichword.explaining.meanings import meanings_of
from whichword.explaining.reasons import reasons_for
from whichword.explaining.rules import rule_for
from whichword.findings import Finding, percentage
from whichword.text.words import display

_MOST_RIVALS = 3
_WORTH_NAMING = 0.01


class Style(NamedTuple):
    """How to show text that is already one printable line. It may quote the document."""

    text: Callable[[str], str]
    word: Callable[[str], str]
    example: Callable[[str], str]


PLAIN = Style(text=str, word='"{}"'.format, example="Example: {}".format)


class Explanation(NamedTuple):
    """Lines, each ready to show."""

    written: str
    message: str
    rule: str | None
    meanings: list[str]
    chances: str
    reasons: list[str]


def explanation_of(finding: Finding, style: Style, *, is_flagged: bool = True) -> Explanation:
    best, *others = finding.suggestions[:_MOST_RIVALS]
    others = [other for other in others if other.probability >= _WORTH_NAMING]
    as_written = f"As written: {style.word(written_in(finding))} {percentage(finding.probability)}."
    rivals = ", ".join(_chance(finding, rank, style) for rank in range(1 + len(others)))
    pair = finding.pair[::-1] if is_flagged else finding.pair
    rule = rule_for(finding) if is_flagged else None
    return Explanation(
        written=style.text(written_in(finding)),
        message=style.text(one_line(finding.message)),
        rule=rule and style.text(one_line(rule)),
        meanings=[
            f"{style.word(one_line(gloss.word))}: {style.text(one_line(gloss.meaning))}."
            + (gloss.example and f" {style.example(gloss.example)}")
            for gloss in meanings_of(pair, finding.kind, [other.word for other in others])
        ],
        chances=(
            f"Likely meant: {rivals}. {as_written}"
            if is_flagged and best.probability > finding.probability
            else f"{as_written} Could be: {rivals}."
        ),
        reasons=[style.text(one_line(line)) for line in reasons_for(finding)],
    )


def _chance(finding: Finding, rank: int, style: Style) -> str:
    rewrite, suggestion = rewrite_of(finding, rank), finding.suggestions[rank]
    words = style.word(one_line(suggestion.word))
    if rewrite.removed and not rewrite.added:
        removed = style.word(display(rewrite.removed))
        words = f"without {'the repeated ' * rewrite.is_repeat}{removed},"
    elif rewrite.added and not rewrite.removed:
        words = f"with {style.word(display(rewrite.added))} added,"
    return f"{words} {percentage(suggestion.probability)}"
