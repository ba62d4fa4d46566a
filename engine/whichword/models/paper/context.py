"""The tokens around an ambiguous word: all that the paper's methods see of a text."""

import sys
from typing import NamedTuple

import numpy as np

from whichword.models.paper.tag_dictionary import EDGE
from whichword.text.arrays import Ints
from whichword.text.tokens import Tokens
from whichword.text.words import BOUNDARY

_STOPS = frozenset(".!?")


class Context(NamedTuple):
    """Keys in reading order, equally many on each side, padded with `EDGE`."""

    before: tuple[str, ...]
    after: tuple[str, ...]


def contexts_at(tokens: Tokens, positions: Ints, reach: int) -> list[Context]:
    # Interned, so that the many contexts that training keeps share their words.
    keys = np.array([EDGE if key == BOUNDARY else sys.intern(key) for key in tokens.keys], object)
    before, after = (
        keys[tokens.ids[tokens.around(positions, offsets)]].T.tolist()
        for offsets in (range(-reach, 0), range(1, reach + 1))
    )
    return list(map(Context, map(tuple, before), map(tuple, after)))


def up_to_stop(outwards: tuple[str, ...], beyond: int = 0) -> tuple[str, ...]:
    """One side of a context, nearest first, to the end of its sentence and `beyond` tokens more."""
    words = outwards[: outwards.index(EDGE)] if EDGE in outwards else outwards
    stop = next((n for n, word in enumerate(words) if word in _STOPS), len(words))
    return words[: stop + beyond]
