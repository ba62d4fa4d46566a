"""reStructuredText. Indented text is prose unless what introduces it says otherwise."""

import re
from collections.abc import Iterator

from whichword.formats.markup.front_matter import read_front_matter
from whichword.formats.markup.rst import tables
from whichword.formats.markup.rst.inline import INLINE
from whichword.formats.markup.rst.quotes import Indents, is_quoting_directive
from whichword.formats.scanning.draft import IN_COLUMNS, Draft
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
from whichword.formats.surveys import changes_only_with

DIRECTIVE = re.compile(r"\.\.[ ]++(?:\|[^|\n]++\|[ ]++)?((?:[\w.+-]++:?)+?)[ ]?::(?!\S)")
CODE_DIRECTIVE = re.compile(
    r""".*(?: code | literal | include | doctest | graph | diag | uml | console | python | jupyter
            | output | exec | shell | session | listing | snippet | terminal | plot ).*
      | test\w+ | math | raw | toctree | index | meta | highlight | productionlist | autosummary
      | csv-table | mermaid | prompt | tikz | ditaa | aafig | nbinput | http:example""",
    re.VERBOSE,
)
ADMONITION = re.compile(
    r"note|warning|tip|hint|important|caution|attention|danger|error|admonition|seealso|todo"
    r"|version\w+|deprecated.*|topic|sidebar|rubric|epigraph|(?:list-)?table|impl-detail|replace"
    r"|title|centered|dropdown|(?:grid-item-)?card|pull-quote|highlights"
)

_ADORNMENT = re.compile(r"([^\w\s]|_)\1{2,}+[ \t]*+(?=\n|\Z)")
_ITEM = re.compile(
    r"""(?: (?: [-*+•|] | \(?(?:\d{1,3}|[a-z\#]|[ivx]{2,4})[.)] | \.\.[ ]\[[\w\#*.-]++\] )
            (?:[ \t]++|(?=\n)) )++
      | :(?P<field>[^\s:`][^:`\n]*+): (?=\s) [ \t]*+
      | --?\w[\w-]*+ (?:[ =]\S++)? (?:,?[ ]--?\w[\w-]*+(?:[ =]\S++)?)*+ [ ]{2,}+  # an option""",
    re.VERBOSE,
)
_CODE_FIELD = re.compile(r"(?:r|var)?type\b|class|name|target")
_PROSE_OPTION = re.compile(
    r"""^[ \t]++ :(?:alt|caption|synopsis|title|description(?:[ ]lang=en[\w-]*+)?):
        ( .*+ (?:\n[ \t]++[^\s:].*+)*+ )""",
    re.MULTILINE | re.VERBOSE,
)
_VERSION = re.compile(r"(?:\d[\w.]*+(?=\s)[ ]*+)?")
_TITLED_ENTRY = re.compile(r"^([^<\n]++)<", re.MULTILINE)
_CSV_CELL = re.compile(r'[ ]*+(?:"((?:[^"]|"")*+)"|([^,\n]++))')
_NAMED_LINK = re.compile(r"`([^`<]++)(?<=\s)<[^`<>]++>`_(?!_)")
_END_OF_REFERENCE = re.compile(r"(?:`|^)([^`<>\n]++)`_(?!_)", re.MULTILINE)
_COMMENT = re.compile(r"\.\.(?!\S)|__[ ]")
_QUOTED_LITERAL = re.compile(r"[ \t]*+([!-/:-@\[-`{-~])[^\n]*+(?:\n[ \t]*+\1[^\n]*+)*+")


def scan(
    source: Source, draft: Draft, start: int, state: Indents | None
) -> Iterator[tuple[int, Indents]]:
    indents = state or Indents()
    if start == 0 and (start := read_front_matter(source, draft)):
        yield start, indents
    while start < len(source.text):
        indents = indents.at(indent_of(source.text, start))
        draft.freezes = indents.is_quoted or is_quoting_directive(source.text, start)
        if border := tables.BORDER.match(source.text, start):
            end = tables.end_of_table(source, border)
            _read_table(draft, start, end)
        else:
            end = _read_block(draft, start)
        for link in _NAMED_LINK.finditer(source.text, start, end):
            if source.ask(_is_referred_to, " ".join(link[1].lower().split()[-20:])):
                draft.hold(*link.span(1))
        indents = _indents_after(source.text, start, end, indents)
        start = after_blank_lines(source.text, end)
        yield start, indents


def _indents_after(text: str, line: int, end: int, indents: Indents) -> Indents:
    start = after_indent(text, line)
    item = _ITEM.match(text, start)
    words = item.end() if item else start
    if is_quoting_directive(text, words):
        return indents
    if item and not (item["field"] or item[0].startswith(("..", "--"))) and item[0][-1] == " ":
        indents = indents.opening(column(text, line, words))
        item = None
    is_term = end == next_line(text, line) == after_blank_lines(text, end)
    return indents._replace(expects_body=bool(item or is_term or text.startswith("..", words)))


def _read_table(draft: Draft, start: int, end: int) -> None:
    draft.growth = IN_COLUMNS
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
        if name.startswith(("version", "deprecated")):
            start = end_of(_VERSION, text, start)
        if text[start : start + 1] in ("\n", ""):
            return start
        return _read_paragraph(draft, start, indent + len(".. "), indent)
    body = next_line(text, directive.end())
    while after_blank_lines(text, body) == body < len(text) and indent_of(text, body) > indent:
        body = next_line(text, body)
    for option in _PROSE_OPTION.finditer(text, directive.end(), body):
        INLINE.read_passage(draft, *option.span(1))
    if not CODE_DIRECTIVE.fullmatch(name):
        return body
    end = end_of_indented(text, body, indent)
    if name == "toctree":
        for entry in _TITLED_ENTRY.finditer(text, body, end):
            INLINE.read_passage(draft, *entry.span(1))
    elif name == "csv-table":
        INLINE.read_passage(draft, directive.end(), next_line(text, directive.end()))
        for cell in _CSV_CELL.finditer(text, body, end):
            INLINE.read_passage(draft, *cell.span(cell.lastindex or 0))
    return end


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
    if end == next_line(text, start):
        _note_title(draft, start, end, indent)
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


def _note_title(draft: Draft, start: int, end: int, indent: int) -> None:
    """A title must stay within its underline. Links name it, or a term, by its words."""
    text = draft.text
    words = after_indent(text, end)
    if underline := _ADORNMENT.match(text, words):
        draft.mark_heading()
        room = len(underline[0].rstrip()) - indent - len(text[start:end].rstrip())
        if room >= 0 and draft.growth is None:
            draft.growth = range(start - end, room // 2 + 1)  # Half is left for a second fix.
    elif column(text, end, words) > indent and after_blank_lines(text, end) == end:
        draft.mark_heading()


@changes_only_with("`_")
def _is_referred_to(source: Source, name: str) -> bool:
    """The text of a link is a name too, by which others can share its address."""
    endings, words = source.once(_ends_of_references), name.split()
    return any(" ".join(words[first:]) in endings for first in range(len(words)))


@changes_only_with("`_")
def _ends_of_references(source: Source) -> frozenset[str]:
    """Of one that is wrapped, only what stands on its last line."""
    return frozenset(
        " ".join(end.lower().split()) for end in _END_OF_REFERENCE.findall(source.text)
    )
