"""Text with its line table: the one place where code points become LSP positions, and back."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np
from lsprotocol import types
from numpy.typing import NDArray

from whichword.formats import Edit, edit_between

Ints = NDArray[np.integer]

# For each position encoding: the codec, the bytes in one of its units, and the code points from
# which a character takes one more unit.
ENCODINGS = {
    "utf-8": ("utf-8", 1, (0x80, 0x800, 0x10000)),
    "utf-16": ("utf-16-le", 2, (0x10000,)),
    "utf-32": ("utf-32-le", 4, ()),
}

LSP_LINE_END = re.compile(r"\r\n?|\n")
LINE_FEED = re.compile(r"\n")
_SURROGATE = re.compile(r"[\ud800-\udfff]")
_CHUNK = 1 << 16


class ContentChange(NamedTuple):
    """An edit as a client sends it. Without a range, the text is the whole document."""

    range: types.Range | None
    text: str


@dataclass(frozen=True, eq=False)
class DocumentText:
    """One version of a document. It never changes, so any thread may read it."""

    content: str
    _line_starts: Ints
    _wide: Ints
    """The offset of each character that takes more than one unit, once for each further unit."""
    _encoding: str
    _line_end: re.Pattern[str]

    @classmethod
    def of(cls, content: str, encoding: str, line_end: re.Pattern[str] = LSP_LINE_END) -> Self:
        empty = cls("", np.zeros(1, np.int64), np.zeros(0, np.int64), encoding, line_end)
        return empty._spliced(0, 0, encodable(content))

    def edited(self, change: ContentChange) -> tuple[Self, Edit]:
        """The next version, and the least that differs, however much the client sent."""
        start, end = self.span(change.range) if change.range else (0, len(self.content))
        sent = encodable(change.text)
        least = edit_between(self.content[start:end], sent, 0, 0)
        edit = Edit(*(start + offset for offset in least))
        return self._spliced(edit.start, edit.old_end, sent[least.start : least.new_end]), edit

    def span(self, where: types.Range) -> tuple[int, int]:
        start, end = self.offset(where.start), self.offset(where.end)
        return min(start, end), max(start, end)

    def offset(self, position: types.Position) -> int:
        """A position past the end of its line, or of the text, stands for that end."""
        start, end = self.line_span(position.line)
        units = min(max(position.character, 0), 4 * (end - start))
        codec, unit, _ = ENCODINGS[self._encoding]
        # No character is narrower than one unit, so the rest of a long line can be left alone.
        head = self.content[start : min(end, start + units)]
        return start + len(head.encode(codec)[: units * unit].decode(codec, "ignore"))

    def line_span(self, line: int) -> tuple[int, int]:
        """Where the line starts, and where its line end does."""
        line = max(line, 0)
        bounds = [*self._line_starts[line : line + 2].tolist(), *[len(self.content)] * 2]
        start, end = bounds[:2]
        if line + 1 < len(self._line_starts):
            crlf = self._line_end is LSP_LINE_END and self.content.endswith("\r\n", start, end)
            end -= 2 if crlf else 1
        return start, end

    def positions(self, offsets: Ints | Sequence[int]) -> tuple[list[int], list[int]]:
        """The lines of the offsets, and their columns."""
        lines = self._line_starts.searchsorted(offsets, "right") - 1
        starts = self._line_starts[lines]
        further = self._wide.searchsorted(offsets) - self._wide.searchsorted(starts)
        return lines.tolist(), (offsets - starts + further).tolist()

    def range(self, start: int, end: int) -> types.Range:
        return self.ranges([start], [end])[0]

    def ranges(self, starts: Ints | Sequence[int], ends: Ints | Sequence[int]) -> list[types.Range]:
        firsts, lasts = (map(types.Position, *self.positions(at)) for at in (starts, ends))
        return list(map(types.Range, firsts, lasts))

    def _spliced(self, start: int, end: int, insert: str) -> Self:
        content = "".join((self.content[:start], insert, self.content[end:]))
        shift = len(content) - len(self.content)
        # An edit can join or split a CRLF at either edge, so look one character further.
        low, high = max(start - 1, 0), start + len(insert)
        line_ends = self._line_end.finditer(content, low, high + 1)
        inner = np.fromiter((match.end() for match in line_ends), np.int64)
        before, after = self._line_starts.searchsorted([low, end], "right")
        lines = self._line_starts[:before], inner[inner <= high], self._line_starts[after:] + shift
        before, after = self._wide.searchsorted([start, end])
        wide = self._wide[:before], *self._wide_in(insert, start), self._wide[after:] + shift
        return replace(
            self, content=content, _line_starts=np.concatenate(lines), _wide=np.concatenate(wide)
        )

    def _wide_in(self, insert: str, start: int) -> Iterable[Ints]:
        bounds = ENCODINGS[self._encoding][2]
        for at in range(0, len(insert) if bounds and not insert.isascii() else 0, _CHUNK):
            codes = np.frombuffer(insert[at : at + _CHUNK].encode("utf-32-le"), "<u4")
            wide = np.flatnonzero(codes >= bounds[0])
            yield np.repeat(wide + start + at, np.searchsorted(bounds, codes[wide], "right"))


def encodable(text: str) -> str:
    """A lone surrogate cannot be encoded; U+FFFD is as wide in every encoding."""
    try:
        if not text.isascii():
            text.encode("utf-16-le")
    except UnicodeEncodeError:
        return _SURROGATE.sub("\ufffd", text)
    return text
