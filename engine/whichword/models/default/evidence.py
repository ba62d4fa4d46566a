"""The fitted model's reasons, in words that a writer understands."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

import numpy as np

from whichword.findings import Evidence
from whichword.models.base import RivalOdds
from whichword.models.default.patterns import REACH, Feature
from whichword.text.tokens import Tokens
from whichword.text.words import BOUNDARY, display

_WEAKEST = 0.1
_QUOTED_REACH = 2


def describe(
    tokens: Tokens,
    slip: RivalOdds,
    weights: Iterable[tuple[Feature, float]],
    of_sentence: float,
    of_frequency: float,
    of_itself: float,
) -> list[Evidence]:
    """Features that look at the same words are told as one, since their weights overlap.

    `of_itself` is what the slip counts for before any context: for an article that does
    not suit its sound, that is the whole case.
    """
    outside = tokens.outside(np.array([slip.position]), np.array([slip.length]), REACH)
    near = dict(zip(range(-REACH, REACH + 1), outside[:, 0].tolist(), strict=True))
    totals: dict[str, float] = defaultdict(float)
    for feature, weight in weights:
        offsets = [at for _, at in feature.elements]
        if not offsets:
            of_sentence += weight
        elif not feature.is_context_word:
            first, last = (
                max(min(*offsets, 0), -_QUOTED_REACH),
                min(max(*offsets, 0), _QUOTED_REACH),
            )
            totals[_collocation(tokens, near, first, last)] += weight
        elif tokens.key(near[offsets[0]]) == BOUNDARY:
            of_sentence += weight
        else:
            totals[f'"{tokens.spelling(near[offsets[0]])}" nearby'] += weight
    totals["the sentence as a whole"] = of_sentence
    totals["being the commoner word"] = of_frequency
    written = tokens.phrase(slip.position, slip.length)
    if slip.kind == "article":
        sound = "vowel" if slip.rival == "an" else "consonant"
        following = next(near[at] for at in (1, 2) if tokens.spelling(near[at])[0].isalnum())
        totals = {f'the {sound} sound that starts "{tokens.spelling(following)}"': of_itself}
    evidence = [
        Evidence(description, display(slip.rival if weight > 0 else written), abs(weight))
        for description, weight in totals.items()
        if abs(weight) >= _WEAKEST
    ]
    return sorted(evidence, key=lambda piece: -piece.strength)


def _collocation(tokens: Tokens, near: Mapping[int, int], first: int, last: int) -> str:
    shown = [at for at in range(first, last + 1) if not at or tokens.key(near[at]) != BOUNDARY]
    if shown == [0]:
        return f"being the {'first' if first < 0 else 'last'} word"
    pieces = (
        ("" if tokens.glued[near[at]] else " ") + (tokens.spelling(near[at]) if at else "__")
        for at in shown
    )
    return f'"{"".join(pieces).strip()}"'
