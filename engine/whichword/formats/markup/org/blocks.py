"""Org mode."""

import re
from collections.abc import Iterator

from whichword.formats.markup.front_matter import PROSE_KEY, read_front_matter
from whichword.formats.markup.org.inline import INLINE
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import (
    after_blank_lines,
    after_indent,
    end_of_paragraph,
    indent_of,
    next_line,
)
from whichword.formats.scanning.source import Source

_VERBATIM = re.compile(
    r"#\+begin_(src|example|export|comment|latex|html)\b|\\begin\{([\w*]++)\}"
    r"|:(?:properties|logbook|results):[ \t]*+\n",
    re.IGNORECASE,
)
_VERBATIM_END = re.compile(r"\n[ \t]*+(?:#\+end_|\\end\{|:(?=end:))([\w*]++)[^\n]*+", re.IGNORECASE)
_NEXT_HEADING = re.compile(r"\n\*++ ")
_HEADING = re.compile(r"\*++[ ]++(?:(?:TODO|DONE|NEXT|WAITING|CANCELL?ED)[ ]++)?(?:\[#\w\][ ]++)?")
_TAGS = re.compile(r"(?<=\s):[\w@#%:]++(?<=:)\s*+\Z")
_KEYWORD = re.compile(r"#\+(\w{1,40}+)(?:\[[^\]\n]*+\])?:")
_PROPERTY = re.compile(r"^[ \t]*+:(\w{1,40}+):(.*+)", re.MULTILINE)
_DESCRIPTION = re.compile(r":(?:alt|title|caption)[ ]((?:[^\s]|[ ](?!:\w))++)")
_VERSE = re.compile(r"#\+begin_verse\b", re.IGNORECASE)
_QUOTATION = re.compile(r"#\+(begin|end)_quote\b", re.IGNORECASE)
_LINE = re.compile(r".+")
_NOT_PROSE = r"#\+|[#:](?!\S)|:[\w-]++:(?!\S)|(?:SCHEDULED|DEADLINE|CLOSED|CLOCK):|-{5}|\|-|%%\("
_BULLET = r"(?:[-+*]|\d{1,3}[.)]|[a-h]\))[ ]++"
_MARKER = rf"{_BULLET}(?:\[@\d++\][ ])?(?:\[[ Xx-]\][ ])?|(?<![^\n])\[fn:[\w-]++\]"
_SKIPPED_LINE = re.compile(_NOT_PROSE)
_ITEM = re.compile(rf"(?:{_MARKER})(?:([^\n]{{1,200}}?)[ ]::(?!\S))?")
_INTERRUPTION = re.compile(rf"\*++[ ]|[ \t]*+(?:\n|\Z|\||\\begin\{{|{_NOT_PROSE}|{_MARKER})")
_CELL = re.compile(r"[^|\n]+")


def scan(source: Source, draft: Draft, start: int, state: None) -> Iterator[tuple[int, None]]:
    if start == 0 and (start := read_front_matter(source, draft)):
        yield start, None
    while start < len(source.text):
        start = after_blank_lines(source.text, _read_element(source, draft, start))
        yield start, None


def _read_element(source: Source, draft: Draft, line: int) -> int:
    text = source.text
    start, end = after_indent(text, line), next_line(text, line)
    if quotation := _QUOTATION.match(text, start):
        draft.quotation(start, opens=quotation[1].lower() == "begin")
    if heading := _HEADING.match(text, line):
        tags = _TAGS.search(text, heading.end(), end)
        draft.mark_heading()
        INLINE.read_passage(draft, heading.end(), tags.start() if tags else end)
    elif opener := _VERBATIM.match(text, start):
        end = _end_of_verbatim(source, draft, start, opener[1] or opener[2] or "end")
        if (opener[1] or "").lower() == "comment":
            draft.comment(start, end)
        elif opener[0].lower().startswith(":properties"):
            for entry in _PROPERTY.finditer(text, start, end):
                if PROSE_KEY.fullmatch(entry[1]):
                    INLINE.read_passage(draft, *entry.span(2))
    elif _VERSE.match(text, start) and (closer := source.closer(_VERBATIM_END, start, "verse")):
        draft.freezes = True
        for verse in _LINE.finditer(text, end, closer.start()):
            INLINE.read(draft, *verse.span())
            draft.line_break(verse.end())
        end = closer.end()
    elif keyword := _KEYWORD.match(text, start):
        end = _read_keyword(draft, keyword, end)
    elif _SKIPPED_LINE.match(text, start):
        if text[start] == "#":
            draft.comment(start, end)
    elif text.startswith("|", start):
        for cell in _CELL.finditer(text, start, end):
            INLINE.read_passage(draft, *cell.span())
    elif start + 1 < end or text[start:end].strip():
        end = _read_paragraph(draft, line, start)
    return end


def _read_keyword(draft: Draft, keyword: re.Match[str], end: int) -> int:
    text, name = draft.text, keyword[1].lower()
    draft.comment(keyword.start(), end)
    if PROSE_KEY.fullmatch(name):
        INLINE.read(draft, keyword.end(), end)
        while text.startswith(keyword[0], start := after_indent(text, end)):  # It is wrapped.
            INLINE.read(draft, start + len(keyword[0]), end := next_line(text, start))
    elif name.startswith("attr_"):
        for description in _DESCRIPTION.finditer(text, keyword.end(), end):
            INLINE.read_passage(draft, *description.span(1))
    elif name == "results" and not text.startswith(("#+", ":", "*"), after_indent(text, end)):
        return end_of_paragraph(text, keyword.end())  # A program wrote it.
    return end


def _read_paragraph(draft: Draft, line: int, start: int) -> int:
    text = draft.text
    item = _ITEM.match(text, start)
    if item and item[1]:
        INLINE.read_passage(draft, *item.span(1))
    margin = indent_of(text, line) if item and text[start] != "[" else -1
    end = next_line(text, start)
    while not _INTERRUPTION.match(text, end) and indent_of(text, end) > margin:
        end = next_line(text, end)
    INLINE.read_passage(draft, item.end() if item else start, end)
    return end


def _end_of_verbatim(source: Source, draft: Draft, start: int, name: str) -> int:
    """A heading ends any block, so a closer beyond one belongs to another block."""
    closer = source.closer(_VERBATIM_END, start, name)
    if closer and not _NEXT_HEADING.search(source.text, start, closer.start()):
        return closer.end()
    draft.hold(start, closer.end() if closer else None)
    return end_of_paragraph(source.text, start)
