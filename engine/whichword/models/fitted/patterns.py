"""The hybrid's features, as hashes. The model file lists the patterns that it was fitted with.

A pattern is written like `tag-2 word-1 > word`: the elements that it tests, each with its offset
from the target, then whether its weight belongs to the candidate word or to that word's tags.
An element with a range, `word-4..-1`, is a context word: anywhere in that range, in any order.
"""

import re
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby, zip_longest
from operator import itemgetter

import numpy as np
from numpy.typing import NDArray

from whichword.text.arrays import Ints

Hashes = NDArray[np.uint32]

REACH = 10
_ELEMENT = re.compile(r"([a-z]+)([+-]\d+)(?:\.\.([+-]\d+))?")
_MIXER = np.uint32(0x9E3779B1)


@dataclass(frozen=True)
class Feature:
    elements: tuple[tuple[str, int], ...]
    salt: int
    by_tags: bool
    is_context_word: bool


def features_of(patterns: Sequence[str]) -> list[Feature]:
    """One feature for each collocation, and one for each place that a context word can be in."""
    features = []
    for pattern in patterns:
        tests, owner = pattern.split(">")
        salt, by_tags = zlib.crc32(pattern.encode()), owner.strip() == "tags"
        elements = _ELEMENT.findall(tests)
        if elements and elements[0][2]:
            kind, first, last = elements[0]
            places = range(int(first), int(last) + 1)
            features += [Feature(((kind, at),), salt, by_tags, True) for at in places if at]
        else:
            fixed = tuple((kind, int(at)) for kind, at, _ in elements)
            features.append(Feature(fixed, salt, by_tags, False))
    return features


class Hasher:
    """Mixes in every feature's first element at once, and so on: a keystroke needs few calls."""

    def __init__(self, features: Sequence[Feature], classes: Mapping[str, Ints]) -> None:
        self.features, self._classes = features, classes
        self.by_tags = np.array([feature.by_tags for feature in features], np.uint8)
        order = np.argsort([-len(feature.elements) for feature in features], kind="stable")
        longest_first, self._places = [features[n] for n in order], np.argsort(order)
        elements = sorted({element for feature in features for element in feature.elements})
        self._offsets = [
            (kind, np.array([at for _, at in own]))
            for kind, own in groupby(elements, itemgetter(0))
        ]
        self._salts = np.array([[feature.salt] for feature in longest_first], np.uint32)
        self._rounds = [
            np.array([elements.index(element) for element in nth if element])
            for nth in zip_longest(*(feature.elements for feature in longest_first))
        ]

    def hashes(self, words: Ints, shapes: Ints) -> Hashes:
        """A row for each feature. `words` and `shapes` have a row for each offset, around 0."""
        parts = []
        for kind, offsets in self._offsets:
            found = (shapes if kind == "shape" else words)[len(words) // 2 + offsets]
            parts.append(self._classes[kind].take(found) if kind in self._classes else found)
        values = np.concatenate(parts, dtype=np.uint32, casting="unsafe")
        hashes = self._salts.repeat(words.shape[1], axis=1)
        for rows in self._rounds:
            some = hashes[: len(rows)]
            some += values[rows]
            some *= _MIXER
            some ^= some >> 15
        return hashes[self._places]


def hash_owners(words: Ints, tag_sets: Ints) -> Hashes:
    """Two rows, for each word and for its tags: what is mixed into a feature to find a weight."""
    owners = np.stack([2 * words + 2, 2 * tag_sets[words].astype(np.int64) + 1]).astype(np.uint32)
    for _ in range(2):
        owners *= _MIXER
        owners ^= owners >> 15
    return owners
