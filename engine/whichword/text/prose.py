"""The prose of a document, as a reader sees it, tied to its place in the source."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Passage:
    """Prose that is read as a whole: a paragraph, a heading, a list item, a table cell."""

    text: str

    def source_span(self, start: int, end: int) -> tuple[int, int] | None:
        """The source of `text[start:end]`, or None if replacing it there could damage markup."""
        return start, end

    def source_for(self, word: str, start: int) -> str:
        """What to write in the source so that `word` stands at `text[start]`."""
        return word


@dataclass(frozen=True, slots=True)
class Prose:
    passages: list[tuple[int, Passage]]
    """Each passage with the source offset that its spans count from."""
    muted: list[tuple[int, int]]
    """Spans of the source in which a directive turns findings off."""
