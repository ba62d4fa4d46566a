"""The default model: the hybrid proposes, the network confirms, and a prior weighs the slip."""

from collections.abc import Collection
from typing import NamedTuple, Self

import numpy as np

from whichword.findings import Evidence
from whichword.models.base import SENSITIVITIES, Model, RivalOdds
from whichword.models.default import network, patterns
from whichword.models.default.evidence import describe
from whichword.models.default.hybrid import Hybrid
from whichword.models.default.lexicon import Lexicon, shapes_of
from whichword.models.file import ModelFile, unpack_words
from whichword.text.arrays import Floats, Ints
from whichword.text.tokens import Tokens

# Small enough for the work on a batch to stay in the processor's cache.
_BATCH = 4096
_NETWORK_BATCH = 256


class Blend(NamedTuple):
    """What each term counts for in the log odds of a slip, and when to stop looking."""

    hybrid: float
    network: float
    prior: float
    rarity: float
    """Of the written word's log frequency: few examples make a rare word look wrong too easily."""
    offset: float
    first_cut: float
    second_cut: float
    """The log odds that a rival needs after the first features, and after all of the hybrid's."""


class _Pairs(NamedTuple):
    """Written words against rivals: the position of each, and its row in the table of rivals."""

    positions: Ints
    rows: Ints

    def where(self, kept: Ints | slice) -> "_Pairs":
        return _Pairs(self.positions[kept], self.rows[kept])

    def batches(self, size: int) -> list["_Pairs"]:
        return [self.where(slice(start, start + size)) for start in range(0, len(self.rows), size)]


class _Reading(NamedTuple):
    """Tokens as this model's numbers."""

    tokens: Tokens
    words: Ints
    shapes: Ints

    def windows(self, positions: Ints, reach: int) -> tuple[Ints, Ints, Ints]:
        """The words and shapes around each distinct position, and the column of each position."""
        is_new = np.diff(positions, prepend=-1) != 0
        around = self.tokens.around(positions[is_new], np.arange(-reach, reach + 1))
        return self.words.take(around), self.shapes.take(around), np.cumsum(is_new) - 1


class FittedModel(Model):
    method = "fitted"
    usage_weight = 0.9

    def __init__(self, file: ModelFile) -> None:
        self._file = file
        arrays, metadata = file.arrays, file.metadata
        self.thresholds = {level: float(metadata["thresholds"][level]) for level in SENSITIVITIES}
        self._blend = blend = Blend(**{name: float(n) for name, n in metadata["blend"].items()})
        self._lexicon = Lexicon(unpack_words(arrays["lexicon"]))
        self._log_shares = arrays["log_shares"]
        self._shares: list[float] = np.exp(self._log_shares).tolist()
        self._hybrid, self._network = Hybrid(file), network.Network(file)

        self._first_row, self._rivals = arrays["first_rival"], arrays["rivals"]
        self._priors = arrays["slip_priors"]
        self._rows: dict[tuple[str, str], int] = {}
        written = np.repeat(np.arange(len(self._lexicon)), np.diff(self._first_row))
        self._words = frozenset(map(self._lexicon.entries.__getitem__, written.tolist()))
        self._commoner = self._log_shares[self._rivals] - self._log_shares[written]
        self._head_starts = (
            blend.prior * self._priors + blend.rarity * self._log_shares[written] + blend.offset
        )

    @property
    def words(self) -> Collection[str]:
        return self._words

    def rivals(self, word: str) -> tuple[str, ...]:
        number = self._lexicon.numbers.get(word, 0)
        rivals = self._rivals[self._first_row[number] : self._first_row[number + 1]]
        return tuple(map(self._lexicon.entries.__getitem__, rivals.tolist()))

    def frequency(self, word: str) -> float:
        return self._shares[self._lexicon.numbers[word]]

    def slip_prior(self, word: str, rival: str) -> float:
        return float(self._priors[self._row(word, rival)])

    def context_odds(self, tokens: Tokens, positions: Ints) -> list[RivalOdds]:
        reading = self._read(tokens)
        pairs = self._all_pairs(reading, positions)
        return self._doubts(pairs, self._in_context(reading, pairs, self._propose(reading, pairs)))

    def slip_odds(self, tokens: Tokens, positions: Ints, floor: float) -> list[RivalOdds]:
        """Nearly every rival falls at the first, cheap look, and few reach the network."""
        reading = self._read(tokens)
        pairs = self._all_pairs(reading, positions)
        lenience = min(0.0, floor - self._blend.second_cut)
        odds = self._propose(reading, pairs, first_only=True) + self._head_starts[pairs.rows]
        pairs = pairs.where(np.flatnonzero(odds >= self._blend.first_cut + lenience))
        proposed = self._propose(reading, pairs)
        odds = proposed + self._head_starts[pairs.rows]
        hopeful = np.flatnonzero(odds >= self._blend.second_cut + lenience)
        pairs = pairs.where(hopeful)
        odds = self._in_context(reading, pairs, proposed[hopeful]) + self._head_starts[pairs.rows]
        return [doubt for doubt in self._doubts(pairs, odds) if doubt.odds >= floor]

    def evidence(self, tokens: Tokens, position: int, rival: str) -> list[Evidence]:
        reading, blend = self._read(tokens), self._blend
        pair = _Pairs(np.array([position]), np.array([self._row(tokens.key(position), rival)]))
        words, shapes, _ = reading.windows(pair.positions, patterns.REACH)
        weights = self._hybrid.weights(words, shapes, self._rivals[pair.rows])
        commoner = float(self._commoner[pair.rows[0]])
        of_sentence = float(self._confirm(reading, pair)[0]) - commoner
        return describe(
            tokens,
            position,
            rival,
            [(feature, blend.hybrid * weight) for feature, weight in weights],
            blend.network * of_sentence,
            (blend.hybrid + blend.network) * commoner,
        )

    def to_file(self) -> ModelFile:
        return self._file

    @classmethod
    def from_file(cls, file: ModelFile) -> Self:
        return cls(file)

    def _row(self, word: str, rival: str) -> int:
        if (word, rival) not in self._rows:
            first = int(self._first_row[self._lexicon.numbers[word]])
            self._rows[word, rival] = first + self.rivals(word).index(rival)
        return self._rows[word, rival]

    def _read(self, tokens: Tokens) -> _Reading:
        return _Reading(tokens, self._lexicon.encode(tokens.keys)[tokens.ids], shapes_of(tokens))

    def _all_pairs(self, reading: _Reading, positions: Ints) -> _Pairs:
        first = self._first_row[reading.words[positions]]
        counts = self._first_row[reading.words[positions] + 1] - first
        rows = np.arange(counts.sum()) + np.repeat(first - np.cumsum(counts) + counts, counts)
        return _Pairs(np.repeat(positions, counts), rows)

    def _propose(self, reading: _Reading, pairs: _Pairs, *, first_only: bool = False) -> Floats:
        """The hybrid's log odds of each rival against the written word, from context."""
        reach = self._hybrid.first_reach if first_only else patterns.REACH
        ratios = [
            self._hybrid.log_ratios(*reading.windows(at, reach), self._rivals[rows], first_only)
            for at, rows in pairs.batches(_BATCH)
        ]
        return np.asarray(np.concatenate([[], *ratios]) + self._commoner[pairs.rows])

    def _confirm(self, reading: _Reading, pairs: _Pairs) -> Floats:
        """The network's."""
        odds = [
            self._network.log_odds(*reading.windows(at, network.REACH), self._rivals[rows])
            for at, rows in pairs.batches(_NETWORK_BATCH)
        ]
        return np.concatenate([[], *odds])

    def _in_context(self, reading: _Reading, pairs: _Pairs, proposed: Floats) -> Floats:
        return self._blend.hybrid * proposed + self._blend.network * self._confirm(reading, pairs)

    def _doubts(self, pairs: _Pairs, odds: Floats) -> list[RivalOdds]:
        """Rounded, since the last digits of a matrix product depend on the size of its batch."""
        rivals = map(self._lexicon.entries.__getitem__, self._rivals[pairs.rows].tolist())
        return list(
            map(RivalOdds, pairs.positions.tolist(), rivals, (np.rint(odds * 32) / 32).tolist())
        )
