"""Text with its line table: the one place where code points become LSP positions, and back."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from lsprotocol import types
from numpy.typing import NDArray

# For each position encoding: the codec, and the bytes in one of its units.
ENCODINGS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}

LSP_LINE_END = re.compile(r"\r\n?|\n")
LINE_FEED = re.compile(r"\n")
_SURROGATE = re.compile(r"[\ud800-\udfff]")


@dataclass(frozen=True, eq=False)
class Text:
    """One version of a document. It never changes, so any thread may read it."""

    content: str
    _line_starts: NDArray[np.int64]
    _encoding: str
    _line_end: re.Pattern[str]

    @classmethod
    def of(cls, content: str, encoding: str, line_end: re.Pattern[str] = LSP_LINE_END) -> Self:
        return cls("", np.zeros(1, np.int64), encoding, line_end)._spliced(0, 0, content)

    def edited(self, change: types.TextDocumentContentChangeEvent) -> Self:
        if isinstance(change, types.TextDocumentContentChangePartial):
            return self._spliced(*self.span(change.range), change.text)
        return self._spliced(0, len(self.content), change.text)

    def span(self, where: types.Range) -> tuple[int, int]:
        start, end = self.offset(where.start), self.offset(where.end)
        return min(start, end), max(start, end)

    def offset(self, position: types.Position) -> int:
        """A position past the end of its line, or of the text, stands for that end."""
        start, end = self.line_span(position.line)
        codec, unit = ENCODINGS[self._encoding]
        # No character is narrower than one unit, so the rest of a long line can be left alone.
        head = self.content[start : min(end, start + position.character)]
        return start + len(head.encode(codec)[: position.character * unit].decode(codec, "ignore"))

    def line_span(self, line: int) -> tuple[int, int]:
        """Where the line starts, and where its line end does."""
        bounds = [*self._line_starts[line : line + 2].tolist(), *[len(self.content)] * 2]
        start, end = bounds[:2]
        if line + 1 < len(self._line_starts):
            crlf = self._line_end is LSP_LINE_END and self.content.endswith("\r\n", start, end)
            end -= 2 if crlf else 1
        return start, end

    def positions(self, offsets: Iterable[int]) -> Iterator[tuple[int, int]]:
        """The line and column of each offset. Ascending ones take one pass, even on a long line."""
        codec, unit = ENCODINGS[self._encoding]
        wanted = list(offsets)
        lines = np.searchsorted(self._line_starts, wanted, side="right") - 1
        starts = self._line_starts[lines].tolist()
        reached = column = 0
        for offset, line, start in zip(wanted, lines.tolist(), starts, strict=True):
            if not start < reached <= offset:
                reached, column = start, 0
            column += len(self.content[reached:offset].encode(codec)) // unit
            reached = offset
            yield line, column

    def range(self, start: int, end: int) -> types.Range:
        return self.ranges([(start, end)])[0]

    def ranges(self, spans: Iterable[tuple[int, int]]) -> list[types.Range]:
        ends = [types.Position(*p) for p in self.positions(end for span in spans for end in span)]
        return list(map(types.Range, ends[::2], ends[1::2]))

    def _spliced(self, start: int, end: int, insert: str) -> Self:
        # A lone surrogate cannot be encoded; U+FFFD is as wide in every encoding.
        insert = _SURROGATE.sub("\ufffd", insert)
        content = "".join((self.content[:start], insert, self.content[end:]))
        # An edit can join or split a CRLF at either edge, so look one character further.
        low, high = max(start - 1, 0), start + len(insert)
        line_ends = self._line_end.finditer(content, low, high + 1)
        inner = np.fromiter((match.end() for match in line_ends), np.int64)
        before, after = np.searchsorted(self._line_starts, [low, end], side="right")
        shift = len(content) - len(self.content)
        parts = self._line_starts[:before], inner[inner <= high], self._line_starts[after:] + shift
        return replace(self, content=content, _line_starts=np.concatenate(parts))
