"""The prose of a document, as a reader sees it, tied to its place in the source."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, field
from typing import overload

from whichword.text.arrays import Ints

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


@dataclass(frozen=True, slots=True)
class Prose:
    passages: Sequence[tuple[int, Passage]]
    """Each passage with the source offset that its spans count from."""
    muted: list[tuple[int, int]]
    """Spans of the source in which a directive turns findings off: sorted, and not overlapping."""
    linked: Container[Passage] = field(default=(), compare=False)
    """The headings that something links to."""
    off_since: int | None = None
    """The offset of a `whichword: off` that no `on` follows."""
    is_english: bool = True
    """False for a document that says it is in another language, and so has no passages."""
    held: Sequence[tuple[int, int]] = ()
    """Spans of the source whose wording may be relied on: sorted, and not overlapping."""

    def may_fix(self, passage: Passage, start: int, end: int, replacement: str) -> bool:
        """Whether this span of the source may be replaced unasked. It is flagged either way."""
        held = bisect_left(self.held, (end, 0)) - 1
        if held >= 0 and self.held[held][1] > start:
            return False
        if passage.growth is not None and len(replacement) - (end - start) not in passage.growth:
            return False
        return passage not in self.linked
