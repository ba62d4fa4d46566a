"""How often a writer who means one word writes another.

A regression gives each pair a rate from its traits. The pair's own sightings then pull that up or
down, as far as pairs of its kind are seen to differ from their traits.
"""

import math
from collections.abc import Callable, Mapping
from itertools import compress
from typing import NamedTuple

import numpy as np

from whichword.text.arrays import Floats
from whichword.training.fitted.slips.sightings import Sightings
from whichword.training.fitted.slips.wordlists import WELL_KNOWN, Confusions
from whichword.training.fixes import Pair

TOKENS_PER_SWAP = 1200
"""The draft that probabilities assume. The other kinds come in the proportions of the sightings."""

_HIGHEST_RATE = 0.15
# A pair is not worth the time if it is this small a part of its kind, or starts from odds this
# long. Every noun keeps its apostrophes, though.
_SMALLEST_PART = 2e-6
_LONGEST_ODDS = 2e-6
# The sightings are of practised technical writers, who hardly show the mix-ups of everyday words.
# So each well-known pair is credited with this much of a sighting.
_CREDIT, _HIGHEST_CREDITED_RATE = 0.25, 0.05
# The corpus holds dialect, so the network half accepts "has took". At this rate, that of a dropped
# -s, all that is flagged in the development text is a slip or dialect. Not "ran" for "run", which
# may be a tense.
_DIALECTAL, _LOWEST_DIALECTAL_RATE = {"past for participle", "verb"}, 0.015
_RIDGE = 0.5
_STEADINESSES = (0.1, 0.2, 0.4, 0.8, 1.6, 3.2, 6.4)

Share = Callable[[str], float]
"""The share of all tokens that are this word or phrase."""


class Rates(NamedTuple):
    rates: dict[Pair, float]
    """P(writes the first | means the second), for each pair that is worth checking."""
    steadiness: float
    """How many sightings it takes to outweigh a pair's traits."""


def slip_rates(
    confusions: Mapping[str, Confusions], share: Share, sightings: Sightings
) -> dict[str, Rates]:
    """A kind with no sightings is left out."""
    tokens = sightings.total("swap") * TOKENS_PER_SWAP
    around = sightings.words_around()
    size = around.total()

    def occasions(meant: str) -> float:
        """Sightings come from a few fields, where everyday words have had few chances to slip."""
        if not around or not meant.replace("'", "").isalpha():
            return tokens * share(meant)
        return tokens * (share(meant) + around[meant] / size) / 2

    return {
        kind: _rates_of(candidates, share, occasions, sightings.counts)
        for kind, candidates in confusions.items()
        if tokens and not sightings.counts.keys().isdisjoint(candidates)
    }


def _rates_of(
    confusions: Confusions, share: Share, occasions: Share, sightings: Mapping[Pair, float]
) -> Rates:
    pairs = sorted(confusions)
    seen = np.array([sightings.get(pair, 0) for pair in pairs], float)
    chances = np.array([occasions(meant) for _, meant in pairs])
    features = _describe(pairs, confusions, share)
    fits = {k: _negative_binomial_fit(features, seen, chances, k) for k in _STEADINESSES}
    steadiness = max(fits, key=lambda k: _log_likelihood(seen, fits[k], k))
    expected = fits[steadiness]
    rates = expected / chances * (seen + steadiness) / (expected + steadiness)
    rates = np.minimum(rates, _HIGHEST_RATE)
    slips = rates * [share(meant) for _, meant in pairs]
    is_worth = (slips >= _SMALLEST_PART * slips.sum()) | ["'" in "".join(p) for p in pairs]
    is_worth &= slips >= _LONGEST_ODDS * np.array([share(written) for written, _ in pairs])
    is_well_known = np.array([WELL_KNOWN in confusions[pair] for pair in pairs])
    is_worth |= is_well_known
    credited = np.minimum(rates + is_well_known * _CREDIT / chances, _HIGHEST_CREDITED_RATE)
    is_dialectal = np.array([confusions[pair] == _DIALECTAL for pair in pairs])
    rates = np.max([rates, credited, is_dialectal * _LOWEST_DIALECTAL_RATE], axis=0)
    return Rates(dict(compress(zip(pairs, rates.tolist(), strict=True), is_worth)), steadiness)


def _describe(pairs: list[Pair], confusions: Confusions, share: Share) -> Floats:
    """Fingers stray into common words, and writers overlook slips between short ones."""
    traits = sorted({trait for found in confusions.values() for trait in found})
    rows = []
    for written, meant in pairs:
        found = confusions[written, meant]
        of_meant, of_written = (math.log(share(word) * 1e4) for word in (meant, written))
        spelling = [
            of_meant,
            of_written,
            of_meant * (WELL_KNOWN in found),
            of_written * (WELL_KNOWN in found),
            math.log(max(len(meant), 1) / 5),
            written[:1] == meant[:1],
            written[-1:] == meant[-1:],
        ]
        # An apostrophe is misplaced by a wrong idea of grammar, whatever the word.
        counts = "'" not in written + meant
        rows.append([*(value * counts for value in spelling), *(t in found for t in traits)])
    return np.column_stack([np.ones(len(rows)), np.array(rows, float)])


def _negative_binomial_fit(
    features: Floats, counts: Floats, chances: Floats, steadiness: float
) -> Floats:
    """The counts that the regression expects, by damped Newton steps."""
    weights = np.zeros(features.shape[1])
    weights[0] = math.log(counts.sum() / chances.sum())
    penalty = _RIDGE * np.diag(np.arange(len(weights)) > 0)
    for _ in range(60):
        means = chances * np.exp(features @ weights)
        trust = steadiness / (steadiness + means)
        slope = features.T @ (trust * (counts - means)) - penalty @ weights
        step = np.linalg.solve((features.T * (trust * means)) @ features + penalty, slope)
        weights += step / max(1.0, float(np.abs(step).max()))
        if np.abs(step).max() < 1e-3:
            break
    return np.asarray(chances * np.exp(features @ weights))


def _log_likelihood(counts: Floats, means: Floats, k: float) -> float:
    ways = sum(math.lgamma(count + k) - math.lgamma(k) for count in counts[counts > 0].tolist())
    return ways + float((k * np.log(k / (k + means)) + counts * np.log(means / (k + means))).sum())
