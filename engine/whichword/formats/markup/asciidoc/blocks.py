"""AsciiDoc, as Asciidoctor reads it."""

import re
from collections.abc import Iterator

from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.entities import ENTITY, entity
from whichword.formats.scanning.inline import BARE_ADDRESS, Inline, Span, emphasis, reads_as
from whichword.formats.scanning.lines import after_blank_lines, end_of, end_of_paragraph, next_line
from whichword.formats.scanning.source import Source

_END = r"[ \t]*+(?:\n|\Z)"
_TEXT = r"(?:[^\[\]]|\[[^\[\]]*+\])"
_LINK = r"(?:link|xref|mailto|https?|ftp):[^\s\[\]]{1,2000}+"
_LINK_TEXT = r"""(?:"([^"\[\]]++)"|((?:[^\[\],=^]|,(?!\s*\w+=))++)(?!=))[^\[\]]*+"""
_ALT_TEXT = r"""(?:(?:alt=)?"([^"\[\]]++)"|(?:alt=)?([^\[\],=]++)(?!=))"""
_INLINE = Inline(
    r"[`+*_#^\[<{&\\|(\"']|\n//|\b(?:[a-z]{3,11}:(?=\S))",
    (r"\n//[^\n]*+", Span.comment),
    (r"\"`|`\"", reads_as('"')),
    (r"(?<=\w)`'|\{rsquo\}", reads_as("’")),
    (r"(?<!\w)'`(?=\w)|\{apos\}", reads_as("'")),
    (r"\{(?:nbsp|sp)\}|(?<= )\+(?=[ ]*\n)", Span.space),
    (
        r"``[^`]++``|`[^`]++`|\+\+\+[^+]++\+\+\+|(?<!\w)\+\+[^+]++\+\+|\{[\w:-]++\}(?![^\s\[]{0,200}\[)",
        Span.code,
    ),
    (emphasis("+"), Span.code),
    (rf"(?:stem|latexmath|asciimath):[a-z,]*+\[{_TEXT}*+\]", Span.math),
    (rf"footnote:[\w-]*+\[({_TEXT}++)\]", Span.aside),
    (rf"image::?[^\s\[\]]{{1,500}}+\[{_ALT_TEXT}[^\[\]]*+\]", Span.aside),
    (rf"(?:{_LINK}|\{{[\w-]++\}}[^\s\[\]]{{0,200}}+)\[{_LINK_TEXT}\]", Span.prose),
    (rf"{_LINK}\[[^\[\]]*+\]|{BARE_ADDRESS}", Span.address),
    (r"(?:footnote|indexterm|anchor):[\w-]*+\[[^\[\]]*+\]|\(\(\([^()]++\)\)\)", Span.drop),
    (rf"[a-z]++:[^\s\[\]]{{0,200}}+\[{_TEXT}*+\]|<<[^<>,]++>>", Span.code),
    (r"<<[^<>,]++,([^<>]++)>>|\(\(([^()]++)\)\)", Span.prose),
    (r"\[\[[^\[\]]++\]\]|\[[.#]?[\w .#-]++\](?=[#_*`])|\^[^\s^]++\^", Span.drop),
    (r"\*\*([^*]++)\*\*|__([^_]++)__|##([^#]++)##", Span.prose),
    *((emphasis(mark), Span.prose) for mark in "*_#"),
    (ENTITY, entity),
    (r"\\([^\w\s])", Span.escaped),
    (r"\|(?<=\b[lm]\|)[^|]*+|\|", Span.stop),
)
_VERBATIM = re.compile(rf"(-{{4,}}+|\.{{4,}}+|\+{{4,}}+|/{{4,}}+|```|--)(?:(?<=`)[\w,]*+)?{_END}")
_VERBATIM_END = re.compile(r"\n([-.+/`]{2,}+)[ \t]*+(?=\n|\Z)")
_VERBATIM_STYLE = re.compile(
    r"\[(?:,|(?:source|listing|literal|pass|stem|latexmath|asciimath|comment|plantuml|mermaid)\b)"
)
_ATTRIBUTES = rf"\[[^\n]*\]{_END}"
_STRUCTURE = rf"(?:={{4,}}+|\*{{4,}}+|_{{4,}}+|[|,:!]={{3,}}+|--|\+|'''|<<<){_END}|{_ATTRIBUTES}"
_BLOCK_MACRO = r"[a-z\d]++::(?:[^\s\[][^\n\[]*+)?\["
_NOT_PROSE = re.compile(
    rf"{_STRUCTURE}|:!?[\w-]++!?:(?=\s)(?:[^\n]*\\[ ]*\n)*+[^\n]*+|(?!image){_BLOCK_MACRO}[^\n]*+"
)
_TITLE = re.compile(r"(?:={1,6}|#{1,6})[ ]++|\.(?=[^\s.])|(?=image::)")
_UNDERLINED_TITLE = re.compile(rf"(\w[^\n]*+)\n([-=~^+])(\2++){_END}")
_MARKER = r"[ \t]*+(?:\*{1,5}|-|\.{1,5}|\d{1,3}\.|<[\d.]++>)[ ]++(?:\[[ x*]\][ ])?"
_TERM = r"[ \t]*+(?P<term>[^\n]{1,200}?)(?::{2,4}|;;)(?=\s)"
_LEAD = re.compile(rf"{_MARKER}|{_TERM}|(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):[ ]")
_INTERRUPTION = re.compile(
    rf"{_END}|{_MARKER}|{_TERM}|{_STRUCTURE}|{_BLOCK_MACRO}|```|([-.+/])\2{{3}}|[\d.+*<>^a-z]{{0,6}}\|"
)
_CELL_FORMAT = re.compile(r"(?![lm]\|)[\d.+*<>^]*+[a-z]?\|")


def scan(
    source: Source, draft: Draft, start: int, state: bool | None
) -> Iterator[tuple[int, bool | None]]:
    """The state is whether an attribute line has made the next block verbatim."""
    text = source.text
    while start < len(text):
        if _VERBATIM_STYLE.match(text, start):
            end, state = next_line(text, start), True
        elif (opener := _VERBATIM.match(text, start)) and (state or opener[1] != "--"):
            closer = source.closer(_VERBATIM_END, opener.end(1), opener[1])
            end, state = closer.end() if closer else end_of_paragraph(text, start), None
            if opener[1][0] == "/":
                draft.comment(start, end)
        elif text.startswith("//", start):
            draft.comment(start, end := next_line(text, start))
        elif skipped := _NOT_PROSE.match(text, start):
            end = skipped.end()
            state = state if text[start] == "[" else None
        elif title := _TITLE.match(text, start):
            _INLINE.read_passage(draft, title.end(), end := next_line(text, start))
        elif state:
            end, state = end_of_paragraph(text, start), None
        else:
            end = _read_paragraph(draft, start)
        start = after_blank_lines(text, end)
        yield start, state


def _read_paragraph(draft: Draft, start: int) -> int:
    text = draft.text
    title = _UNDERLINED_TITLE.match(text, start)
    if title and abs(len(title[1].rstrip()) - len(title[3]) - 1) <= 1:
        _INLINE.read_passage(draft, *title.span(1))
        return title.end()
    lead = _LEAD.match(text, start)
    if text[start].isspace() and not lead and not text[start : start + 40].lstrip().startswith("|"):
        return end_of_paragraph(text, start) if text[start] != "\n" else start + 1
    if lead and lead["term"]:
        _INLINE.read_passage(draft, *lead.span("term"))
    words = lead.end() if lead else end_of(_CELL_FORMAT, text, start)
    end = next_line(text, words)
    while not _INTERRUPTION.match(text, end):
        end = next_line(text, end)
    _INLINE.read_passage(draft, words, end)
    return end
