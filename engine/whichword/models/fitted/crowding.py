"""Bound the network's work on text that is not sentences, such as a list of confusable words."""

import numpy as np

from whichword.models.fitted.rivals import Encoded, Pairs
from whichword.text.arrays import Bools, Floats

# A passage is crowded when it has more doubtful places than this many, and this share of it.
_MOST_PLACES, _MOST_SHARE = 8, 0.25
_KEPT_SHARE = 0.01


def uncrowded(encoded: Encoded, pairs: Pairs, leads: Floats) -> Bools:
    """Which pairs to keep: in a crowded passage, only those at the places that lead furthest.

    Places with the same neighbours count once, so a slip that is repeated is no crowd.
    """
    tokens, words = encoded.tokens, encoded.words
    passages, sizes = tokens.passages[pairs.positions], np.diff(tokens.boundaries)
    limits = np.maximum(_MOST_PLACES, _MOST_SHARE * sizes)
    kept = np.ones(len(leads), bool)
    crowded = np.flatnonzero((np.bincount(passages, minlength=len(sizes)) > limits)[passages])
    if not len(crowded):
        return kept
    crowded = crowded[np.argsort(-leads[crowded], kind="stable")]
    ranks: dict[int, dict[tuple[int, ...], int]] = {}
    places = words[pairs.positions[crowded] + np.arange(-1, 2)[:, None]].T.tolist()
    ranked = []
    for passage, place in zip(passages[crowded].tolist(), places, strict=True):
        seen = ranks.setdefault(passage, {})
        ranked.append(seen.setdefault(tuple(place), len(seen)))
    of = passages[crowded]
    counts = np.array([len(ranks[passage]) for passage in of.tolist()])
    kept[crowded] = (counts <= limits[of]) | (np.array(ranked) <= _KEPT_SHARE * sizes[of])
    return kept
