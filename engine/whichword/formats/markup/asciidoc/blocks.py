"""AsciiDoc, as Asciidoctor reads it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from whichword.formats.markup.asciidoc.inline import INLINE
from whichword.formats.markup.front_matter import PROSE_KEY, read_front_matter
from whichword.formats.scanning.attributes import read_attributes
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import after_blank_lines, end_of, end_of_paragraph, next_line
from whichword.formats.scanning.source import Source

_END = r"[ \t]*+(?:\n|\Z)"
_VERBATIM = re.compile(
    rf"(-{{4,}}+|\.{{4,}}+|\+{{4,}}+|/{{4,}}+|```++|--)(?:(?<=`)[^`\n]*+)?{_END}"
)
_VERBATIM_END = re.compile(r"\n([-.+/`]{2,}+)[ \t]*+(?=\n|\Z)")
_VERBATIM_STYLE = re.compile(
    r"""\[(?: , | "?(?: source | listing | literal | pass | stem | latexmath | asciimath | comment
                      | plantuml | mermaid | graphviz | ditaa | \w*diag | synopsis )\b )""",
    re.VERBOSE,
)
_ATTRIBUTES = rf"\[[^\n]*\]{_END}"
_STRUCTURE = rf"(?:={{4,}}+|\*{{4,}}+|_{{4,}}+|[|,:!]={{3,}}+|--|\+|'''|<<<){_END}|{_ATTRIBUTES}"
_BLOCK_MACRO = r"[a-z\d]++::(?:[^\s\[][^\n\[]*+)?\["
_NOT_PROSE = re.compile(
    rf"{_STRUCTURE}|:!?[\w-]++!?:(?=\s)(?:[^\n]*\\[ ]*\n)*+[^\n]*+|(?!image){_BLOCK_MACRO}[^\n]*+"
)
_ENTRY = re.compile(r":([\w-]{1,60}+):[ ]++(?=\S)")
_ENTRY_LINE = re.compile(r"[ \t]*+((?:[^\n\\]|\\(?![ ]*+\n))*+)(?:\\[ ]*+\n)?")
_CONDITIONAL = re.compile(r"ifn?def::[^\s\[]++\[(?![:a-z]++:)([^\n]+)\]")
_TITLE = re.compile(r"(?:={1,6}|#{1,6})[ ]++|\.(?=[^\s.])|(?=image::)")
_UNDERLINED_TITLE = re.compile(rf"(\w[^\n]*+)\n([-=~^+])(\2++){_END}")
_MARKER = r"[ \t]*+(?:\*{1,5}|-|\.{1,5}|\d{1,3}\.|<[\d.]++>)[ ]++(?:\[[ x*]\][ ])?"
_TERM = r"[ \t]*+(?P<term>[^\n]{1,200}?)(?::{2,4}|;;)(?=\s)"
_LEAD = re.compile(rf"{_MARKER}|{_TERM}|(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):[ ]|>[ ]")
_INTERRUPTION = re.compile(
    rf"{_END}|{_MARKER}|{_TERM}|{_STRUCTURE}|{_BLOCK_MACRO}|```|([-.+/])\2{{3}}|[\d.+*<>^a-z]{{0,6}}\|"
)
_INDENTED_DEFINITION = re.compile(rf"[ ]*+\n[ ]*+\n(?!{_MARKER}|{_TERM})[ \t]++(?=\S)")
_LITERAL = re.compile(rf"[^\n]*+(?:\n(?!\+?{_END})[^\n]++)*+\n?")
_DELIMITER = re.compile(rf"(_{{4,}}+|--){_END}")
_AS_WRITTEN, _QUOTED = "verbatim", "quotation"
_CELL_FORMAT = re.compile(r"(?![lm]\|)[\d.+*<>^]*+[a-z]?\|")


class _Pending(NamedTuple):
    style: str = ""
    """What an attribute line has made of the next block: verbatim, or a quotation."""
    quoted_until: str = ""
    """The line that will close the quotation under way."""


def scan(
    source: Source, draft: Draft, start: int, state: _Pending | None
) -> Iterator[tuple[int, _Pending]]:
    text, (style, quoted_until) = source.text, state or _Pending()
    if start == 0 and (start := read_front_matter(source, draft)):
        yield start, _Pending()
    while start < len(text):
        draft.freezes = bool(quoted_until) or style == _QUOTED or text.startswith("> ", start)
        if delimiter := _DELIMITER.match(text, start):
            if delimiter[1] == quoted_until:
                quoted_until = ""
            elif not quoted_until and (style == _QUOTED or delimiter[1][0] == "_"):
                quoted_until = delimiter[1]
        end, style = _read_block(source, draft, start, style)
        start = after_blank_lines(text, end)
        yield start, _Pending(style, quoted_until)


def _read_block(source: Source, draft: Draft, start: int, style: str) -> tuple[int, str]:
    """Returns its end, and the style of the next block."""
    text, end = source.text, next_line(source.text, start)
    if _VERBATIM_STYLE.match(text, start) and _NOT_PROSE.match(text, start):
        read_attributes(draft, start + 1, end, "’")
        return end, _AS_WRITTEN
    if (opener := _VERBATIM.match(text, start)) and (style == _AS_WRITTEN or opener[1] != "--"):
        closer = source.closer(_VERBATIM_END, opener.end(1), opener[1])
        end = closer.end() if closer else end_of_paragraph(text, start)
        if closer is None:
            draft.hold(start)
        if opener[1][0] == "/":
            draft.comment(start, end)
        return end, ""
    if text.startswith("//", start):
        draft.comment(start, end)
        return end, style
    if skipped := _NOT_PROSE.match(text, start):
        _read_metadata(draft, start, skipped.end())
        style = _QUOTED if text.startswith(("[quote", "[verse"), start) else style
        return skipped.end(), style if text[start] == "[" else ""
    if title := _TITLE.match(text, start):
        draft.mark_heading()
        INLINE.read_passage(draft, title.end(), end)
        return end, style
    if style == _AS_WRITTEN:
        return end_of(_LITERAL, text, start), ""
    return _read_paragraph(draft, start), ""


def _read_metadata(draft: Draft, start: int, end: int) -> None:
    text = draft.text
    if entry := _ENTRY.match(text, start):
        if PROSE_KEY.fullmatch(entry[1]):
            for line in _ENTRY_LINE.finditer(text, entry.end(), end):
                INLINE.read(draft, *line.span(1))
                draft.gap()
    elif conditional := _CONDITIONAL.match(text, start):
        INLINE.read(draft, *conditional.span(1))
    else:
        read_attributes(draft, text.find("[", start, end) + 1 or end, end, "’")


def _read_paragraph(draft: Draft, start: int) -> int:
    text = draft.text
    title = _UNDERLINED_TITLE.match(text, start)
    if title and abs(len(title[1].rstrip()) - len(title[3]) - 1) <= 1:
        draft.mark_heading()
        room = len(title[3]) + 1 - len(title[1].rstrip())
        draft.growth = range(room - 1, room + 2)  # Its underline may differ in length by one.
        INLINE.read_passage(draft, *title.span(1))
        return title.end()
    lead = _LEAD.match(text, start)
    if text[start].isspace() and not lead and not text[start : start + 40].lstrip().startswith("|"):
        return end_of(_LITERAL, text, start) if text[start] != "\n" else start + 1
    if lead and lead["term"]:
        INLINE.read_passage(draft, *lead.span("term"))
    words = lead.end() if lead else end_of(_CELL_FORMAT, text, start)
    if lead and lead["term"] and (definition := _INDENTED_DEFINITION.match(text, words)):
        words = definition.end()
    end = next_line(text, words)
    while not _INTERRUPTION.match(text, end):
        end = next_line(text, end)
    INLINE.read_passage(draft, words, end)
    return end
