"""The prior for a slip: how often a writer who means one word writes another."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import permutations
from typing import NamedTuple

import numpy as np

from whichword.findings import Kind
from whichword.text.arrays import Floats
from whichword.training.fitted.slips.wordlists import Confusions, Pair, Sightings
from whichword.training.sets import PAPER_SETS

Rates = dict[Kind, dict[Pair, float]]
"""P(writes the first | means the second), for each pair that is worth checking."""


class _Habit(NamedTuple):
    tokens_per_slip: float
    """What the probabilities assume. For swaps it is about a thousand words, and the other kinds
    are in the proportion in which authors mend them."""
    shrinkage: float
    """A pair's own sightings outweigh the rate of its traits once it expects this many."""


_HABITS: dict[Kind, _Habit] = {
    "swap": _Habit(1200, 0.5),
    "article": _Habit(5000, 0.5),
    "split": _Habit(15_000, 0.5),
    "joined": _Habit(15_000, 0.5),
    "inflection": _Habit(1100, 3.0),
    "missing": _Habit(1100, 1.0),
    "extra": _Habit(2500, 1.0),
}
# A pair that slips one way is likelier to slip the other way too.
_REVERSE_CREDIT = 0.15
# The sightings come mostly from technical prose, where everyday mix-ups have little occasion.
_WELL_KNOWN_SIGHTINGS = 2.0
_WELL_KNOWN_MOST = 0.08
_HIGHEST_RATE = 0.15
# A pair is not worth checking if it is expected this seldom, or starts from odds this long.
_FEWEST_SIGHTINGS = 0.004
_LONGEST_ODDS = 2e-6
_RIDGE = 0.3


@dataclass(frozen=True)
class Frequencies:
    shares: Mapping[str, float]
    least: float

    def __call__(self, word: str) -> float:
        return self.shares.get(word, self.least)


def slip_rates(
    confusions: Mapping[Kind, Confusions], share: Frequencies, sightings: Sightings
) -> Rates:
    """A pair has one kind: the first that claims it. A kind with no sightings is left out."""
    rates: Rates = {}
    taken: set[Pair] = set()
    for kind, candidates in confusions.items():
        if candidates and sightings.get(kind):
            found = _rates_of(kind, candidates, share, sightings[kind])
            rates[kind] = {pair: rate for pair, rate in found.items() if pair not in taken}
            taken.update(found)
    return rates


def _rates_of(
    kind: Kind, confusions: Confusions, share: Frequencies, sightings: Mapping[Pair, int]
) -> dict[Pair, float]:
    tokens_per_slip, shrinkage = _HABITS[kind]
    pairs = sorted(confusions)
    seen = np.array([sightings.get(pair, 0) for pair in pairs], float)
    by_traits = _poisson_fit(_describe(pairs, confusions, share), seen)
    expected = dict(zip(pairs, by_traits.tolist(), strict=True))
    tokens = sum(sightings.values()) * tokens_per_slip
    listed = {pair for pair in pairs if "well-known" in confusions[pair]}
    well_known = frozenset(listed)
    if kind == "swap":
        listed |= {pair for words in PAPER_SETS for pair in permutations(words, 2)}
        pairs = sorted({*pairs, *sightings, *listed})
    rates = {}
    for pair in pairs:
        written, meant = pair
        prior = expected.get(pair, shrinkage / 10)
        own = sightings.get(pair, 0) + _REVERSE_CREDIT * min(1, sightings.get((meant, written), 0))
        count = prior * (own + shrinkage) / (prior + shrinkage)
        occasions = tokens * share(meant)
        if pair in well_known:
            count = max(count, min(_WELL_KNOWN_SIGHTINGS, _WELL_KNOWN_MOST * occasions))
        fewest = max(_FEWEST_SIGHTINGS * (kind == "swap"), _LONGEST_ODDS * tokens * share(written))
        if pair in listed or count >= fewest:
            rates[pair] = min(count / occasions, _HIGHEST_RATE)
    return rates


def _describe(pairs: list[Pair], confusions: Confusions, share: Frequencies) -> Floats:
    """Fingers stray into common words, and writers overlook slips between short ones."""
    traits = sorted({trait for found in confusions.values() for trait in found})
    rows = []
    for written, meant in pairs:
        found = confusions[written, meant]
        apostrophe = "'" in written + meant
        commonness = math.log(share(meant) * 1e4)
        rows.append(
            [
                1.0,
                commonness,
                commonness * apostrophe,
                math.log(share(written) * 1e4),
                math.log(max(len(meant), 1) / 5),
                written[:1] == meant[:1],
                written[-1:] == meant[-1:],
                *(trait in found for trait in traits),
            ]
        )
    return np.array(rows, float)


def _poisson_fit(features: Floats, counts: Floats) -> Floats:
    """The counts that a Poisson regression expects, by damped Newton steps."""
    # A few pairs are seen hundreds of times, and would speak for all that share their traits.
    counts = np.minimum(counts, 12)
    weights = np.zeros(features.shape[1])
    weights[0] = math.log(counts.mean())
    penalty = _RIDGE * np.eye(len(weights))
    for _ in range(40):
        means = np.exp(features @ weights)
        slope = features.T @ (counts - means) - penalty @ weights
        step = np.linalg.solve((features.T * means) @ features + penalty, slope)
        weights += step / max(1.0, float(np.abs(step).max()))
    return np.asarray(np.exp(features @ weights))
