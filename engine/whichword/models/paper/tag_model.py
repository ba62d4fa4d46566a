"""A hidden Markov model of sentences: each tag depends on the two before it, and emits a word."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from whichword.models.paper.tag_dictionary import TagDictionary
from whichword.text.arrays import Floats, Ints

Emission = tuple[Ints, Floats]
"""The tags that a word can have, and p(word | tag) for each."""

_EDGE: Emission = (np.zeros(1, np.intp), np.ones(1))


class TagModel:
    def __init__(self, dictionary: TagDictionary) -> None:
        self._lexicon = dictionary
        self.transitions = _interpolated(dictionary.trigrams.astype(float))
        size = len(dictionary.tag_names)
        # An unknown word behaves like the words that were seen only once.
        once = dictionary.starts[:-1][
            np.add.reduceat(dictionary.counts, dictionary.starts[:-1]) == 1
        ]
        self._unknown = np.bincount(dictionary.tags[once], minlength=size)
        self._tag_totals = np.bincount(dictionary.tags, dictionary.counts, size) + self._unknown

    def emission(self, word: str) -> Emission:
        tags, counts = self.tag_counts(word)
        return tags, counts / self._tag_totals[tags]

    def tag_counts(self, word: str) -> tuple[Ints, Ints]:
        if (entries := self._lexicon.entries(word)) is None:
            return np.flatnonzero(self._unknown), self._unknown[self._unknown > 0]
        return self._lexicon.tags[entries], self._lexicon.counts[entries]

    def gap(self, before: Sequence[str], after: Sequence[str]) -> Floats:
        """For each tag, the probability of the words with that tag between them, summed over the
        tags of all the words. The values are scaled alike, so that long sentences do not underflow.
        """
        size = len(self.transitions)
        anything = (np.arange(size), np.ones(size))
        left = [_EDGE, _EDGE, *map(self.emission, before), anything]
        right = [*left[-2:], *map(self.emission, after), _EDGE]
        forward = np.ones((1, 1))
        for n in range(2, len(left)):
            forward = np.einsum("ab,abc->bc", forward, self._step(*left[n - 2 : n + 1]))
            forward /= forward.sum()
        backward = np.ones((len(right[-2][0]), 1))
        for n in reversed(range(2, len(right))):
            backward = np.einsum("abc,bc->ab", self._step(*right[n - 2 : n + 1]), backward)
            backward /= backward.sum()
        return np.asarray((forward * backward).sum(axis=0))

    def _step(self, first: Emission, second: Emission, third: Emission) -> Floats:
        chosen = self.transitions[first[0][:, None, None], second[0][:, None], third[0]]
        return np.asarray(chosen * third[1])


@lru_cache(maxsize=4)
def tag_model(dictionary: TagDictionary) -> TagModel:
    """All the sets of a model share one."""
    return TagModel(dictionary)


def _interpolated(trigrams: Floats) -> Floats:
    """p(third | first, second), backed by shorter histories as Witten and Bell propose."""
    estimate = np.full(len(trigrams), 1 / len(trigrams))
    for counts in trigrams.sum(axis=(0, 1)), trigrams.sum(axis=0), trigrams:
        novelty = np.maximum((counts > 0).sum(axis=-1, keepdims=True), 1)
        estimate = (counts + novelty * estimate) / (counts.sum(axis=-1, keepdims=True) + novelty)
    return estimate
