"""Cut a passage as long as a chapter into parts, so that an edit re-scores only one of them."""

import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace

from whichword.text.prose import Passage, Prose

_LONGEST = 20_000
_SENTENCES_PER_PART = 24
_SENTENCE_END = re.compile(r"[.!?]\s+(?=[A-Z])")
_SPACE = re.compile(r"\s")


@dataclass(frozen=True, slots=True, kw_only=True)
class _Part(Passage):
    whole: Passage
    offset: int

    def source_span(self, start: int, end: int) -> tuple[int, int] | None:
        return self.whole.source_span(self.offset + start, self.offset + end)

    def is_quoted(self, start: int, end: int) -> bool:
        return self.whole.is_quoted(start, end)

    def source_for(self, words: str, replaced: str = "") -> str:
        return self.whole.source_for(words, replaced)


def is_long(text: str) -> bool:
    return len(text) > _LONGEST


def in_parts(prose: Prose) -> Prose:
    parts = [(base, part) for base, passage in prose.passages for part in _parts(passage)]
    return replace(prose, passages=parts)


def _parts(passage: Passage) -> Iterator[Passage]:
    text, start = passage.text, 0
    if not is_long(text):
        yield passage
        return
    while start < len(text):
        end = _next_cut(text, start)
        yield _Part(
            text[start:end],
            growth=passage.growth,
            is_string=passage.is_string,
            whole=passage,
            offset=start,
        )
        start = end


def _next_cut(text: str, start: int) -> int:
    """Chosen by the words that follow it, so that the cuts stay put when others are edited."""
    limit = start + _LONGEST
    for match in _SENTENCE_END.finditer(text, start, limit):
        opening = text[match.end() : match.end() + 24].encode(errors="replace")
        if zlib.crc32(opening) % _SENTENCES_PER_PART == 0:
            return match.end()
    if limit >= len(text):
        return len(text)
    gap = _SENTENCE_END.search(text, start + _LONGEST // 2, limit) or _SPACE.search(
        text, limit - 100
    )
    return gap.end() if gap else len(text)
