"""The hybrid's fitted weights, in a hash table that is read with one probe for each feature."""

import numpy as np
from numpy.typing import NDArray

from whichword.models.file import ModelFile
from whichword.models.fitted.patterns import (
    REACH,
    Feature,
    Hasher,
    Hashes,
    features_of,
    hash_owners,
)
from whichword.text.arrays import Floats, Ints

STEP = 1 / 32


class Hybrid:
    def __init__(self, file: ModelFile) -> None:
        arrays, metadata = file.arrays, file.metadata
        self._table: NDArray[np.int16] = arrays["weights"]
        classes, first = file.arrays_under("class."), features_of(metadata["first_patterns"])
        self._first = Hasher(first, classes)
        self._all = Hasher(first + features_of(metadata["other_patterns"]), classes)
        self._owners = hash_owners(np.arange(len(arrays["log_shares"])), classes["tags"])
        self.reach = REACH
        self.first_reach = max(abs(at) for feature in first for _, at in feature.elements)

    def first_hashes(self, words: Ints, shapes: Ints) -> Hashes:
        return self._first.hashes(words, shapes)

    def first_scores(self, hashes: Hashes, entries: Ints) -> Floats:
        """How well each entry suits the first features of its column. Uses up `hashes`."""
        return self._scores(self._first, hashes, entries)

    def log_ratios(self, words: Ints, shapes: Ints, columns: Ints, rivals: Ints) -> Floats:
        """log P(context | rival) / P(context | written span), for each rival in its column."""
        hashes = self._all.hashes(words, shapes)
        of_rivals = self._scores(self._all, hashes.take(columns, axis=1), rivals)
        of_written = self._scores(self._all, hashes, words[len(words) // 2])
        return np.asarray(of_rivals - of_written[columns])

    def weights(self, words: Ints, shapes: Ints, rival: Ints) -> list[tuple[Feature, float]]:
        """What each feature of a single window adds to the log ratio."""
        hashes = self._all.hashes(words, shapes)
        steps = self._look_up(self._all, hashes.copy(), rival)
        steps -= self._look_up(self._all, hashes, words[len(words) // 2])
        return list(zip(self._all.features, (steps[:, 0] * STEP).tolist(), strict=True))

    def _scores(self, hasher: Hasher, hashes: Hashes, entries: Ints) -> Floats:
        steps = self._look_up(hasher, hashes, entries).sum(axis=0, dtype=np.int16)
        return np.asarray(steps * np.float32(STEP))

    def _look_up(self, hasher: Hasher, keys: Hashes, words: Ints) -> NDArray[np.int16]:
        """Weights in `STEP`s. Turns the features' hashes into keys in place.

        A key's top bits pick a slot, which holds a weight and the low byte of the key it is for.
        """
        keys ^= self._owners.take(words, axis=1)[hasher.by_tags]
        slots = self._table.take(keys >> (33 - len(self._table).bit_length()))
        matches = slots.astype(np.uint8) == keys.astype(np.uint8)
        slots >>= 8
        slots *= matches
        return slots
