"""From odds about a word in a passage to a finding at its place in the source."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping
from functools import partial

from whichword.checking.scoring import Doubt, ScoredPassage
from whichword.checking.usage import Usage
from whichword.findings import Finding, Suggestion, question_for
from whichword.text.prose import Passage, Prose
from whichword.text.words import respell

Span = tuple[int, int]

_CONFIDENT = 0.9
# The paper's methods overstate their probabilities, so a fix must also clear a model's own bar.
_CONFIDENT_MARGIN = 1.2


def placed_doubts(
    prose: Prose, scored: Mapping[str, ScoredPassage]
) -> Iterator[tuple[Doubt, Passage, Span]]:
    """The doubts that can be replaced without harm to the markup, and that nobody muted."""
    for base, passage in prose.passages:
        if passage.text not in scored:
            continue
        for doubt in scored[passage.text].doubts:
            if span := passage.source_span(doubt.start, doubt.end):
                start, end = base + span[0], base + span[1]
                last_muted = bisect_right(prose.muted, (start, math.inf)) - 1
                if last_muted < 0 or prose.muted[last_muted][1] <= start:
                    yield doubt, passage, (start, end)


def finding_at(
    text: str, doubt: Doubt, passage: Passage, span: Span, usage: Usage, least_probability: float
) -> Finding:
    start, end = span
    best = max(doubt.odds, key=doubt.odds.__getitem__)
    apostrophe = usage.apostrophe_for(doubt.written)
    as_written, choices = _choices(doubt, apostrophe, least_probability)
    suggestions = tuple(Suggestion(word, p, passage.source_for(word)) for word, p in choices)
    clear_of_doubt = doubt.odds[best] >= doubt.model.thresholds["low"] + _CONFIDENT_MARGIN
    return Finding(
        start=start,
        end=end,
        word=text[start:end],
        suggestions=suggestions,
        probability=as_written,
        confident=clear_of_doubt and suggestions[0].probability >= _CONFIDENT,
        second_opinion=doubt.second_opinion,
        nearby=doubt.nearby,
        _evidence=partial(doubt.evidence, best),
        message=question_for(suggestions),
        pair=(doubt.key, best),
    )


def surest(findings: Iterable[Finding | None]) -> list[Finding]:
    """In the order of the text. Where two models doubt one word, the surer one speaks."""
    found: dict[int, Finding] = {}
    for finding in filter(None, findings):
        if finding.probability <= found.get(finding.start, finding).probability:
            found[finding.start] = finding
    return [found[start] for start in sorted(found)]


def _choices(
    doubt: Doubt, apostrophe: str, least_probability: float
) -> tuple[float, list[tuple[str, float]]]:
    """The probability of the written word, and the rivals as they would be written, best first."""
    ranked = sorted(doubt.odds.items(), key=lambda item: -item[1])
    scale = max(0.0, ranked[0][1])
    total = math.exp(-scale) + sum(math.exp(value - scale) for _, value in ranked)
    chances = [(rival, math.exp(value - scale) / total) for rival, value in ranked]
    spell = partial(respell, starts_sentence=doubt.starts_sentence, apostrophe=apostrophe)
    return round(math.exp(-scale) / total, 4), [
        (spell(rival, doubt.written), round(p, 4))
        for rank, (rival, p) in enumerate(chances)
        if rank == 0 or p >= least_probability
    ]
