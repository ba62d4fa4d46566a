"""Where a format writes the prose that it selects."""

import re
from array import array
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from whichword.errors import WhichwordError
from whichword.formats.scanning.directives import HOLD, RELEASE, Directive, find_directives
from whichword.text.prose import AS_TYPED, NOWHERE, Passage

MAX_NESTING = 100

_LETTER = re.compile(r"[^\W\d_]")
_Unfinished = tuple[list[str], "array[int]", int, tuple[str, str]]


def check_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise WhichwordError(f"markup is nested deeper than the limit of {MAX_NESTING} levels")


class Draft:
    """The passages and directives of one block. Offsets that it is given are into `text`."""

    def __init__(self, text: str, base: int) -> None:
        self.text = text
        self.apostrophes = AS_TYPED
        """How to write apostrophes in the passages that end from now on."""
        self._shift = -base
        self._passages: list[Passage] = []
        self._directives: list[Directive] = []
        self._interrupted: list[_Unfinished] = []
        self._pieces: list[str] = []
        self._runs = array("i")
        self._length = 0
        self._kept_to = NOWHERE

    def keep(self, start: int, end: int) -> None:
        """Add text as it stands."""
        if start >= end:
            return
        if start == self._kept_to:
            self._runs[-1] = end + self._shift
        else:
            self._runs.extend((self._length, start + self._shift, end + self._shift))
        self._pieces.append(self.text[start:end])
        self._length += end - start
        self._kept_to = end

    def substitute(self, start: int, end: int, text: str) -> None:
        """Add what an entity or an escape stands for."""
        self._add(text, start + self._shift, end + self._shift)

    def insert(self, text: str) -> None:
        """Add context that is never corrected."""
        self._add(text, NOWHERE, NOWHERE)

    def placeholder(self, word: str = "CODE") -> None:
        last = self._pieces[-1] if self._pieces else ""
        if last not in (word, f" {word}"):
            self.insert(f" {word}" if last[-1:].isalnum() else word)

    def comment(self, start: int, end: int) -> None:
        """Take note of any directives in a comment."""
        self._directives += find_directives(self.text, start, end, self._shift)

    def adopt(self, passages: Iterable[Passage], directives: Iterable[Directive] = ()) -> None:
        """Add what was read from a decoded copy. Its offsets count from the block's start."""
        self._passages += passages
        self._directives += directives

    def hold(self, start: int, end: int | None = None) -> None:
        """Corrections from here, up to `end` if there is one, are shown but not made unasked."""
        self._directives.append(Directive(start + self._shift, HOLD))
        if end is not None:
            self._directives.append(Directive(end + self._shift, RELEASE))

    def end_passage(self) -> None:
        if self._pieces:
            text = "".join(self._pieces)
            if _LETTER.search(text):
                self._passages.append(Passage(text, self._runs, self.apostrophes))
            self._begin()

    def begin_aside(self) -> None:
        """Interrupt the passage for another, such as a footnote."""
        self._interrupted.append((self._pieces, self._runs, self._length, self.apostrophes))
        check_nesting(len(self._interrupted))
        self._begin()

    def end_aside(self) -> None:
        self.end_passage()
        self._pieces, self._runs, self._length, self.apostrophes = self._interrupted.pop()

    @contextmanager
    def excerpt(self, text: str, start: int) -> Iterator["Draft"]:
        """Read `text` in place of what is at `start`: a copy with its margins blanked, say."""
        outer = self.text
        self.text, self._shift, self._kept_to = text, self._shift + start, NOWHERE
        yield self
        self.text, self._shift, self._kept_to = outer, self._shift - start, NOWHERE

    def finish_block(self, next_base: int) -> tuple[tuple[Passage, ...], tuple[Directive, ...]]:
        while self._interrupted:
            self.end_aside()
        self.end_passage()
        block = tuple(self._passages), tuple(self._directives)
        self._passages, self._directives = [], []
        self._shift, self.apostrophes = -next_base, AS_TYPED
        return block

    def _begin(self) -> None:
        self._pieces, self._runs, self._length, self._kept_to = [], array("i"), 0, NOWHERE

    def _add(self, text: str, start: int, end: int) -> None:
        if text:
            self._runs.extend((self._length, start, end))
            self._pieces.append(text)
            self._length += len(text)
            self._kept_to = NOWHERE
