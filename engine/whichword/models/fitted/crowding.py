"""Bound the work on text that is not sentences: random letters, or a list of confusable words."""

import numpy as np

from whichword.models.fitted.rivals import Encoded, Pairs
from whichword.text.arrays import Bools, Floats, Ints
from whichword.text.tokens import Tokens
from whichword.text.words import Case

# A passage is crowded when it has more doubtful places than this many, and this share of it.
_MOST_PLACES, _MOST_SHARE = 8, 0.25
_KEPT_SHARE = 0.01
# It is noise when this many of its words, and this share of them, are in no list and are no names.
_NOISE_WORDS, _NOISE_SHARE = 8, 0.35


def in_noise(tokens: Tokens, positions: Ints, unknown_keys: Bools) -> Bools:
    is_unknown = unknown_keys[tokens.ids] & (tokens.cases == Case.LOWER)
    unknown, words = (np.bincount(tokens.passages, flags) for flags in (is_unknown, tokens.is_word))
    is_noise = unknown >= np.maximum(_NOISE_WORDS, _NOISE_SHARE * words)
    return np.asarray(is_noise[tokens.passages[positions]])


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
