"""AsciiDoc, as Asciidoctor reads it."""

import re
from collections.abc import Iterator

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
_CELL_FORMAT = re.compile(r"(?![lm]\|)[\d.+*<>^]*+[a-z]?\|")


def scan(
    source: Source, draft: Draft, start: int, state: bool | None
) -> Iterator[tuple[int, bool | None]]:
    """The state is whether an attribute line has made the next block verbatim."""
    text = source.text
    if start == 0 and (start := read_front_matter(source, draft)):
        yield start, None
    while start < len(text):
        if _VERBATIM_STYLE.match(text, start) and _NOT_PROSE.match(text, start):
            end, state = next_line(text, start), True
            read_attributes(draft, start + 1, end, "’")
        elif (opener := _VERBATIM.match(text, start)) and (state or opener[1] != "--"):
            closer = source.closer(_VERBATIM_END, opener.end(1), opener[1])
            end, state = closer.end() if closer else end_of_paragraph(text, start), None
            if closer is None:
                draft.hold(start)
            if opener[1][0] == "/":
                draft.comment(start, end)
        elif text.startswith("//", start):
            draft.comment(start, end := next_line(text, start))
        elif skipped := _NOT_PROSE.match(text, start):
            end = skipped.end()
            state = state if text[start] == "[" else None
            _read_metadata(draft, start, end)
        elif title := _TITLE.match(text, start):
            draft.mark_heading()
            INLINE.read_passage(draft, title.end(), end := next_line(text, start))
        elif state:
            end, state = end_of(_LITERAL, text, start), None
        else:
            end = _read_paragraph(draft, start)
        start = after_blank_lines(text, end)
        yield start, state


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
