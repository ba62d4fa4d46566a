"""From odds about words in a passage to a finding at its place in the source."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from operator import attrgetter

from whichword.checking.decide import Decided
from whichword.checking.doubts import Doubt
from whichword.checking.rewording import reword
from whichword.checking.scoring import ScoredPassage
from whichword.checking.usage import Usage
from whichword.findings import Finding, Suggestion
from whichword.kinds import KINDS
from whichword.text.prose import Passage, Prose
from whichword.text.words import display

PLAUSIBLE = 0.03
"""A rival less likely than this is not suggested."""


def placed_doubts(
    prose: Prose, scored: Mapping[str, ScoredPassage]
) -> Iterator[tuple[Doubt, Passage, int]]:
    """The doubts in the writer's own words that nobody muted, with the offset of their passage."""
    for base, passage in prose.passages:
        if passage.text in scored:
            for doubt in scored[passage.text].doubts:
                if is_open(doubt, passage, base, prose):
                    yield doubt, passage, base


def is_open(doubt: Doubt, passage: Passage, base: int, prose: Prose) -> bool:
    for word in doubt.words:
        if not (span := passage.source_span(*word)):
            return False
        last_muted = bisect_right(prose.muted, (base + span[0], math.inf)) - 1
        if last_muted >= 0 and prose.muted[last_muted][1] > base + span[0]:
            return False
    return True


def finding_at(
    text: str, decided: Decided, passage: Passage, base: int, usage: Usage, least_probability: float
) -> Finding | None:
    """None if the change cannot be made without harm to the markup."""
    doubt = decided.doubt
    best, slip, apostrophe = doubt.best, doubt.slip, usage.apostrophe_for(doubt.written)
    as_written, chances = _chances(doubt.odds)
    if not (first := reword(text, base, passage, doubt, best, apostrophe)):
        return None
    suggestions = [Suggestion(first.words, chances.pop(best), first.replacement)]
    choices = [" ".join(doubt.mended(best, apostrophe))]
    for rival, chance in chances.items():
        if chance >= least_probability:
            other = reword(text, base, passage, doubt, rival, apostrophe)
            if other and other.span == first.span:
                suggestions.append(Suggestion(other.words, chance, other.replacement))
                choices.append(" ".join(doubt.mended(rival, apostrophe)))
    (start, end), words = first.span, doubt.written.split()
    small = words[slip.position] if slip.length else display(slip.rival)
    return Finding(
        start=start,
        end=end,
        word=text[start:end],
        suggestions=tuple(suggestions),
        probability=as_written,
        confident=decided.is_sure,
        second_opinion=decided.took_second_opinion,
        nearby=doubt.nearby,
        _evidence=partial(doubt.evidence, best),
        kind=slip.kind,
        message=KINDS[slip.kind].message_for(" ".join(words), choices, small),
        pair=(doubt.key, best),
        odds=doubt.odds[best],
        uses_to_excuse=decided.uses_to_excuse,
    )


def guarded(finding: Finding, passage: Passage, prose: Prose) -> Finding:
    """Not confident where the document relies on the present wording."""
    if not finding.confident:
        return finding
    if not prose.may_fix(passage, finding.start, finding.end, finding.suggestions[0].replacement):
        return replace(finding, confident=False)
    return replace(finding, heading=passage.heading)


def surest(findings: Iterable[Finding | None]) -> list[Finding]:
    """In the order of the text. Of findings that overlap, the surer one speaks."""
    kept: list[Finding] = []
    for finding in sorted(filter(None, findings), key=attrgetter("start", "end")):
        if not kept or kept[-1].end <= finding.start:
            kept.append(finding)
        elif finding.probability < kept[-1].probability:
            kept[-1] = finding
    return kept


def _chances(odds: dict[str, float]) -> tuple[float, dict[str, float]]:
    """The probability of what is written, and that of each rival, best first."""
    ranked = sorted(odds.items(), key=lambda item: -item[1])
    scale = max(0.0, ranked[0][1])
    total = math.exp(-scale) + sum(math.exp(value - scale) for _, value in ranked)
    chances = {rival: round(math.exp(value - scale) / total, 4) for rival, value in ranked}
    return round(math.exp(-scale) / total, 4), chances
