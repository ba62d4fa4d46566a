"""The fitted model's reasons, in words that a writer understands."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from whichword.findings import Evidence
from whichword.models.default.patterns import REACH, Feature
from whichword.text.tokens import Tokens
from whichword.text.words import BOUNDARY, display

_WEAKEST = 0.1
_QUOTED_REACH = 2


def describe(
    tokens: Tokens,
    position: int,
    rival: str,
    weights: Iterable[tuple[Feature, float]],
    of_sentence: float,
    of_frequency: float,
) -> list[Evidence]:
    """Features that look at the same words are told as one, since their weights overlap."""
    around = tokens.around(np.array([position]), range(-REACH, REACH + 1))[:, 0].tolist()
    near = dict(zip(range(-REACH, REACH + 1), around, strict=True))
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
            totals[_collocation(tokens, near[first], position, near[last])] += weight
        elif tokens.key(near[offsets[0]]) == BOUNDARY:
            of_sentence += weight
        else:
            totals[f'"{tokens.spelling(near[offsets[0]])}" nearby'] += weight
    totals["the sentence as a whole"] = of_sentence
    totals["being the commoner word"] = of_frequency
    written = tokens.key(position)
    evidence = [
        Evidence(description, display(rival if weight > 0 else written), abs(weight))
        for description, weight in totals.items()
        if abs(weight) >= _WEAKEST
    ]
    return sorted(evidence, key=lambda piece: -piece.strength)


def _collocation(tokens: Tokens, first: int, target: int, last: int) -> str:
    shown = [at for at in range(first, last + 1) if tokens.key(at) != BOUNDARY]
    if shown == [target]:
        return f"being the {'first' if first < target else 'last'} word"
    pieces = (
        ("" if tokens.glued[at] else " ") + ("__" if at == target else tokens.spelling(at))
        for at in shown
    )
    return f'"{"".join(pieces).strip()}"'
