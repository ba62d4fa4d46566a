"""A small recurrent network that reads the sentence towards a span from both sides."""

from functools import cached_property

import numpy as np

from whichword.models.file import ModelFile
from whichword.models.fitted.lexicon import RESERVED, SHAPES
from whichword.text.arrays import Floats, Ints

Reach = tuple[int, int]
"""How many tokens are read before a span, and how many after it."""

SHORT_READ: Reach = (5, 3)
FULL_READ: Reach = (16, 16)

_COMMONEST = 500
_FEW_ROWS = 3
_RECENT_STATES = 256


class Network:
    def __init__(self, file: ModelFile) -> None:
        self._arrays = file.arrays_under("network.")
        self._recent: dict[tuple[int, bytes], Floats] = {}

    def judge(self, words: Ints, shapes: Ints, columns: Ints, rivals: Ints, reach: Reach) -> Floats:
        """Two rows, with a column for each rival: log P(rival | context) / P(written | context),
        and the log probability of the likelier of the two.

        `words` and `shapes` have a row for each offset around the span, as far as the longer reach.
        """
        expected = self._expectations(words, shapes, reach)
        vectors, biases = self._commonest
        of_others = _log_sum_exp(_product(expected, vectors) + biases)[columns]
        both = np.stack([rivals, words[len(words) // 2, columns]])
        scores = (expected[columns] * self._vectors(both)).sum(axis=2)
        scores += self._arrays["biases"][both]
        likelier = scores.max(axis=0)
        return np.stack([scores[0] - scores[1], likelier - np.logaddexp(likelier, of_others)])

    def scores(self, words: Ints, shapes: Ints, reach: Reach) -> Floats:
        """How well the middle word of each column suits the rest, on a scale of log odds."""
        vectors = self._vectors(words[len(words) // 2])
        return np.asarray((self._expectations(words, shapes, reach) * vectors).sum(axis=1))

    @cached_property
    def _commonest(self) -> tuple[Floats, Floats]:
        """The vectors and biases of the words that take most of the probability."""
        words = np.arange(len(RESERVED), min(_COMMONEST, len(self._arrays["biases"])))
        return np.ascontiguousarray(self._vectors(words).T), self._arrays["biases"][words]

    @cached_property
    def _layers(self) -> dict[str, Floats]:
        layers = {n: a.astype(np.float32) for n, a in self._arrays.items() if a.dtype == np.float16}
        # tanh(x) = 2 / (1 + exp(-2x)) - 1, so one call of exp serves all four gates.
        scales = np.repeat(np.array([-1, -1, -2, -1], np.float32), layers["recurrent"].shape[1])
        for name in ("input", "recurrent", "gate_biases"):
            layers[name] *= scales
        return layers

    def _vectors(self, words: Ints) -> Floats:
        return np.asarray(self._arrays["vectors"][words] * self._arrays["scales"][words][..., None])

    def _expectations(self, words: Ints, shapes: Ints, reach: Reach) -> Floats:
        middle = len(words) // 2
        before, after = slice(middle - reach[0], middle), slice(middle + reach[1], middle, -1)
        left = self._recall(0, words[before], shapes[before])
        right = self._recall(1, words[after], shapes[after])
        hidden = np.hstack([left, right]) @ self._layers["hidden"] + self._layers["hidden_biases"]
        hidden = _gated(hidden)
        if "deeper" in self._layers:
            hidden += _gated(
                np.tanh(hidden) @ self._layers["deeper"] + self._layers["deeper_biases"]
            )
        return np.asarray(hidden @ self._layers["output"])

    def _recall(self, side: int, words: Ints, shapes: Ints) -> Floats:
        """A keystroke changes few of its paragraph's windows, so recent ones are not read again."""
        keys = [(side, column.tobytes()) for column in (words * SHAPES + shapes).T]
        # Replaced and never emptied, since another thread may be using it.
        recent = self._recent
        if new := {key: column for column, key in enumerate(keys) if key not in recent}:
            columns = list(new.values())
            states = self._read(side, words[:, columns], shapes[:, columns])
            recent.update(zip(new, states, strict=True))
            if len(recent) > _RECENT_STATES:
                self._recent = {}
        return np.array([recent[key] for key in keys])

    @np.errstate(over="ignore", under="ignore")
    def _read(self, side: int, words: Ints, shapes: Ints) -> Floats:
        """The state of an LSTM after each column, which starts at its last boundary."""
        layers = self._layers
        starts = np.maximum((words == 0).sum(axis=0) - 1, 0)
        size = layers["recurrent"].shape[1]
        # Most words recur within a batch, so each is projected once.
        distinct, places = np.unique(words * SHAPES + shapes, return_inverse=True)
        inputs = self._vectors(distinct // SHAPES) + layers["shapes"][distinct % SHAPES]
        projected = inputs @ layers["input"][side]
        projected += layers["gate_biases"][side]
        places = places.reshape(words.shape)
        # Columns that have read the same so far share a row. The last row has read nothing.
        state = memory = np.zeros((1, size), np.float32)
        rows = np.zeros(len(starts), np.intp)
        for step in range(int(starts.min()), len(words)):
            begun = starts <= step
            paths = rows[begun] * len(distinct) + places[step, begun]
            paths, rows[begun] = np.unique(paths, return_inverse=True)
            rows[~begun] = len(paths)
            earlier, tokens = np.divmod(paths, len(distinct))
            gates = projected[tokens]
            under_way = np.count_nonzero(earlier < len(state) - 1)
            recalled = _product(state[:-1], layers["recurrent"][side])
            gates[:under_way] += recalled[earlier[:under_way]]
            np.exp(gates, out=gates)
            gates += 1
            admit, keep, new, emit = (gates[:, n * size : (n + 1) * size] for n in range(4))
            kept = memory[earlier] / keep
            state, memory = np.zeros((2, len(paths) + 1, size), np.float32)
            memory[:-1] = kept + (2 / new - 1) / admit
            state[:-1] = (2 / (1 + np.exp(-2 * memory[:-1])) - 1) / emit
        return np.asarray(state[rows])


def _gated(layer: Floats) -> Floats:
    gates, values = np.hsplit(layer, 2)
    return np.asarray(np.maximum(gates, 0) * values)


def _log_sum_exp(rows: Floats) -> Floats:
    top = rows.max(axis=1)
    return np.asarray(top + np.log(np.exp(rows - top[:, None]).sum(axis=1)))


def _product(rows: Floats, matrix: Floats) -> Floats:
    """For the few rows of one keystroke, BLAS spends longer repacking the matrix than using it."""
    return (rows[:, None] @ matrix)[:, 0] if len(rows) <= _FEW_ROWS else rows @ matrix
