"""The default model: the hybrid proposes, the network confirms, and a prior weighs the slip."""

import math
from collections.abc import Collection
from typing import NamedTuple, Self

import numpy as np

from whichword.arrays import Floats, Ints
from whichword.findings import Evidence
from whichword.methods.base import SENSITIVITIES, Doubt, Model
from whichword.methods.fitted import network, patterns
from whichword.methods.fitted.evidence import describe
from whichword.methods.fitted.hybrid import Hybrid
from whichword.methods.fitted.lexicon import Lexicon, shapes_of
from whichword.models.file import ModelFile, unpack_words
from whichword.text.tokens import Tokens

# Small enough for the work on a batch to stay in the processor's cache.
_BATCH = 4096
_NETWORK_BATCH = 256


class Pairs(NamedTuple):
    """Written words against their rivals. `columns` says which of `positions` each pair is at."""

    positions: Ints
    columns: Ints
    rivals: Ints
    priors: Floats

    def where(self, kept: Ints | slice) -> "Pairs":
        used, columns = np.unique(self.columns[kept], return_inverse=True)
        return Pairs(self.positions[used], columns, self.rivals[kept], self.priors[kept])


class Reading(NamedTuple):
    """Tokens as this model's numbers."""

    tokens: Tokens
    words: Ints
    shapes: Ints

    def windows(self, positions: Ints, reach: int) -> tuple[Ints, Ints]:
        around = self.tokens.around(positions, np.arange(-reach, reach + 1))
        return self.words.take(around), self.shapes.take(around)


class FittedModel(Model):
    method = "fitted"
    usage_weight = 0.5

    def __init__(self, file: ModelFile) -> None:
        self._file = file
        arrays, metadata = file.arrays, file.metadata
        self.thresholds = {level: float(metadata["thresholds"][level]) for level in SENSITIVITIES}
        self._blend = {name: float(value) for name, value in metadata["blend"].items()}
        self._lexicon = Lexicon(unpack_words(arrays["lexicon"]))
        self._log_shares = arrays["log_shares"]
        self._first_rival, self._rivals = arrays["first_rival"], arrays["rivals"]
        self._priors = arrays["slip_priors"]
        self._hybrid = Hybrid(file)
        self._network = network.Network(
            {n.removeprefix("network."): a for n, a in arrays.items() if n.startswith("network.")}
        )
        written = np.flatnonzero(np.diff(self._first_rival)).tolist()
        self._words = frozenset(self._lexicon.entries[number] for number in written)

    @property
    def words(self) -> Collection[str]:
        return self._words

    def rivals(self, word: str) -> tuple[str, ...]:
        return tuple(self._lexicon.entries[rival] for rival in self._rivals[self._pairs_of(word)])

    def frequency(self, word: str) -> float:
        return math.exp(self._log_shares[self._lexicon.numbers[word]])

    def slip_prior(self, word: str, rival: str) -> float:
        return float(self._priors[self._pairs_of(word)][self.rivals(word).index(rival)])

    def context_odds(self, tokens: Tokens, positions: Ints) -> list[Doubt]:
        reading = self._read(tokens)
        pairs, by_hybrid = self._propose(reading, positions, -math.inf)
        share = self._blend["network"] / (self._blend["network"] + self._blend["hybrid"])
        return self._doubts(pairs, share * self._confirm(reading, pairs) + (1 - share) * by_hybrid)

    def slip_odds(self, tokens: Tokens, positions: Ints, floor: float) -> list[Doubt]:
        reading, blend = self._read(tokens), self._blend
        pairs, by_hybrid = self._propose(reading, positions, floor)
        odds = (
            blend["hybrid"] * by_hybrid
            + blend["network"] * self._confirm(reading, pairs)
            + blend["prior"] * pairs.priors
            + blend["offset"]
        )
        return [doubt for doubt in self._doubts(pairs, odds) if doubt.odds >= floor]

    def evidence(self, tokens: Tokens, position: int, rival: str) -> list[Evidence]:
        reading, at = self._read(tokens), np.array([position])
        pair = Pairs(at, np.array([0]), self._lexicon.encode([rival]), np.zeros(1))
        weights = self._hybrid.weights(*reading.windows(at, patterns.REACH), pair.rivals)
        commoner = math.log(self.frequency(rival) / self.frequency(tokens.key(position)))
        whole = float(self._confirm(reading, pair)[0]) - commoner
        share = self._blend["network"] / (self._blend["network"] + self._blend["hybrid"])
        weighted = [(feature, (1 - share) * weight) for feature, weight in weights]
        return describe(tokens, position, rival, weighted, share * whole, commoner)

    def to_file(self) -> ModelFile:
        return self._file

    @classmethod
    def from_file(cls, file: ModelFile) -> Self:
        return cls(file)

    def _pairs_of(self, word: str) -> slice:
        number = self._lexicon.numbers.get(word, 0)
        return slice(*self._first_rival[number : number + 2])

    def _read(self, tokens: Tokens) -> Reading:
        return Reading(tokens, self._lexicon.encode(tokens.keys)[tokens.ids], shapes_of(tokens))

    def _propose(self, reading: Reading, positions: Ints, floor: float) -> tuple[Pairs, Floats]:
        """The pairs that the hybrid does not rule out, with its odds from context.

        Nearly all fall at the first, cheap look. The margins say how far the later looks can be
        expected to lift the odds, so only a few in a thousand words reach the network.
        """
        cut = min(floor, self._blend["highest_cut"])
        parts = np.array_split(positions, len(positions) // _BATCH + 1)
        first_looks = []
        for part in parts:
            pairs = self._all_pairs(reading, part)
            odds = self._weigh(reading, pairs, first_only=True) + pairs.priors
            hopeful = np.flatnonzero(odds >= cut - self._blend["first_margin"])
            first_looks.append(
                (part[pairs.columns[hopeful]], pairs.rivals[hopeful], pairs.priors[hopeful])
            )
        places, rivals, priors = map(np.concatenate, zip(*first_looks, strict=True))
        pairs = Pairs(places, np.arange(len(places)), rivals, priors)
        batches = [pairs.where(slice(n, n + _BATCH)) for n in range(0, len(places) + 1, _BATCH)]
        odds = np.concatenate([self._weigh(reading, batch, first_only=False) for batch in batches])
        hopeful = np.flatnonzero(odds + priors >= cut - self._blend["second_margin"])
        return pairs.where(hopeful), odds[hopeful]

    def _all_pairs(self, reading: Reading, positions: Ints) -> Pairs:
        written = reading.words[positions]
        first = self._first_rival[written]
        counts = self._first_rival[written + 1] - first
        columns = np.repeat(np.arange(len(positions)), counts)
        rows = np.arange(len(columns)) + (first - np.cumsum(counts) + counts)[columns]
        return Pairs(positions, columns, self._rivals[rows], self._priors[rows])

    def _weigh(self, reading: Reading, pairs: Pairs, *, first_only: bool) -> Floats:
        reach = self._hybrid.first_reach if first_only else patterns.REACH
        words, shapes = reading.windows(pairs.positions, reach)
        ratios = self._hybrid.log_ratios(words, shapes, pairs.columns, pairs.rivals, first_only)
        written = words[reach, pairs.columns]
        return np.asarray(ratios + self._log_shares[pairs.rivals] - self._log_shares[written])

    def _confirm(self, reading: Reading, pairs: Pairs) -> Floats:
        odds = np.empty(len(pairs.rivals))
        for start in range(0, len(odds), _NETWORK_BATCH):
            rows = slice(start, start + _NETWORK_BATCH)
            positions, columns = np.unique(
                pairs.positions[pairs.columns[rows]], return_inverse=True
            )
            words, shapes = reading.windows(positions, network.REACH)
            odds[rows] = self._network.log_ratios(words, shapes, columns, pairs.rivals[rows])
        return odds

    def _doubts(self, pairs: Pairs, odds: Floats) -> list[Doubt]:
        """Rounded, since the last digits of a matrix product depend on the size of its batch."""
        rivals = map(self._lexicon.entries.__getitem__, pairs.rivals.tolist())
        rounded = (np.rint(odds * 32) / 32).tolist()
        return list(map(Doubt, pairs.positions[pairs.columns].tolist(), rivals, rounded))
