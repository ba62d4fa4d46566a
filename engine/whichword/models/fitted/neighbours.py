"""How much better the words beside a span fit the sentence once its rival stands there.

The network judges a span from its context. This asks it the other way round, and the two answers
go wrong in different places.
"""

import numpy as np

from whichword.models.fitted.network import SHORT_READ, Network
from whichword.models.fitted.rivals import Encoded, Pairs, RivalTable, Spans
from whichword.text.arrays import Floats, Ints

_OFFSETS = np.array([-1, 1])
_WINDOW = np.arange(-max(SHORT_READ), max(SHORT_READ) + 1)
_REACH = int(_OFFSETS.max() + _WINDOW.max())


def neighbour_fits(encoded: Encoded, pairs: Pairs, table: RivalTable, network: Network) -> Floats:
    words, shapes = encoded.windows(Spans(*pairs[:3]), _REACH)
    shapes[_REACH] *= pairs.lengths > 0
    as_written, with_rival = (
        _windows(words, shapes, entries, table) for entries in (pairs.written, pairs.rivals)
    )
    words, shapes = np.concatenate([as_written, with_rival], axis=2)
    scores = network.scores(words, shapes, SHORT_READ) * (words[len(words) // 2] != 0)
    before, after = scores.reshape(2, len(_OFFSETS), -1).sum(axis=1)
    return np.asarray(after - before)


def _windows(words: Ints, shapes: Ints, entries: Ints, table: RivalTable) -> Ints:
    """Words and shapes around each neighbour, with the tokens of these entries in the span."""
    parts, lengths = table.tokens_of(entries)
    is_glued = parts[1] == table.lexicon.numbers.get("'")
    spliced = np.stack(
        [
            np.vstack([words[:_REACH], parts, words[_REACH + 1 :]]),
            np.vstack([shapes[: _REACH + 1], is_glued, shapes[_REACH + 1 :]]),
        ]
    )
    centres = _OFFSETS[:, None] + (_OFFSETS[:, None] > 0) * (lengths - 1)
    places = centres + _WINDOW[:, None, None]
    rows = _REACH + places + (places >= lengths) * (len(parts) - lengths)
    return np.asarray(spliced[:, rows, np.arange(len(entries))].reshape(2, len(_WINDOW), -1))
