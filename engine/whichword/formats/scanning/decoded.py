"""Text that is stored escaped or in pieces: read a decoded copy, and lead back to the source."""

import re
from array import array
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from whichword.formats.scanning.directives import HOLD, RELEASE, Directive
from whichword.formats.scanning.draft import Draft
from whichword.text.prose import NOWHERE, Passage

Escape = Callable[[str, str], str]


class Decoded:
    """Pieces of text, each a copy of the source or what an escape in it stands for."""

    def __init__(self, draft: Draft, escape: Escape | None = None) -> None:
        self._draft, self._escape = draft, escape
        self._source, self._base = draft.text, -draft.shift
        self._pieces: list[str] = []
        self._offsets = [0]
        self._holds: Counter[str] = Counter()
        self._spans: list[tuple[int, int]] = []

    @property
    def text(self) -> str:
        text = "".join(self._pieces)
        return text.replace("\r\n", " \n").replace("\r", "\n").replace("\xa0", " ")

    def keep(self, start: int, end: int) -> None:
        self.substitute(start, end, self._source[start:end])

    def unescape(
        self, start: int, end: int, escapes: re.Pattern[str], meaning: Callable[[str], str]
    ) -> None:
        """Add a stretch of the source, with each escape in it replaced by its meaning."""
        for escape in escapes.finditer(self._source, start, end):
            self.keep(start, escape.start())
            self.substitute(*escape.span(), meaning(escape[0]))
            start = escape.end()
        self.keep(start, end)

    def substitute(self, start: int, end: int, text: str) -> None:
        if text:
            self._pieces.append(text)
            self._offsets.append(self._offsets[-1] + len(text))
            self._spans.append((start - self._base, end - self._base))

    def hand_over(
        self, copy: Draft, sift: Callable[[Sequence[Passage]], Iterable[Passage]] = iter
    ) -> None:
        """Move what has been read from `self.text` into the source's own draft."""
        passages, directives = copy.finish_block(0)
        self._holds.update(note for _, command, note in directives if command == HOLD)
        self._holds.subtract(note for _, command, note in directives if command == RELEASE)
        self._draft.adopt(
            map(self._in_source, sift(passages)),
            [directive._replace(offset=self._start(directive.offset)) for directive in directives],
        )

    def release_holds(self) -> None:
        """What the text leaves open ends with it."""
        end = self._start(self._offsets[-1]) if self._spans else 0
        self._draft.adopt((), [Directive(end, RELEASE, note) for note in self._holds.elements()])

    def _in_source(self, passage: Passage) -> Passage:
        runs, old = array("i"), passage.runs
        ends = [*old[3::3], len(passage.text)]
        for at, start, end, next_at in zip(old[::3], old[1::3], old[2::3], ends, strict=True):
            if start == NOWHERE:
                runs.extend((at, NOWHERE, NOWHERE))
            elif end - start == next_at - at:
                for offset, *span in self._stretches(start, end):
                    runs.extend((at + offset - start, *span))
            else:
                runs.extend((at, self._start(start), self._end(end)))
        return replace(passage, runs=runs, escape=self._escape)

    def _stretches(self, start: int, end: int) -> Iterator[tuple[int, int, int]]:
        while start < end:
            stop = min(self._offsets[bisect_right(self._offsets, start)], end)
            yield start, self._start(start), self._end(stop)
            start = stop

    def _start(self, offset: int) -> int:
        index = bisect_right(self._offsets, offset) - 1
        if index == len(self._spans):
            return self._spans[-1][1]
        return self._spans[index][0] + offset - self._offsets[index]

    def _end(self, offset: int) -> int:
        index = bisect_right(self._offsets, offset - 1) - 1
        return self._spans[index][1] - (self._offsets[index + 1] - offset)
