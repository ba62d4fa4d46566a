"""Tokens as the numbers that the fitted model reads, in training and in checking."""

from collections.abc import Sequence

import numpy as np

from whichword.text.arrays import Ints
from whichword.text.eligibility import title_cased
from whichword.text.tokens import Tokens
from whichword.text.words import BOUNDARY, Case

UNKNOWN = "UNKNOWN"
NOTHING = ""
"""The entry for a span of no words. An entry with a space in it is a span of two."""
RESERVED = (BOUNDARY, UNKNOWN, NOTHING)
SHAPES = 2 * len(Case)


def ending_of(key: str) -> str:
    """The entry that stands for every rare word with this ending."""
    return "-" + key[-3:]


class Lexicon:
    """Entry 0 is the boundary; a word with no entry of its own is read by its ending."""

    def __init__(self, entries: Sequence[str]) -> None:
        self.entries = entries
        self.numbers = {entry: number for number, entry in enumerate(entries)}
        self._unknown = self.numbers[UNKNOWN]

    def __len__(self) -> int:
        return len(self.entries)

    def encode(self, keys: Sequence[str]) -> Ints:
        find, unknown = self.numbers.get, self._unknown
        return np.array(
            [n if (n := find(key)) is not None else find(ending_of(key), unknown) for key in keys],
            np.int32,
        )

    def phrase_table(self) -> Ints:
        """Two rows: the sorted codes of the phrases' two words, and the phrases' own entries."""
        size, numbers = len(self), self.numbers
        parts = {number: entry.split() for entry, number in numbers.items() if " " in entry}
        codes = sorted((numbers[a] * size + numbers[b], number) for number, (a, b) in parts.items())
        return np.array([*codes, (size * size, 0)], np.int64).T.copy()


def phrases_of(firsts: Ints, seconds: Ints, table: Ints, size: int) -> Ints:
    """The entry of each two words, or 0. `table` is the `phrase_table` of a lexicon this `size`."""
    codes = firsts.astype(np.int64) * size + seconds
    places = np.searchsorted(table[0], codes)
    return np.asarray(table[1][places] * (table[0][places] == codes))


def shapes_of(tokens: Tokens) -> Ints:
    """Letter case and spacing. Capitals that are only the style of a heading do not count."""
    follows_boundary = np.roll(tokens.ids == 0, 1)
    unstyled = np.minimum(tokens.cases, follows_boundary)
    cases = np.where(title_cased(tokens)[tokens.passages], unstyled, tokens.cases)
    return np.asarray(2 * cases + tokens.glued, np.int8)
