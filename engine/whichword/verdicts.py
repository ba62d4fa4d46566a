"""From odds about a word in a passage to a finding at its place in the source."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Mapping
from functools import partial
from typing import NamedTuple

from whichword.findings import Finding, Suggestion
from whichword.scoring import ScoredPassage, Suspect
from whichword.text.prose import Passage, Prose
from whichword.text.words import respell
from whichword.usage import Usage

_CONFIDENT = 0.9


class Verdict(NamedTuple):
    odds: dict[str, float]
    second_opinion: bool = False


class Place(NamedTuple):
    suspect: Suspect
    passage: Passage
    start: int
    end: int


def places_of(prose: Prose, scored: Mapping[str, ScoredPassage]) -> Iterator[Place]:
    """The suspects that can be replaced without harm to the markup, and that nobody muted."""
    for base, passage in prose.passages:
        for suspect in scored[passage.text].suspects:
            if span := passage.source_span(suspect.start, suspect.end):
                start, end = base + span[0], base + span[1]
                last_muted = bisect_right(prose.muted, (start, math.inf)) - 1
                if last_muted < 0 or prose.muted[last_muted][1] <= start:
                    yield Place(suspect, passage, start, end)


def finding_at(
    text: str, place: Place, verdict: Verdict, usage: Usage, least_probability: float
) -> Finding:
    suspect, passage, start, end = place
    rivals = sorted(verdict.odds, key=verdict.odds.__getitem__, reverse=True)
    odds = [verdict.odds[rival] for rival in rivals]
    scale = max(0.0, odds[0])
    as_written, *weights = (math.exp(value - scale) for value in [0.0, *odds])
    total = as_written + sum(weights)
    suggestions: list[Suggestion] = []
    for rival, weight in zip(rivals, weights, strict=True):
        if not suggestions or weight / total >= least_probability:
            word = respell(
                rival,
                suspect.written,
                starts_sentence=suspect.starts_sentence,
                apostrophe=usage.apostrophe_for(suspect.written),
            )
            replacement = passage.source_for(word, suspect.start)
            suggestions.append(Suggestion(word, round(weight / total, 4), replacement))
    clear_of_doubt = odds[0] >= suspect.model.thresholds["low"]
    return Finding(
        start=start,
        end=end,
        word=text[start:end],
        suggestions=tuple(suggestions),
        probability=round(as_written / total, 4),
        confident=clear_of_doubt and suggestions[0].probability >= _CONFIDENT,
        second_opinion=verdict.second_opinion,
        nearby=suspect.nearby,
        _evidence=partial(suspect.evidence, rivals[0]),
    )
