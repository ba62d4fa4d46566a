"""The one tokeniser, shared by training and checking."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, wraps
from itertools import count
from typing import TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from whichword.text.arrays import Bools, Ints
from whichword.text.words import BOUNDARY, INVISIBLE, case_of, key_of

_Result = TypeVar("_Result")

_LETTERS = rf"\w[\w\u0300-\u036f{INVISIBLE}]*+"
_TOKEN = re.compile(
    rf"""(?![ ]) (
        [a-zA-Z]++ (?=[ ])                               # a short cut for most words
      | {_LETTERS} (?: ://[^\s\0<>"]*(?<![.,;:!?)\]'’”])  # an address
                     | (?: ['’.@\\]{_LETTERS}            # it's, e.g, os.path, me@host
                         | (?<=\d)[,:]\d\w*+             # 1,000 and 12:30
                       )*+ )
      | (?<![^\s\0(]) (?:~|\.\.?)? (?:/[\w.-]*\w)++ /?    # a path
      | [^\s{INVISIBLE}]
    )""",
    re.VERBOSE,
)


@dataclass(frozen=True, eq=False)
class Tokens:
    """The tokens of several passages in one row, with a `BOUNDARY` before and after each passage.

    A token's place in the row is its position. Whatever depends only on spelling is held once,
    in `spellings` and `keys`, and reached through `ids`.
    """

    spellings: list[str]
    keys: list[str]
    ids: Ints
    starts: Ints
    """Where each token starts in the text of its own passage."""
    glued: Bools
    """Whether each token follows the one before it with no space."""
    passages: Ints
    """The passage of each token; a boundary belongs to the passage that it opens."""
    boundaries: Ints
    """The positions of the boundaries: one more than there are passages."""

    def __len__(self) -> int:
        return len(self.ids)

    def spelling(self, position: int) -> str:
        return self.spellings[int(self.ids[position])]

    def key(self, position: int) -> str:
        return self.keys[int(self.ids[position])]

    def phrase(self, position: int, length: int) -> str:
        return " ".join(map(self.key, range(position, position + length)))

    @cached_property
    def ids_by_key(self) -> dict[str, list[int]]:
        ids: dict[str, list[int]] = {}
        for number, key in enumerate(self.keys):
            ids.setdefault(key, []).append(number)
        return ids

    @cached_property
    def is_word(self) -> Bools:
        """Whether each token is a word, and not a mark, a number or a placeholder."""
        return np.array([key[0].islower() for key in self.keys])[self.ids]

    @cached_property
    def is_mark(self) -> Bools:
        """Whether each token is punctuation, a symbol or a boundary."""
        return np.array([not key[0].isalnum() for key in self.keys])[self.ids]

    @cached_property
    def cases(self) -> Ints:
        """The `Case` of each token."""
        return np.array([case_of(spelling) for spelling in self.spellings], np.int8)[self.ids]

    def around(self, positions: Ints, offsets: Sequence[int] | Ints) -> Ints:
        """A row of neighbours' positions for each offset; past a passage's end is its boundary."""
        passages = self.passages[positions]
        shifted = positions + np.asarray(offsets)[:, None]
        first, last = self.boundaries[passages], self.boundaries[passages + 1]
        return np.asarray(np.minimum(np.maximum(shifted, first), last))

    def outside(self, positions: Ints, lengths: Ints, reach: int) -> Ints:
        """As `around` from -reach to reach, but offsets above 0 count from each span's end."""
        passages = self.passages[positions]
        rows = positions + np.arange(-reach, reach + 1)[:, None]
        rows[reach + 1 :] += lengths - 1
        np.maximum(rows[:reach], self.boundaries[passages], out=rows[:reach])
        np.minimum(rows[reach:], self.boundaries[passages + 1], out=rows[reach:])
        return np.asarray(rows)


def once_for_tokens(work: Callable[[Tokens], _Result]) -> Callable[[Tokens], _Result]:
    """Keeps the result for as long as the tokens live. It must not refer to them."""
    results: WeakKeyDictionary[Tokens, _Result] = WeakKeyDictionary()

    @wraps(work)
    def remembering(tokens: Tokens) -> _Result:
        if tokens not in results:
            results[tokens] = work(tokens)
        return results[tokens]

    return remembering


def tokenise(passages: Sequence[str]) -> Tokens:
    text = BOUNDARY.join(["", *(passage.replace(BOUNDARY, " ") for passage in passages), ""])
    parts = _TOKEN.split(text)
    lengths = np.fromiter(map(len, parts), np.int32, len(parts))
    written = parts[1::2]
    numbering: dict[str, int] = defaultdict(count().__next__)
    # numpy indexes fastest with its own size of integer.
    ids = np.fromiter(map(numbering.__getitem__, written), np.intp, len(written))
    is_boundary = ids == 0
    boundaries = np.flatnonzero(is_boundary)
    passage_of = np.cumsum(is_boundary) - 1
    starts = np.cumsum(lengths, dtype=np.int32)[:-1:2]
    glued = (lengths[:-1:2] == 0) & ~is_boundary
    glued[boundaries[:-1] + 1] = False
    return Tokens(
        spellings=list(numbering),
        keys=[key_of(spelling) for spelling in numbering],
        ids=ids,
        starts=starts - starts[boundaries][passage_of] - 1,
        glued=glued,
        passages=passage_of,
        boundaries=boundaries,
    )
