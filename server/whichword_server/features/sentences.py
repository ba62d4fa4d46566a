"""A finding in its sentence, on one line."""

import re

from whichword.explaining import one_line
from whichword.text import unfinished

_REACH = 120
_SPACE = re.compile(r"\s+")


def in_its_sentence(text: str, start: int, end: int) -> tuple[str, str, str]:
    """What comes before the span, the span and what comes after. A long sentence is cut short."""
    first, last = max(start - _REACH, 0), min(end + _REACH, len(text))
    opening = unfinished.sentence_end(text, first, start)
    gaps = (gap.end() for gap in _SPACE.finditer(text, end, last))
    closing = next((at for at in gaps if unfinished.sentence_end(text, end, at)), None)
    before, after = text[opening or first : start], text[end : closing or last]
    if first and not opening:
        before = f"…{before.split(' ', 1)[-1]}"
    if last < len(text) and not closing:
        after = f"{after.rsplit(' ', 1)[0]}…"
    # The bars keep the spaces beside the span.
    return one_line(f"{before}|")[:-1], one_line(text[start:end]), one_line(f"|{after}")[1:]
