"""Section 3.2: drop the features that have too little data, or that do not discriminate.

Throughout, `counts[i]` is the paper's m_i, how many cases of word i have the feature, and
`totals[i]` is M_i, how many cases of word i there are.
"""

import math
from collections.abc import Sequence


def has_enough_data(counts: Sequence[int], totals: Sequence[int], min_occurrences: int) -> bool:
    """Both the presence of the feature and its absence must have been seen often enough."""
    return min_occurrences <= sum(counts) <= sum(totals) - min_occurrences


def discriminates(counts: Sequence[int], totals: Sequence[int], significance: float) -> bool:
    return chi_square_test(counts, totals) < significance


def chi_square_test(counts: Sequence[int], totals: Sequence[int]) -> float:
    """The chance of so strong an association between feature and word if there is none.

    It has no continuity correction, which would reject features that Table 4 lists.
    """
    share = sum(counts) / sum(totals)
    statistic = sum(
        (count - total * share) ** 2 / (total * share * (1 - share))
        for count, total in zip(counts, totals, strict=True)
    )
    return _chi_square_tail(statistic, len(totals) - 1)


def _chi_square_tail(statistic: float, freedom: int) -> float:
    """The closed form for whole degrees of freedom, which spares the install SciPy."""
    if not statistic:
        return 1.0
    half, odd = statistic / 2, freedom % 2
    powers = (step + odd / 2 for step in range(freedom // 2))
    series = sum(
        math.exp(power * math.log(half) - half - math.lgamma(power + 1)) for power in powers
    )
    return series + odd * math.erfc(math.sqrt(half))
