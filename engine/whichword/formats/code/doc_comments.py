"""The prose of a comment or docstring, whichever convention for documentation it follows."""

import re

from whichword.formats.code import doc_layout as layout
from whichword.formats.code.code_lines import ORDER, is_code, is_sentence
from whichword.formats.code.doc_inline import read_inline
from whichword.formats.markup import rst
from whichword.formats.scanning.breaks import leads_on, wrap_is_meant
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

_CODE_INDENT = 4
# A line that is too short to have been wrapped.
_SHORT_LINE = 40

# Most comments are plain sentences. A line that opens with words, none of them a tool's or a
# keyword that begins statements, and that holds no backtick, needs none of the tests below.
_WORD = r"[A-Za-z][a-z'’]*+"
_PLAIN_LINE = rf"""(?!(?:echo|sudo|from|define|ifn?def|endif|no(?:qa|lint|sec)|istanbul)\b)
    {_WORD},?[ ](?:{_WORD}[,.]?[ ]){{2}}{_WORD}(?![(\[_=])[^\n`=]*+(?<![:;{{ ])[ ]?(?:\n|\Z)"""
_FIRST_PLAIN_LINE = re.compile(rf"[ \t]*+(?!return|assert|yield|raise){_PLAIN_LINE}", re.VERBOSE)
_PLAIN_LINES = re.compile(
    rf"(?:[ \t]*+(?:(?=[a-z])|(?<=[.,]\n)|(?<=[.,][ ]\n)){_PLAIN_LINE})*+", re.VERBOSE
)


def read_doc_comment(draft: Draft, text: str, start: int, *, indents_quote: bool = False) -> None:
    """`text` is the comment at `start`, with its delimiters and leaders blanked.

    With `indents_quote`, what is indented under a paragraph is skipped even if it is a sentence.
    """
    with draft.excerpt(text, start):
        line = 0
        while (line := after_blank_lines(text, line)) < len(text):
            line = _read_block(draft, line, indents_quote)


def _read_block(draft: Draft, line: int, indents_quote: bool) -> int:
    text = draft.text
    start, end = after_indent(text, line), next_line(text, line)
    if _FIRST_PLAIN_LINE.match(text, line):
        return _read_paragraph(draft, line, None, indents_quote)
    words = text[start:end].rstrip()
    if closed := layout.end_of_verbatim(text, start):
        return closed
    if words.startswith(">>>"):
        return end_of_paragraph(text, start)
    if example := layout.EXAMPLE_TAG.match(text, start):
        if example[1]:
            read_inline(draft, *example.span(1))
        tag = layout.NEXT_TAG.search(text, start)
        stop = tag.end() if tag else len(text)
        return _read_sentences_among_code(draft, _after_code(text, start, stop), stop)
    if directive := rst.DIRECTIVE.match(text, start):
        if rst.CODE_DIRECTIVE.fullmatch(directive[1]):
            return end_of_indented(text, end, indent_of(text, line))
        return directive.end() if rst.ADMONITION.fullmatch(directive[1]) else end
    if layout.EXAMPLE_HEADING.fullmatch(words):
        return end_of_indented(text, end, indent_of(text, line))
    if order := ORDER.match(text, start, end):
        while inner := ORDER.match(text, order.end(), end):
            order = inner
        reason = text[order.end() : end].strip()
        return _read_paragraph(draft, line, order, indents_quote) if " " in reason else end
    if layout.SECTION_HEADING.fullmatch(words) or layout.NOT_PROSE.match(words) or is_code(words):
        return end
    if words.startswith("|"):
        for cell in re.compile(r"[^|]+").finditer(text, start, end):
            read_inline(draft, *cell.span())
        return end
    return _read_paragraph(draft, line, layout.LEAD.match(text, start, end), indents_quote)


def _read_paragraph(
    draft: Draft, line: int, lead: re.Match[str] | None, indents_quote: bool
) -> int:
    text = draft.text
    start, end = after_indent(text, line), next_line(text, line)
    margin = column(text, text.rfind("\n", 0, line) + 1, start)
    if lead and not lead[0][0].isalpha():
        margin += min(len(lead[0]), _CODE_INDENT)
    previous, in_code_span = text[start:end].rstrip(), False
    is_term = not lead and previous.count(" ") < 2 and previous[-1].isalnum()
    while end < len(text) and not (lead and lead.lastgroup == "heading"):
        if "`" in previous:
            in_code_span ^= previous.replace("``", "`").count("`") % 2 == 1
        if len(previous) > _SHORT_LINE and previous[-1] != ":":
            plain = end_of(_PLAIN_LINES, text, end)
            if plain > end:  # Go on from the last of them.
                line, end = text.rfind("\n", 0, plain - 1) + 1, plain
                previous, margin = text[line:end].strip(), indent_of(text, line)
                continue
        first, stop = after_indent(text, end), next_line(text, end)
        words = text[first:stop].rstrip()
        if not words or layout.end_of_verbatim(text, first):
            break
        depth = column(text, end, first)
        if depth > margin + is_term and (previous.endswith(":") or is_term):
            break
        if not in_code_span and _interrupts(previous, words, in_list=bool(lead)):
            break
        previous, margin, end, is_term = words, depth, stop, False
    read_inline(draft, lead.end() if lead else start, end)
    if end == len(text) or (stop := _after_sample(text, end, margin, previous)) == end:
        return end
    if indents_quote or previous.endswith("::") or layout.INTRODUCES_SAMPLE.search(previous[-40:]):
        return stop
    return _read_sentences_among_code(draft, end, stop)


def _interrupts(previous: str, words: str, *, in_list: bool) -> bool:
    if layout.NOT_PROSE.match(words) or layout.SECTION_HEADING.fullmatch(words):
        return True
    if words[0] == "|" or ORDER.match(words) or _starts_another_remark(previous, words):
        return True
    # In mid-sentence a word and a colon are no label.
    may_have_lead = in_list or not (previous[-1].isalpha() and words[0].islower())
    return bool(may_have_lead and layout.LEAD.match(words + " ")) or is_code(words)


def _starts_another_remark(previous: str, words: str) -> bool:
    """Comments leave out full stops, so only the layout shows where one ends."""
    last, first = previous.rsplit(None, 1)[-1], words.split(None, 1)[0]
    if last.lower() == first.lower() and not leads_on(last):
        return last != first or len(previous) + len(first) < _SHORT_LINE
    return wrap_is_meant(previous, words)


def _after_sample(text: str, end: int, margin: int, last_line: str) -> int:
    """Past what is indented under a paragraph, unless it is a list."""
    body = after_blank_lines(text, end)
    if not last_line.endswith("::"):
        first = after_indent(text, body)
        is_introduced = last_line.endswith(":")
        if body == end and not (is_introduced and "\t" in text[body:first]):
            return end
        least = 2 if is_introduced else _CODE_INDENT
        if indent_of(text, body) < margin + least or layout.LEAD.match(text, first):
            return end
    return end_of_indented(text, body, margin)


def _read_sentences_among_code(draft: Draft, line: int, stop: int) -> int:
    text = draft.text
    while (line := after_blank_lines(text, line)) < stop:
        end = _after_code(text, line, stop)
        if is_sentence(text[line:end]):
            read_inline(draft, after_indent(text, line), end)
        line = end
    return stop


def _after_code(text: str, line: int, stop: int) -> int:
    """The next blank line outside a fence and a string of several lines."""
    start, quotes = line, 0
    while line < stop and (line == start or after_blank_lines(text, line) == line or quotes % 2):
        if closed := layout.end_of_verbatim(text, after_indent(text, line)):
            line = next_line(text, closed)
            continue
        code = text[line : (line := next_line(text, line))]
        quotes += code.count("`") + code.count('"""') + code.count("'''")
    return min(line, stop)
