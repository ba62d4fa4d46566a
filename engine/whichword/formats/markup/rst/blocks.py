"""reStructuredText. Indented text is prose unless what introduces it says otherwise."""

import re
from collections.abc import Iterator

from whichword.formats.markup.rst import tables
from whichword.formats.markup.rst.inline import INLINE
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import (
    after_blank_lines,
    after_indent,
    column,
    end_of,
    end_of_indented,
    end_of_paragraph,
    indent_of,
    next_line,
)
from whichword.formats.scanning.source import Source

DIRECTIVE = re.compile(r"\.\.[ ]++(?:\|[^|\n]++\|[ ]++)?((?:[\w.+-]++:?)+?)[ ]?::(?!\S)")
CODE_DIRECTIVE = re.compile(
    r".*(?:code|literal|include|doctest|graph|diagram|uml|console|python|jupyter).*|test\w+|math|raw"
    r"|toctree|index|meta|highlight|productionlist|autosummary|csv-table|plot|mermaid|prompt|tikz"
)
ADMONITION = re.compile(
    r"note|warning|tip|hint|important|caution|attention|danger|error|admonition|seealso|todo"
    r"|version\w+|deprecated.*|topic|sidebar|rubric|epigraph|(?:list-)?table|impl-detail|replace"
)

_ADORNMENT = re.compile(r"([^\w\s]|_)\1{2,}+[ \t]*+(?=\n|\Z)")
_ITEM = re.compile(
    r"""(?: (?: [-*+•|] | \(?(?:\d{1,3}|[a-z\#]|[ivx]{2,4})[.)] | \.\.[ ]\[[\w\#*.-]++\] )
            (?:[ \t]++|(?=\n)) )++
      | :(?P<field>[^\s:`][^:`\n]*+): (?=\s) [ \t]*+""",
    re.VERBOSE,
)
_CODE_FIELD = re.compile(r"(?:r|var)?type\b|class|name|target")
_PROSE_OPTION = re.compile(r"^[ \t]++:(?:alt|caption|synopsis):(.*+(?:\n[ \t]++[^\s:].*+)*+)", re.M)
_COMMENT = re.compile(r"\.\.(?!\S)|__[ ]")
_QUOTED_LITERAL = re.compile(r"[ \t]*+([>$#%|])[^\n]*+(?:\n[ \t]*+\1[^\n]*+)*+")


def scan(source: Source, draft: Draft, start: int, state: None) -> Iterator[tuple[int, None]]:
    while start < len(source.text):
        if border := tables.BORDER.match(source.text, start):
            end = tables.end_of_table(source, border)
            _read_table(draft, start, end)
        else:
            end = _read_block(draft, start)
        start = after_blank_lines(source.text, end)
        yield start, None


def _read_table(draft: Draft, start: int, end: int) -> None:
    for offset, cell in tables.cells(draft.text[start:end]):
        with draft.excerpt(cell, start + offset):
            line = 0
            while (line := after_blank_lines(cell, line)) < len(cell):
                line = _read_block(draft, line)


def _read_block(draft: Draft, line: int) -> int:
    text = draft.text
    start = after_indent(text, line)
    item = _ITEM.match(text, start)
    start = item.end() if item else start
    indent = column(text, line, start)
    if text[start : start + 1] in ("\n", "") or _ADORNMENT.match(text, start):
        return next_line(text, start)
    if text.startswith(">>>", start):
        return end_of_paragraph(text, start)
    if directive := DIRECTIVE.match(text, start):
        return _read_directive(draft, directive, indent)
    if _COMMENT.match(text, start):
        body = next_line(text, start)
        is_empty = not text[start + 2 : next_line(text, body)].strip()
        end = body if is_empty else end_of_indented(text, body, indent)
        draft.comment(start, end)
        return end
    if item and _CODE_FIELD.match(item["field"] or ""):
        return end_of_indented(text, next_line(text, start), indent_of(text, line))
    hangs = item and (item["field"] or item[0].startswith(".."))
    return _read_paragraph(draft, start, indent, indent_of(text, line) if hangs else None)


def _read_directive(draft: Draft, directive: re.Match[str], indent: int) -> int:
    text, name = draft.text, directive[1].lower()
    if ADMONITION.fullmatch(name):
        start = after_indent(text, directive.end())
        if text[start : start + 1] in ("\n", ""):
            return start
        return _read_paragraph(draft, start, indent + len(".. "), indent)
    body = next_line(text, directive.end())
    while after_blank_lines(text, body) == body < len(text) and indent_of(text, body) > indent:
        body = next_line(text, body)
    for option in _PROSE_OPTION.finditer(text, directive.end(), body):
        INLINE.read_passage(draft, *option.span(1))
    return end_of_indented(text, body, indent) if CODE_DIRECTIVE.fullmatch(name) else body


def _read_paragraph(draft: Draft, start: int, indent: int, hangs_from: int | None) -> int:
    """Its lines are at `indent`, or for a field or a footnote anywhere beyond `hangs_from`."""
    text = draft.text
    end = next_line(text, start)
    while after_blank_lines(text, end) == end < len(text):
        words = after_indent(text, end)
        depth = column(text, end, words)
        if depth != indent if hangs_from is None else depth <= hangs_from:
            break
        is_option = hangs_from is not None and _ITEM.match(text, words)
        if is_option or _ADORNMENT.match(text, words) or text.startswith((">>> ", ".. "), words):
            break
        indent, end = depth, next_line(text, end)
    INLINE.read_passage(draft, start, end)
    if not text[start:end].rstrip().endswith("::"):
        return end
    body = after_blank_lines(text, end)
    if body < len(text) and indent_of(text, body) == indent:
        return end_of(_QUOTED_LITERAL, text, body)
    if hangs_from is not None and end == next_line(text, start):
        indent = (
            min(indent, indent_of(text, body) - 1) if indent_of(text, body) > hangs_from else indent
        )
    return end_of_indented(text, body, indent)
