"""The prose of a document, as a reader sees it, tied to its place in the source."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field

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

    def source_for(self, word: str) -> str:
        """What to write in the source so that `word` stands in the text."""
        if self.apostrophes == AS_TYPED:
            return word
        straight, curly = self.apostrophes
        return word.translate({ord("'"): straight, ord("’"): curly})


@dataclass(frozen=True, slots=True)
class Prose:
    passages: list[tuple[int, Passage]]
    """Each passage with the source offset that its spans count from."""
    muted: list[tuple[int, int]]
    """Spans of the source in which a directive turns findings off: sorted, and not overlapping."""
