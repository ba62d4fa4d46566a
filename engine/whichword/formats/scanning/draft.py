"""Where a format writes the prose that it selects."""

import re
from array import array
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import pairwise

from whichword.errors import WhichwordError
from whichword.formats.scanning.breaks import break_is_final, leads_on
from whichword.formats.scanning.directives import (
    DAMAGE,
    HOLD,
    RELEASE,
    UNREAD,
    Directive,
    find_directives,
)
from whichword.text.prose import AS_TYPED, NOWHERE, Passage

MAX_NESTING = 100

IN_COLUMNS = range(1)
"""The growth of a table's cell: it keeps its width, and no correction crosses its line ends."""

_WORD = re.compile(r"(?<![^\W\d_])(?!(?:CODE|MATH|URL)\b)[^\W\d_]")
_WORD_NOT_SUFFIX = re.compile(r"(?!(?:e?[sd]|ing|th|st|[nr]d|ers?|able|ly|ness|ify)\b)[^\W\d_]")
_LETTER_AS_NAME = re.compile(r"(?<=[*_/>{\[])[aA](?=[*_/<}\]])")
_LONE_LETTER = re.compile(r"(?<![\w'’])[^\W\d_]\Z")
_APART = -2
"""A value of `_kept_to`: the next word must be parted from the last by a space."""
_Unfinished = tuple[list[str], "array[int]", int, tuple[str, str], bool, bool]


def check_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise WhichwordError(f"markup is nested deeper than the limit of {MAX_NESTING} levels")


class Draft:
    """The passages and directives of one block. Offsets that it is given are into `text`."""

    def __init__(self, text: str, base: int) -> None:
        self.text = text
        self.apostrophes = AS_TYPED
        """How to write apostrophes in the passages that end from now on."""
        self.growth: range | None = None
        """The `Passage.growth` of the passages that end from now on."""
        self.freezes = False
        """Whether to `freeze` every passage that ends from now on, as in a block quotation."""
        self.shift = -base
        """What turns an offset into `text` into one from the start of the block."""
        self._passages: list[Passage] = []
        self._directives: list[Directive] = []
        self._interrupted: list[_Unfinished] = []
        self._pieces: list[str] = []
        self._runs = array("i")
        self._length = 0
        self._kept_to = NOWHERE
        self._is_heading = self._is_frozen = False

    def keep(self, start: int, end: int) -> None:
        """Add text as it stands."""
        if start >= end:
            return
        if start == self._kept_to:
            self._runs[-1] = end + self.shift
        elif end - start == 1 and _LETTER_AS_NAME.match(self.text, start):
            self.insert(self.text[start])  # Emphasised, it is more often a variable than a word.
            return
        else:
            if self._kept_to == _APART and _WORD_NOT_SUFFIX.match(self.text, start, end):
                self.insert(" ")
            self._runs.extend((self._length, start + self.shift, end + self.shift))
        self._pieces.append(self.text[start:end])
        self._length += end - start
        self._kept_to = end

    def substitute(self, start: int, end: int, text: str) -> None:
        """Add what an entity or an escape stands for."""
        self._add(text, start + self.shift, end + self.shift)

    def insert(self, text: str) -> None:
        """Add context that is never corrected."""
        self._add(text, NOWHERE, NOWHERE)

    def placeholder(self, word: str = "CODE") -> None:
        last = self._pieces[-1] if self._pieces else ""
        if last not in (word, f" {word}"):
            self.insert(f" {word}" if last[-1:].isalnum() else word)
            self._kept_to = _APART

    def gap(self) -> None:
        """Markup that shows nothing, but parts the words on its two sides."""
        if self._pieces and self._pieces[-1][-1].isalnum():
            self._kept_to = _APART

    def wrap(self, start: int, end: int) -> None:
        """Add the end of a line and the next one's margin, which a correction may reach across."""
        if end - start == 1:
            self.keep(start, end)
        else:
            self.substitute(start, end, " ")

    def line_break(self, position: int, gap: str = " ") -> None:
        """Add a forced break, which ends the passage unless the sentence goes on at `position`."""
        if not self._is_heading and break_is_final(self._tail(), self.text, position):
            self.end_passage()
        else:
            self.insert(gap)

    def note_mark(self) -> None:
        """A footnote's mark vanishes, unless the sentence uses it as a word: "see [1] for"."""
        tail = self._tail()
        if not tail.strip() or (tail[-1].isspace() and leads_on(tail)):
            self.placeholder()

    def script(self) -> None:
        """A superscript or subscript makes a symbol of a lone letter, and else is a note's mark."""
        if _LONE_LETTER.search(self._tail()):
            self.insert("_1")
        else:
            self.note_mark()

    def mark_heading(self) -> None:
        """Links can name the passage under way by its words."""
        self._is_heading = True

    def freeze(self) -> None:
        """Something may rely on the exact words of the passage under way."""
        self._is_frozen = True

    def comment(self, start: int, end: int) -> None:
        """Take note of any directives in a comment."""
        if self.text.find("whichword:", start, end) >= 0:
            self._directives += find_directives(self.text, start, end, self.shift)

    def adopt(self, passages: Iterable[Passage], directives: Iterable[Directive] = ()) -> None:
        """Add what was read from a decoded copy. Its offsets count from the block's start."""
        self._passages += passages
        self._directives += directives

    def hold(self, start: int, end: int | None = None) -> None:
        """Corrections from here, up to `end` if there is one, are shown but not made unasked."""
        self._directives.append(Directive(start + self.shift, HOLD))
        if end is not None:
            self._directives.append(Directive(end + self.shift, RELEASE))

    def quotation(self, position: int, *, opens: bool) -> None:
        """The start or the end of a quotation that may run over several blocks."""
        command = HOLD if opens else RELEASE
        self._directives.append(Directive(position + self.shift, command, "quotation"))

    def unread(self, position: int, reason: str) -> None:
        self._directives.append(Directive(position + self.shift, UNREAD, reason))

    def damage(self, position: int, cause: str) -> None:
        """The structure is broken here, so all that was read is a guess."""
        self._directives.append(Directive(position + self.shift, DAMAGE, cause))

    def end_passage(self) -> None:
        if self._pieces:
            text = "".join(self._pieces)
            if text[1:2].islower() or _WORD.search(text):
                runs = _cut_at_lines(text, self._runs) if self.growth is IN_COLUMNS else self._runs
                growth = range(0) if self._is_frozen or self.freezes else self.growth
                self._passages.append(
                    Passage(text, runs, self.apostrophes, self._is_heading, growth)
                )
            self._begin()
        self._is_heading = self._is_frozen = False

    def begin_aside(self) -> None:
        """Interrupt the passage for another, such as a footnote."""
        marks = self.apostrophes, self._is_heading, self._is_frozen
        self._interrupted.append((self._pieces, self._runs, self._length, *marks))
        check_nesting(len(self._interrupted))
        self._begin()
        self._is_heading = self._is_frozen = False

    def end_aside(self) -> None:
        self.end_passage()
        unfinished = self._interrupted.pop()
        self._pieces, self._runs, self._length = unfinished[:3]
        self.apostrophes, self._is_heading, self._is_frozen = unfinished[3:]

    @contextmanager
    def excerpt(self, text: str, start: int) -> Iterator["Draft"]:
        """Read `text` in place of what is at `start`: a copy with its margins blanked, say."""
        outer = self.text
        self.text, self.shift, self._kept_to = text, self.shift + start, NOWHERE
        yield self
        self.text, self.shift, self._kept_to = outer, self.shift - start, NOWHERE

    def finish_block(self, next_base: int) -> tuple[tuple[Passage, ...], tuple[Directive, ...]]:
        while self._interrupted:
            self.end_aside()
        self.end_passage()
        block = tuple(self._passages), tuple(self._directives)
        self._passages, self._directives = [], []
        self.shift, self.apostrophes, self.growth = -next_base, AS_TYPED, None
        self.freezes = False
        return block

    def _tail(self) -> str:
        return "".join([piece[-60:] for piece in self._pieces[-6:]])

    def _begin(self) -> None:
        self._pieces, self._runs, self._length, self._kept_to = [], array("i"), 0, NOWHERE

    def _add(self, text: str, start: int, end: int) -> None:
        if text:
            self._runs.extend((self._length, start, end))
            self._pieces.append(text)
            self._length += len(text)
            self._kept_to = NOWHERE


def _cut_at_lines(text: str, runs: "array[int]") -> "array[int]":
    """The same runs, with each line end in them tied to no source."""
    cut = array("i")
    for run, (first, stop) in enumerate(pairwise([*runs[::3], len(text)])):
        start, end = runs[3 * run + 1 : 3 * run + 3]
        while start != NOWHERE and (line_end := text.find("\n", first, stop)) >= 0:
            line_source = start + line_end - first
            cut.extend((first, start, line_source, line_end, NOWHERE, NOWHERE))
            first, start = line_end + 1, line_source + 1
        cut.extend((first, start, end))
    return cut
