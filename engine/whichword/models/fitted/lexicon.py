"""Tokens as the numbers that the fitted model reads, in training and in checking."""

from collections.abc import Sequence

import numpy as np

from whichword.text.arrays import Ints
from whichword.text.eligibility import title_cased
from whichword.text.tokens import Tokens, once_for_tokens
from whichword.text.words import BOUNDARY, NUMBER, Case

UNKNOWN = "UNKNOWN"
NOTHING = ""
"""The entry for a span of no words. An entry with a space in it is a span of two."""
ONE = "1"
"""The only number that takes a singular."""
RESERVED = (BOUNDARY, UNKNOWN, NOTHING)
RARE_PLURAL, RARE_POSSESSIVE, RARE_PLURAL_POSSESSIVE = "-s", "-'s", "-s'"
SHAPES = 2 * len(Case)


def keys_of(tokens: Tokens) -> list[str]:
    """A key for each spelling, as the lexicon has them."""
    return [ONE if s == ONE else key for s, key in zip(tokens.spellings, tokens.keys, strict=True)]


def ending_of(key: str) -> str:
    """The entry that stands for every rare word with this ending."""
    if key.endswith("'s"):
        return RARE_POSSESSIVE
    return RARE_PLURAL if key[-1:] == "s" and key[-2:-1] not in "isu" else "-" + key[-3:]


def is_ending(entry: str) -> bool:
    return len(entry) > 1 and entry[0] == "-"


def parts_of(entry: str) -> list[str]:
    """The tokens of an entry. The apostrophe of a plural possessive is a token of its own."""
    return [entry[:-1], "'"] if entry.endswith("s'") else entry.split()


class Lexicon:
    """Entry 0 is the boundary; a word with no entry of its own is read by its ending."""

    def __init__(self, entries: Sequence[str]) -> None:
        self.entries = entries
        self.numbers = dict(zip(entries, range(len(entries)), strict=True))
        self._unknown = self.numbers[UNKNOWN]
        self.encode_tokens = once_for_tokens(lambda row: self.encode(keys_of(row))[row.ids])

    def __len__(self) -> int:
        return len(self.entries)

    def encode(self, keys: Sequence[str]) -> Ints:
        find = self.numbers.get
        return np.array([n if (n := find(k)) is not None else self._rare(k) for k in keys], "i4")

    def phrase_table(self) -> Ints:
        """Two rows: the sorted codes of the phrases' two tokens, and the phrases' own entries."""
        size, numbers = len(self), self.numbers
        parts = ((number, parts_of(entry)) for entry, number in numbers.items())
        codes = sorted((numbers[p[0]] * size + numbers[p[1]], n) for n, p in parts if len(p) == 2)
        return np.array([*codes, (size * size, 0)], np.int64).T.copy()

    def _rare(self, key: str) -> int:
        # The models of earlier releases read 1 as any number, and three letters of every ending.
        find = self.numbers.get
        if key == ONE:
            return find(NUMBER, self._unknown)
        return find(ending_of(key)) or find("-" + key[-3:], self._unknown)


def phrases_of(firsts: Ints, seconds: Ints, table: Ints, size: int) -> Ints:
    """The entry of each two words, or 0. `table` is the `phrase_table` of a lexicon this `size`."""
    codes = firsts.astype(np.int64) * size + seconds
    places = np.searchsorted(table[0], codes)
    return np.asarray(table[1][places] * (table[0][places] == codes))


@once_for_tokens
def shapes_of(tokens: Tokens) -> Ints:
    """Letter case and spacing. Capitals that are only the style of a heading do not count."""
    follows_boundary = np.roll(tokens.ids == 0, 1)
    unstyled = np.minimum(tokens.cases, follows_boundary)
    cases = np.where(title_cased(tokens)[tokens.passages], unstyled, tokens.cases)
    return np.asarray(2 * cases + tokens.glued, np.int8)
