"""What the words mean, how likely each is, and why."""

from collections.abc import Callable
from typing import NamedTuple

from whichword.explaining.meanings import meanings_of
from whichword.explaining.reasons import reason
from whichword.findings import Finding, percentage
from whichword.store.console import printable

_MOST_RIVALS = 3
_WORTH_NAMING = 0.01
_MOST_REASONS = 4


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
    meanings: list[str]
    chances: str
    reasons: list[str]


def explanation_of(finding: Finding, style: Style, *, is_flagged: bool = True) -> Explanation:
    def chance(words: str, probability: float) -> str:
        return f"{style.word(_one_line(words))} {percentage(probability)}"

    # A span that runs over a line break may hold a comment's leader.
    written = finding.word if len(finding.word.splitlines()) == 1 else finding.pair[0]
    as_written = f"As written: {chance(written, finding.probability)}."
    best, *others = finding.suggestions[:_MOST_RIVALS]
    others = [other for other in others if other.probability >= _WORTH_NAMING]
    rivals = ", ".join(chance(rival.word, rival.probability) for rival in [best, *others])
    pair = finding.pair[::-1] if is_flagged else finding.pair
    reasons = [reason(evidence, finding.kind) for evidence in finding.evidence()[:_MOST_REASONS]]
    if finding.second_opinion:
        reasons.insert(0, "The second opinion, a larger model, read the sentence and decided this")
    return Explanation(
        written=style.text(_one_line(written)),
        message=style.text(_one_line(finding.message)),
        meanings=[
            f"{style.word(_one_line(gloss.word))}: {style.text(_one_line(gloss.meaning))}. "
            + style.example(gloss.example)
            for gloss in meanings_of(pair, finding.kind, [other.word for other in others])
        ],
        chances=(
            f"Likely meant: {rivals}. {as_written}"
            if is_flagged
            else f"{as_written} Could be: {rivals}."
        ),
        reasons=[style.text(_one_line(line)) for line in reasons],
    )


def _one_line(text: str) -> str:
    return printable(" ".join(text.split()))
