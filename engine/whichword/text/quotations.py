"""The words of a passage that may be somebody else's, or wrong on purpose.

Speech in a story counts too: nothing tells it from a quotation, and its dialect is meant.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

_DOUBLE_MARK = re.compile(r'[“”„«»"]')
_SINGLE_MARK = re.compile(
    r"(?P<opens>(?<![\w.,!?)\]])[‘'`](?=\S))|(?P<closes>(?<=\S)[’'](?!\w))",
)
_QUOTED_LINES = re.compile(r"(?m)^[ \t]*+>(?s:.*)")
_SIC = re.compile(r"(?i)[\[(][*_ ]{0,3}sic\b")
_SENTENCE_END = re.compile(r"""[.!?]["'’”)]*+\s++(?=[^a-z\[(])""")
_BEFORE_OPENING = " \t\n([{—–-:=/‘'"


@lru_cache(maxsize=64)
def quoted_spans(text: str) -> list[tuple[int, int]]:
    """In no order. They may overlap."""
    lines = [quoted.span() for quoted in _QUOTED_LINES.finditer(text)]
    return [*_in_double_marks(text), *_in_single_marks(text), *_marked_sic(text), *lines]


def _in_double_marks(text: str) -> Iterator[tuple[int, int]]:
    """A quotation may begin before the passage or end after it, as a long speech does."""
    opened: list[int] = []
    for mark in _DOUBLE_MARK.finditer(text):
        at = mark.start()
        before, after = text[at - 1] if at else " ", text[at + 1 : at + 2] or " "
        if mark[0] == '"':
            is_spaced = before.isspace() and after.isspace() and at + 1 < len(text)
            opens = not opened if is_spaced else before in _BEFORE_OPENING and not after.isspace()
        else:
            opens = mark[0] in "“„«"
        if opens:
            opened.append(at)
        elif opened or not before.isdigit():  # After a digit it stands for inches.
            yield opened.pop() if opened else 0, at
    if opened:
        yield opened[0], len(text)


def _in_single_marks(text: str) -> Iterator[tuple[int, int]]:
    """An apostrophe after "s" may not be the closing mark, so the quotation may go on past it."""
    opened = None
    for mark in _SINGLE_MARK.finditer(text):
        at = mark.start()
        if mark["opens"]:
            opened = at if opened is None else opened
        elif opened is not None:
            yield opened, at
            opened = opened if text[at - 1] in "sn" and text.count(" ", opened, at) else None
    # A straight mark that is never closed is more often an elision, as in 'em.
    never_closed = opened is not None and not _SINGLE_MARK.search(text, opened + 1)
    if opened is not None and never_closed and (text[opened] == "‘" or opened == 0):
        yield opened, len(text)


def _marked_sic(text: str) -> Iterator[tuple[int, int]]:
    if not _SIC.search(text):
        return
    start = 0
    for end in [*(stop.end() for stop in _SENTENCE_END.finditer(text)), len(text)]:
        if _SIC.search(text, start, end):
            yield start, end
        start = end
