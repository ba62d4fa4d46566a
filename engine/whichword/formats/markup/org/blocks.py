"""Org mode."""

import re
from collections.abc import Iterator

from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.inline import BARE_ADDRESS, Inline, Span, emphasis, reads_as
from whichword.formats.scanning.lines import (
    after_blank_lines,
    after_indent,
    end_of_paragraph,
    indent_of,
    next_line,
)
from whichword.formats.scanning.source import Source

_INLINE = Inline(
    r"[=~*/_+\[<{@$\\]|\b(?:src_|call_|https?://)",
    (r"(?<![^\s({'\"“‘\[|*/_-])([=~])(?=\S)(?s:.{1,300}?)(?<=\S)\1(?![^\W_])", Span.code),
    (r"\[\[[^\[\]]++\]\[([^\[\]]++)\]\]", Span.prose),
    (rf"\[\[[^\[\]]++\]\]|<[a-z]++:[^<>\n]++>|{BARE_ADDRESS}", Span.address),
    (
        r"\[fn:[\w-]*+:((?:[^\[\]]|\[\[[^\[\]]*+\](?:\[[^\[\]]*+\])?\]|\[[^\[\]]*+\])++)\]",
        Span.aside,
    ),
    (r"\[fn:[\w-]++\]|\[\d*+[%/]\d*+\]|<<[^<>\n]++>>|@@[\w-]++:[^@]*+@@", Span.drop),
    (r"[<\[]\d{4}-\d\d-\d\d[^<>\[\]\n]*+[>\]]|\[cite[:/][^\[\]]++\]", Span.code),
    (r"\{\{\{[^{}]++\}\}\}|src_[\w+-]{1,30}+(?:\[[^\[\]\n]*+\])?\{[^{}\n]*+\}", Span.code),
    (r"call_[\w-]{1,80}+\([^()\n]*+\)", Span.code),
    (r"\$\$[^$]++\$\$|(?<!\w)\$(?=\S)[^$]++(?<=\S)\$(?!\w)", Span.math),
    (r"\\\((?:[^\\]|\\[^()])*+\\\)|\\\[(?:[^\\]|\\[^\[\]])*+\\\]", Span.math),
    (r"\\rsquo(?:\{\})?", reads_as("’")),
    (r"\\\\|\\nbsp(?:\{\})?", Span.space),
    (r"\\[A-Za-z]++(?:\{[^{}\n]*+\})*+", Span.code),
    *((emphasis(mark), Span.prose) for mark in "*/_+"),
)
_VERBATIM = re.compile(
    r"#\+begin_(src|example|export|comment|latex|html)\b|\\begin\{([\w*]++)\}"
    r"|:(?:properties|logbook|results):[ \t]*+\n",
    re.IGNORECASE,
)
_VERBATIM_END = re.compile(r"\n[ \t]*+(?:#\+end_|\\end\{|:(?=end:))([\w*]++)[^\n]*+", re.IGNORECASE)
_NEXT_HEADING = re.compile(r"\n\*++ ")
_HEADING = re.compile(r"\*++[ ]++(?:(?:TODO|DONE|NEXT|WAITING|CANCELL?ED)[ ]++)?(?:\[#\w\][ ]++)?")
_TAGS = re.compile(r"(?<=\s):[\w@#%:]++(?<=:)\s*+\Z")
_CAPTION = re.compile(r"#\+caption(?:\[[^\]\n]*+\])?:", re.IGNORECASE)
_NOT_PROSE = r"#\+|[#:](?!\S)|:[\w-]++:(?!\S)|(?:SCHEDULED|DEADLINE|CLOSED|CLOCK):|-{5}|\|-|%%\("
_MARKER = r"(?:[-+*]|\d{1,3}[.)])[ ]++(?:\[@\d++\][ ])?(?:\[[ Xx-]\][ ])?|(?<![^\n])\[fn:[\w-]++\]"
_SKIPPED_LINE = re.compile(_NOT_PROSE)
_ITEM = re.compile(rf"(?:{_MARKER})(?:([^\n]{{1,200}}?)[ ]::(?!\S))?")
_INTERRUPTION = re.compile(rf"\*++[ ]|[ \t]*+(?:\n|\Z|\||\\begin\{{|{_NOT_PROSE}|{_MARKER})")
_CELL = re.compile(r"[^|\n]+")


def scan(source: Source, draft: Draft, start: int, state: None) -> Iterator[tuple[int, None]]:
    while start < len(source.text):
        start = after_blank_lines(source.text, _read_element(source, draft, start))
        yield start, None


def _read_element(source: Source, draft: Draft, line: int) -> int:
    text = source.text
    start, end = after_indent(text, line), next_line(text, line)
    if heading := _HEADING.match(text, line):
        tags = _TAGS.search(text, heading.end(), end)
        _INLINE.read_passage(draft, heading.end(), tags.start() if tags else end)
    elif opener := _VERBATIM.match(text, start):
        end = _end_of_verbatim(source, start, opener[1] or opener[2] or "end")
        if (opener[1] or "").lower() == "comment":
            draft.comment(start, end)
    elif caption := _CAPTION.match(text, start):
        _INLINE.read_passage(draft, caption.end(), end)
    elif _SKIPPED_LINE.match(text, start):
        if text[start] == "#":
            draft.comment(start, end)
    elif text.startswith("|", start):
        for cell in _CELL.finditer(text, start, end):
            _INLINE.read_passage(draft, *cell.span())
    elif start + 1 < end or text[start:end].strip():
        end = _read_paragraph(draft, line, start)
    return end


def _read_paragraph(draft: Draft, line: int, start: int) -> int:
    text = draft.text
    item = _ITEM.match(text, start)
    if item and item[1]:
        _INLINE.read_passage(draft, *item.span(1))
    margin = indent_of(text, line) if item and text[start] != "[" else -1
    end = next_line(text, start)
    while not _INTERRUPTION.match(text, end) and indent_of(text, end) > margin:
        end = next_line(text, end)
    _INLINE.read_passage(draft, item.end() if item else start, end)
    return end


def _end_of_verbatim(source: Source, start: int, name: str) -> int:
    """A heading ends any block, so a closer beyond one belongs to another block."""
    closer = source.closer(_VERBATIM_END, start, name)
    if closer and not _NEXT_HEADING.search(source.text, start, closer.start()):
        return closer.end()
    return end_of_paragraph(source.text, start)
