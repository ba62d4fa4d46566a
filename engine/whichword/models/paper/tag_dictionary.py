"""What is known of parts of speech: each word's tags, and how often tags follow one another."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from whichword.models.file import pack_words, unpack_words
from whichword.text.arrays import Ints

EDGE = "EDGE"
"""Stands for what lies beyond either end of a passage. It is also tag number 0."""
# Trigrams see only tags, and need fine ones. Collocations can test for the word itself, so they
# take the broad categories of the paper's Table 5.
_BROADER = {
    **dict.fromkeys(["V-S", "V-ED", "V-EN", "V-ING"], "V"),
    **dict.fromkeys(["STOP", "COMMA"], "PUNC"),
    **{"NAME": "NS", "PRO-POSS": "DET", "PRO-OBJ": "PRO", "SUB": "CONJ", "BE-ING": "BE"},
}


@dataclass(frozen=True, eq=False)
class TagDictionary:
    """The entries of word `n` are those from `starts[n]` up to `starts[n + 1]`."""

    tag_names: Sequence[str]
    words: Sequence[str]
    starts: Ints
    tags: Ints
    counts: Ints
    trigrams: Ints
    _elements: dict[str, tuple[str, ...]] = field(default_factory=dict, repr=False)

    @classmethod
    def from_counts(
        cls, tag_names: Sequence[str], counts: Mapping[str, Mapping[str, int]], trigrams: Ints
    ) -> Self:
        words = sorted(counts)
        entries = [entry for word in words for entry in sorted(counts[word].items())]
        return cls(
            tag_names,
            words,
            starts=np.cumsum([0, *(len(counts[word]) for word in words)]),
            tags=np.array([tag_names.index(tag) for tag, _ in entries], np.uint8),
            counts=np.array([count for _, count in entries], np.uint32),
            trigrams=trigrams,
        )

    def entries(self, word: str) -> slice | None:
        number = self._numbers.get(word)
        return None if number is None else slice(*self.starts[number : number + 2].tolist())

    def elements(self, word: str) -> tuple[str, ...]:
        """What a collocation may test for where `word` stands: the word, and its tag set."""
        if word in self._elements:
            return self._elements[word]
        if (entries := self.entries(word)) is None:
            # A word that is in no dictionary is nearly always a noun or a name.
            return word, "PUNC" if word == EDGE else "NS"
        names = (self.tag_names[tag] for tag in self.tags[entries])
        self._elements[word] = (word, *{_BROADER.get(name, name) for name in names})
        return self._elements[word]

    def to_arrays(self) -> dict[str, NDArray[Any]]:
        return {
            "tag_names": pack_words(self.tag_names),
            "words": pack_words(self.words),
            "sizes": np.diff(self.starts).astype(np.uint8),
            "tags": self.tags,
            "tag_counts": self.counts,
            "trigrams": self.trigrams,
        }

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, NDArray[Any]]) -> Self:
        names, words = unpack_words(arrays["tag_names"]), unpack_words(arrays["words"])
        starts = np.concatenate([[0], np.cumsum(arrays["sizes"], dtype=np.int64)])
        tags, counts, trigrams = arrays["tags"], arrays["tag_counts"], arrays["trigrams"]
        if (
            not tags.shape == counts.shape == (starts[len(words)],)
            or trigrams.shape != (len(names),) * 3
            or tags.max(initial=0) >= len(names)
        ):
            raise ValueError("the parts of the tag dictionary disagree")
        return cls(names, words, starts, tags, counts, trigrams)

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {word: number for number, word in enumerate(self.words)}
