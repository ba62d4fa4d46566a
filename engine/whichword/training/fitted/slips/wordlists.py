"""The lists of words that rivals are generated from."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from itertools import permutations
from pathlib import Path

from whichword.lists import rows_in
from whichword.training.fixes import Pair

Confusions = dict[Pair, frozenset[str]]
"""Each pair with the traits that make it more or less likely."""
WELL_KNOWN = "well-known"
"""The trait of a pair that a list names."""


@dataclass(frozen=True)
class Vocabulary:
    counts: Mapping[str, int]
    """The corpus's uses of each word in lower case, which leaves names out."""
    listed: Collection[str]
    """The words that a dictionary has in lower case."""

    def count(self, word: str) -> int:
        return self.counts.get(word, 0)

    def used(self, fewest: int) -> set[str]:
        return {word for word, count in self.counts.items() if count >= fewest}


def listed_sets(name: str) -> list[list[str]]:
    """The lines of a list in `data`."""
    return rows_in(Path(__file__).with_name("data") / name)


def listed_pairs(name: str) -> set[Pair]:
    """Every ordered pair within each line."""
    return {pair for words in listed_sets(name) for pair in permutations(words, 2)}
