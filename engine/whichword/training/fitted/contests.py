"""Training examples: a span of the corpus, set against rivals drawn at random."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from whichword.models.fitted.lexicon import Lexicon
from whichword.text.arrays import Bools, Floats, Ints
from whichword.training.fitted.slips.rates import Rates

_DRAWS = 128
_GRAMMAR = ("inflection", "preposition")


@dataclass(frozen=True)
class Contests:
    """A pair weighs the same from both sides, so one offset for each word undoes the drawing."""

    draws: Ints
    """For each entry, its rivals, each repeated in proportion to the weight of the pair."""
    offsets: Floats
    """The log of how likely each entry is to draw any one rival, but for the pair's weight."""
    has_rivals: Ints
    is_grammatical: Bools
    """Whether grammar chooses between an entry and a rival. Each use of those is a lesson."""


def plan_contests(rates: Mapping[str, Rates], lexicon: Lexicon, counts: Floats) -> Contests:
    """A pair weighs more the more slips it is expected to cause."""
    slips: dict[int, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    for pair, rate in (item for of_kind in rates.values() for item in of_kind.rates.items()):
        written, meant = (lexicon.numbers[word] for word in pair)
        slips[written][meant] += rate * counts[meant]
        slips[meant][written] += rate * counts[meant]
    draws = np.repeat(np.arange(len(lexicon), dtype=np.int32)[:, None], _DRAWS, axis=1)
    offsets = np.zeros(len(lexicon), np.float32)
    has_rivals = np.zeros(len(lexicon), np.int8)
    quantiles = (np.arange(_DRAWS) + 0.5) / _DRAWS
    for word, rivals in slips.items():
        weights = np.array(list(rivals.values())) ** 0.4
        chosen = np.searchsorted(np.cumsum(weights) / weights.sum(), quantiles)
        draws[word] = np.array(list(rivals))[chosen]
        offsets[word], has_rivals[word] = -np.log(weights.sum()), 1
    grammatical = {meant for kind in _GRAMMAR if kind in rates for _, meant in rates[kind].rates}
    is_grammatical = np.array([entry in grammatical for entry in lexicon.entries])
    return Contests(draws, offsets, has_rivals, is_grammatical)
