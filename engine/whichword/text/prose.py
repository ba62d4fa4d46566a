"""The prose of a document, as a reader sees it, tied to its place in the source."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple, overload

from whichword.text.arrays import Ints
from whichword.text.layout import keeps_lines
from whichword.text.quotations import quoted_spans

NOWHERE = -1
"""The source offset of text that must not be edited: placeholders, and words that are labels."""
AS_TYPED = ("'", "’")


@dataclass(frozen=True, slots=True)
class Passage:
    """Prose that is read as a whole: a paragraph, a heading, a list item, a table cell."""

    text: str
    runs: Sequence[int] = field(default=(), hash=False)
    """Three numbers for each stretch of `text`: its start there, its start and end in the source.

    With no runs, `text` is a copy of the source.
    """
    apostrophes: tuple[str, str] = AS_TYPED
    """How the source writes a straight and a curly apostrophe here."""
    is_heading: bool = False
    """Whether links can name it by its words."""
    growth: range | None = None
    """By how much a correction may lengthen the source, where layout depends on it."""
    escape: Callable[[str, str], str] | None = None
    """For a source that escapes more than apostrophes: takes the arguments of `source_for`."""
    is_string: bool = False
    """Whether it is a program's message: terser than prose, so a finding needs more evidence."""

    @property
    def heading(self) -> str:
        """The words by which links can name it, with a line end wherever markup parts them."""
        if not self.is_heading:
            return ""
        text = self.text.replace("\n", " ")
        return "\n".join(text[a:b] for a, b in pairwise([0, *self.runs[3::3], len(text)]))

    def is_quoted(self, start: int, end: int) -> bool:
        """Whether this span of the source lies in a quotation, even in part."""
        quoted = quoted_spans(self.text)
        if not quoted:
            return False
        first, last = self._text_offset(start), self._text_offset(end - 1)
        return any(opens <= last and first < closes for opens, closes in quoted)

    def _text_offset(self, offset: int) -> int:
        runs = self.runs
        for at, start, end in zip(runs[::3], runs[1::3], runs[2::3], strict=True):
            if start <= offset < end:
                return at + offset - start
        return offset if not runs else len(self.text) - 1

    def source_span(self, start: int, end: int) -> tuple[int, int] | None:
        """The source of `text[start:end]`, or None if replacing it there could damage markup."""
        runs = self.runs
        if not runs:
            return start, end
        firsts = range(0, len(runs), 3)
        first = firsts[bisect_right(firsts, start, key=runs.__getitem__) - 1]
        last = firsts[bisect_right(firsts, end - 1, key=runs.__getitem__) - 1]
        if runs[first + 1] == NOWHERE or any(
            runs[run + 2] != runs[run + 4] for run in range(first, last, 3)
        ):
            return None
        last_end = runs[last + 3] if last + 3 < len(runs) else len(self.text)
        return runs[first + 1] + start - runs[first], runs[last + 2] - (last_end - end)

    def source_for(self, words: str, replaced: str = "") -> str:
        """What to write in place of the source `replaced`, so that `words` stand in the text."""
        if self.apostrophes != AS_TYPED:
            straight, curly = self.apostrophes
            words = words.translate({ord("'"): straight, ord("’"): curly})
        return self.escape(words, replaced) if self.escape else words


class PlacedPassages(Sequence[tuple[int, Passage]]):
    """Pairs of an offset and a passage, kept in two columns so that an edit moves all at once."""

    def __init__(self, bases: Ints, passages: list[Passage]) -> None:
        self.bases, self.passages = bases, passages

    def __len__(self) -> int:
        return len(self.passages)

    def __iter__(self) -> Iterator[tuple[int, Passage]]:
        return zip(self.bases.tolist(), self.passages, strict=True)

    @overload
    def __getitem__(self, index: int) -> tuple[int, Passage]: ...
    @overload
    def __getitem__(self, index: slice) -> "PlacedPassages": ...
    def __getitem__(self, index: int | slice) -> "tuple[int, Passage] | PlacedPassages":
        if isinstance(index, slice):
            return PlacedPassages(self.bases[index], self.passages[index])
        return int(self.bases[index]), self.passages[index]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    def __repr__(self) -> str:
        return repr(list(self))


class Unread(NamedTuple):
    """A part of a document that holds text, and could not be read."""

    offset: int
    reason: str


@dataclass(frozen=True, slots=True)
class Prose:
    passages: Sequence[tuple[int, Passage]]
    """Each passage with the source offset that its spans count from."""
    muted: list[tuple[int, int]]
    """Spans of the source in which a directive turns findings off: sorted, and not overlapping."""
    linked: Container[str] = field(default=(), compare=False)
    """The `Passage.heading`s that the document links to."""
    off_since: int | None = None
    """The offset of a `whichword: off` that no `on` follows."""
    is_english: bool = True
    """False for a document that says it is in another language, and so has no passages."""
    held: Sequence[tuple[int, int]] = ()
    """Spans of the source whose wording may be relied on: sorted, and not overlapping."""
    unread: Sequence[Unread] = field(default=(), compare=False)
    damage: str | None = None
    """What is wrong with a document that was read all the same. Nothing in it is fixed unasked."""
    source: str = field(default="", compare=False, repr=False)

    def word_count(self) -> int:
        return sum(len(passage.text.split()) for _, passage in self.passages)

    def may_fix(self, passage: Passage, start: int, end: int, replacement: str) -> bool:
        """Whether this span of the source may be replaced unasked. It is flagged either way."""
        held = bisect_left(self.held, (end, 0)) - 1
        if self.damage or (held >= 0 and self.held[held][1] > start):
            return False
        if passage.growth is not None and len(replacement) - (end - start) not in passage.growth:
            return False
        base = self.passages[bisect_right(self.passages, start, key=itemgetter(0)) - 1][0]
        return (
            keeps_lines(self.source, start, end, replacement)
            and not passage.is_quoted(start - base, end - base)
            and passage.heading not in self.linked
        )
