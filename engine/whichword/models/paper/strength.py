"""Section 3.4: two measures of a feature's strength, from its counts and the words' totals."""

import math
from collections.abc import Sequence


def reliability(counts: Sequence[int], totals: Sequence[int]) -> float:
    """The largest p(word | feature)."""
    return max(counts) / sum(counts)


def uncertainty(counts: Sequence[int], totals: Sequence[int]) -> float:
    """U(x|y): how much of the doubt about the feature's presence goes once the word is known."""
    cases = sum(totals)
    entropy = _entropy(sum(counts) / cases)
    given_word = sum(
        total / cases * _entropy(count / total) for count, total in zip(counts, totals, strict=True)
    )
    return (entropy - given_word) / entropy


def _entropy(chance: float) -> float:
    return -sum(p * math.log(p) for p in (chance, 1 - chance) if p)
