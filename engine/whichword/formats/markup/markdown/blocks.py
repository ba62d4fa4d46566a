"""Markdown: cut into stretches that parse the same alone, with verbatim blocks left out."""

import re
from collections.abc import Callable, Iterator
from functools import cache, partial

from whichword.formats.markup.front_matter import skip_front_matter
from whichword.formats.markup.markdown.commonmark import read_markdown
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import (
    BLANK_LINE,
    after_blank_lines,
    end_of_paragraph,
    next_line,
)
from whichword.formats.scanning.source import Source

MARKER = r"(?:[-+*]|\d{1,2}[.)])[ \t]++\S"
VERBATIM = (
    r"(?P<fence>`{3,}+(?![^\n`]*+`)|~{3,}+)|(?P<comment><!--)"
    r"|(?P<math>\$\$(?![^\n$]*+\$\$)|\\\[(?=[ \t]*\n))"
    r"|(?:<(?=(?i:pre|script|style|textarea)[\s>])|\\begin\{|\{[{%][-<%]?[ ]*(?=highlight|comment))"
    r"(?P<name>\w+)"
)

_VERBATIM = re.compile(rf"[ ]{{0,3}}(?:{VERBATIM})")
_LIST_ITEM = re.compile(r"^[ ]{0,3}(?:(?:[-+*:]|\d{1,9}[.)]|!!!|\?\?\?|===)[ \t+]|\[\^)", re.M)
_INDENTED_ITEM = re.compile(rf"([ ]{{2,3}}){MARKER}")
_MARKUP = re.compile(r"[`*_\[<&\\$|{~%\0-\7]|\n[^A-Za-z\n]")
_COMMENT_END = re.compile("-->")
_MATH_END = re.compile(r"\$\$|\\\]")
_NAMED_END = re.compile(r"(?:</|\\end\{|\{%-?[ ]*end|\{\{[<%][ ]*/[ ]*)(\w+)[^\n<>{}]*+>?\}*")
_HEADING = re.compile(r"\n#{1,6} ")
# MyST and Obsidian write admonitions as fences.
_PROSE_FENCE = re.compile(
    r"[ ]*(?:\{(?:note|tip|hint|warning|important|caution|attention|danger|error|seealso|admonition"
    r"|figure|margin|sidebar|dropdown|epigraph)\}|ad-\w+)[^\n]*+\n(?::[\w-]+:[^\n]*+\n)*+"
)


def scan_dialect(
    verbatim: re.Pattern[str],
    read_stretch: Callable[[Source, Draft, int], int],
    source: Source,
    draft: Draft,
    start: int,
    state: str | None,
) -> Iterator[tuple[int, str | None]]:
    """The state is the fence of the admonition that is open, if any."""
    text = source.text
    if start == 0 and (start := skip_front_matter(source, draft)):
        yield start, None
    while start < len(text):
        if opener := verbatim.match(text, start):
            end, state = _skip_verbatim(source, draft, opener, state)
        else:
            end = read_stretch(source, draft, start)
        start = after_blank_lines(text, end)
        yield start, state


def _read_stretch(source: Source, draft: Draft, start: int) -> int:
    text = source.text
    end = _end_of_stretch(text, start)
    if text[start].isalpha() and not _MARKUP.search(text, start, end):
        draft.keep(start, end)
    else:
        read_markdown(source, draft, start, end)
    return end


scan = partial(scan_dialect, _VERBATIM, _read_stretch)


def _skip_verbatim(
    source: Source, draft: Draft, opener: re.Match[str], admonition: str | None
) -> tuple[int, str | None]:
    """Where a block of code or math or a comment ends; if it is never closed, at a blank line."""
    text, start = source.text, opener.end()
    closer = None
    if fence := opener["fence"]:
        if prose := _PROSE_FENCE.match(text, start):
            return prose.end(), fence
        if fence == admonition and not text[start : next_line(text, start)].strip():
            return start, None
        indent = opener.start("fence") - opener.start()
        closer = source.closer(_fence_end(fence[:10], min(indent, 40) + 3), start)
        if closer and closer[0].rstrip()[-1] != fence[0]:  # The next block opens, with a language.
            blank = BLANK_LINE.search(text, start, closer.start() + 1)
            return (blank or closer).start() + 1, admonition
    elif opener["comment"]:
        if closer := source.closer(_COMMENT_END, start):
            draft.comment(start, closer.end())
    elif opener["math"]:
        closer = source.closer(_MATH_END, start)
        if closer and _HEADING.search(text, start, closer.start()):
            closer = None
    else:
        closer = source.closer(_NAMED_END, start, opener["name"])
    return closer.end() if closer else end_of_paragraph(text, start), admonition


def _end_of_stretch(text: str, start: int) -> int:
    """The next line that no open paragraph, quote or list item can continue."""
    item = _INDENTED_ITEM.match(text, start)
    in_list = False
    for boundary in _boundary(len(item[1]) if item else 1).finditer(text, start):
        if boundary["indent"]:
            in_list = in_list or bool(_LIST_ITEM.search(text, start, boundary.start()))
            if in_list:
                continue
        return boundary.end()
    return len(text)


@cache
def _boundary(indent: int) -> re.Pattern[str]:
    return re.compile(
        rf"""\n(?: [ \t]*+\n (?=[^\s:]|::)
                 | (?= [ ]{{0,{indent}}}{MARKER} | \#{{1,6}}[ ]
                     | (?P<indent>[ ]{{0,3}})(?:{VERBATIM}) )
                 | (?=[A-Z]) (?<=[.!?]\n) (?<=[^\n]{{132}}\n)  # Lines that are paragraphs.
               )""",
        re.VERBOSE,
    )


@cache
def _fence_end(fence: str, indent: int) -> re.Pattern[str]:
    return re.compile(rf"\n[ \t]{{0,{indent}}}{fence}{fence[0]}*+\w*+[ \t]*+(?=\n|\Z)")
