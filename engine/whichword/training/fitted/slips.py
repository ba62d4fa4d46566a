"""The prior for a slip: how often a writer who means one word writes another."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import permutations

import numpy as np

from whichword.text.arrays import Floats
from whichword.training.fitted.wordlists import Pair
from whichword.training.sets import PAPER_SETS

ERRORS_PER_TOKEN = 1 / 1200
"""The error rate that probabilities assume: one real-word error in about a thousand words."""

# A pair's own sightings outweigh the rate of its kind once it expects this many.
_SHRINKAGE = 0.5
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
    confusions: Mapping[Pair, frozenset[str]], share: Frequencies, sightings: Mapping[Pair, int]
) -> dict[Pair, float]:
    """P(writes the first word | means the second), for each pair that is worth checking."""
    pairs = sorted(confusions)
    seen = np.array([sightings.get(pair, 0) for pair in pairs], float)
    by_kind = _poisson_fit(_describe(pairs, confusions, share), seen)
    expected = dict(zip(pairs, by_kind.tolist(), strict=True))
    tokens = sum(sightings.values()) / ERRORS_PER_TOKEN
    paper_pairs = {pair for words in PAPER_SETS for pair in permutations(words, 2)}
    rates = {}
    for pair in sorted({*pairs, *sightings, *paper_pairs}):
        written, meant = pair
        prior = expected.get(pair, _SHRINKAGE / 10)
        own = sightings.get(pair, 0) + _REVERSE_CREDIT * min(1, sightings.get((meant, written), 0))
        count = prior * (own + _SHRINKAGE) / (prior + _SHRINKAGE)
        occasions = tokens * share(meant)
        if "well-known" in confusions.get(pair, ()):
            count = max(count, min(_WELL_KNOWN_SIGHTINGS, _WELL_KNOWN_MOST * occasions))
        listed = pair in paper_pairs or "well-known" in confusions.get(pair, ())
        if listed or count >= max(_FEWEST_SIGHTINGS, _LONGEST_ODDS * tokens * share(written)):
            rates[pair] = min(count / occasions, _HIGHEST_RATE)
    return rates


def _describe(
    pairs: list[Pair], confusions: Mapping[Pair, frozenset[str]], share: Frequencies
) -> Floats:
    """Fingers stray into common words, and writers overlook slips between short ones."""
    kinds = sorted({kind for found in confusions.values() for kind in found})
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
                math.log(len(meant) / 5),
                written[0] == meant[0],
                written[-1] == meant[-1],
                *(kind in found for kind in kinds),
            ]
        )
    return np.array(rows, float)


def _poisson_fit(features: Floats, counts: Floats) -> Floats:
    """The counts that a Poisson regression expects, by damped Newton steps."""
    # A few pairs are seen hundreds of times, and would otherwise speak for their whole kind.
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
