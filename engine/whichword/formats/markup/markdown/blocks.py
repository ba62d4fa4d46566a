"""Markdown, cut into stretches that parse the same alone, with verbatim blocks left out."""

import re
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import NamedTuple

from whichword.formats.markup.front_matter import read_front_matter
from whichword.formats.markup.markdown.commonmark import read_markdown
from whichword.formats.markup.markdown.masks import DISPLAY_MATH_REST
from whichword.formats.markup.markdown.verbatim import VERBATIM, OpenFences, skip_verbatim
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import BLANK_LINE, after_blank_lines
from whichword.formats.scanning.source import Source

MARKER = r"(?:[-+*]|\d{1,2}[.)])[ \t]++\S"

_LIST_ITEM = re.compile(r"^[ ]{0,3}(?:(?:[-+*:~]|\d{1,9}[.)]|===)[ \t+]|!!!|\?\?\?|\[\^)", re.M)
_INDENTED_ITEM = re.compile(rf"([ ]{{2,3}}){MARKER}")
_DISPLAY_MATH_REST = re.compile(DISPLAY_MATH_REST)
_INTERRUPTS_CODE = re.compile(r"[ ]*+(?:[-+*#<]|1[.)]|```|~~~)")


class Dialect(NamedTuple):
    verbatim: re.Pattern[str]
    margin: str
    """A pattern for what may stand before a closing fence."""
    read_stretch: Callable[[Source, Draft, int], int]


def scan_dialect(
    dialect: Dialect, source: Source, draft: Draft, start: int, state: OpenFences
) -> Iterator[tuple[int, OpenFences]]:
    text = source.text
    if start == 0 and (start := read_front_matter(source, draft)):
        yield start, None
    while start < len(text):
        if opener := dialect.verbatim.match(text, start):
            end, state = skip_verbatim(source, draft, opener, state, dialect.margin)
        else:
            end = dialect.read_stretch(source, draft, start)
        start = after_blank_lines(text, end)
        yield start, state


def _read_stretch(source: Source, draft: Draft, start: int) -> int:
    return read_markdown(source, draft, start, _end_of_stretch(source, start), {})


scan = partial(
    scan_dialect, Dialect(re.compile(rf"[ ]{{0,3}}(?:{VERBATIM})"), " {0,3}", _read_stretch)
)


def _end_of_stretch(source: Source, start: int) -> int:
    """The next line that no open paragraph, quote, list item, code span or formula continues."""
    text = source.text
    item = _INDENTED_ITEM.match(text, start)
    boundaries = _boundary(len(item[1]) if item else 1)
    in_list, backticks, position = False, 0, start
    while boundary := boundaries.search(text, position):
        seen, position = position, boundary.end()
        if boundary["blank"]:
            return position
        backticks += text.count("`", seen, position)
        in_list = in_list or bool(_LIST_ITEM.search(text, seen, boundary.start()))
        if math_end := _end_of_display_math(source, seen, boundary):
            position = math_end
        elif backticks % 2 and not _INTERRUPTS_CODE.match(text, position):
            continue
        elif not (boundary["indent"] and in_list):
            return position
    return len(text)


def _end_of_display_math(source: Source, start: int, boundary: re.Match[str]) -> int | None:
    """Of a formula that is open at the boundary, or opens there in mid-paragraph."""
    text, position = source.text, boundary.end()
    if text.count("$$", start, position) % 2 == 0:
        if boundary["math"] != "$$" or text.endswith("\n\n", start, position):
            return None
        position = boundary.end("math")
    else:
        position = text.rindex("$$", start, position) + len("$$")
    rest = _DISPLAY_MATH_REST.match(text, position)
    if rest is None:
        source.closer(BLANK_LINE, position)  # Its end was sought this far.
    return rest.end() if rest else None


@cache
def _boundary(indent: int) -> re.Pattern[str]:
    return re.compile(
        rf"""\n(?: (?P<blank> [ \t]*+\n (?=\S) )
                 | (?= [ ]{{0,{indent}}}{MARKER} | \#{{1,6}}[ ]
                     | (?P<indent>[ ]{{0,3}})(?:{VERBATIM}) )
                 | (?=[A-Z]) (?<=[.!?]\n) (?<=[^\n]{{132}}\n)  # Lines that are paragraphs.
               )""",
        re.VERBOSE,
    )
