"""The prose of a comment or docstring, whichever convention for documentation it follows."""

import re

from whichword.formats.code.code_lines import is_code
from whichword.formats.code.doc_inline import INLINE
from whichword.formats.markup import rst
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import (
    NEW_SENTENCE,
    after_blank_lines,
    after_indent,
    column,
    end_of_indented,
    end_of_paragraph,
    indent_of,
    next_line,
)

_VERBATIM = [
    (re.compile(opener), re.compile(closer))
    for opener, closer in (
        (r"(?:```++|~~~++(?<!~{4}))[^`\n]*+(?=\n)", r"\n[ \t]*+(?:```|~~~).*"),
        (r"(?i:(?:<\w++>)?<pre\b|<code\b[^<>\n]*+>[ ]*+\n)", r"(?i:</(?:pre|code)>)"),
        (r"[@\\](?:code|verbatim|dot|f\[)", r"[@\\](?:end(?:code|verbatim|dot)|f\])"),
        (r"@examples?\b", r"\n(?=[ \t]*+@)"),
        (r"\$\$[ ]*+\n", r"\$\$"),
    )
]
_TYPE = r"(?:[ ]++\{(?:[^{}\n]|\{[^{}\n]*+\})*+\}|[ ]++\[[A-Z][^\]\n]*+\])?"
_NAMING_TAGS = "t?param|arg|argument|prop|property|throws|exception|raises?|retval|template|field"
_NAME = r"(?:[ ]++\S++(?=[ ]++\$))?[ ]++(?:\[[^\]\n]*+\]|\S++)"
_LEAD = re.compile(
    rf"""(?: [@\\](?:{_NAMING_TAGS})\b (?:\[[\w, ]++\])? {_TYPE} {_NAME} {_TYPE}
           | [@\\](?!(?:em|ref)\b)[A-Za-z]\w++(?![^\s:]) :? {_TYPE}          # @returns
           | :\w[^:`\n]*+:(?=\s)                                             # :param name:
           | \*{{0,2}}[\w.]++ (?:[ ]?\([^()\n]*+\))? (?::|[ ]--?)(?=[ ]++\S) # name (type):
           | (?: [-*+•] | \(?\d{{1,2}}[.)] | \(?[a-z]\) ) (?=[ ])
           | (?P<heading> \#{{1,6}} | =head\d | =item ) (?=[ ])
         ) [ ]*+ (?:-[ ])?""",
    re.VERBOSE,
)
_NOT_PROSE = re.compile(
    r"""[\W_]*+\Z | \.\.[ ] | \[[^\]]++\]:[ ] | :(?:r|var)?type\b | =(?:cut|pod|over|back)
      | [@\\](?:see|type|typedef|author|since|version|module|name|file|link|copyright|license
               |(?:in|def|addto)group|extends|implements|memberof|alias|import|default|fn)\b
      | \*{0,2}\w++(?:,[ ]\w++)*+[ ]:[ ]  # A NumPy parameter and its type.""",
    re.VERBOSE,
)
_EXAMPLE_HEADING = re.compile(r"(?i:(?:example|sample|usage|synopsis)s?(?: \w+)?|e\.g\.):")
_SECTION_HEADING = re.compile(r"[A-Z]\w*+(?: [A-Z]\w*+)?:")
_NEW_SENTENCE = re.compile(NEW_SENTENCE)
_INNER_TAB = re.compile(r"(?<=\S)\t")
_CODE_INDENT = 4


def read_doc_comment(draft: Draft, text: str, start: int) -> None:
    """`text` is the comment at `start`, with its delimiters and leaders blanked."""
    if "\t" in text:
        text = _INNER_TAB.sub(" ", text)
    with draft.excerpt(text, start):
        line = 0
        while (line := after_blank_lines(text, line)) < len(text):
            line = _read_block(draft, line)


def _read_block(draft: Draft, line: int) -> int:
    text = draft.text
    start, end = after_indent(text, line), next_line(text, line)
    words = text[start:end].rstrip()
    if verbatim := _verbatim(text, start):
        opened, closer = verbatim
        closed = closer.search(text, opened)
        return closed.end() if closed else len(text)
    if words.startswith(">>>"):
        return end_of_paragraph(text, start)
    if directive := rst.DIRECTIVE.match(text, start):
        if rst.CODE_DIRECTIVE.fullmatch(directive[1]):
            return end_of_indented(text, end, indent_of(text, line))
        return directive.end() if rst.ADMONITION.fullmatch(directive[1]) else end
    if _EXAMPLE_HEADING.fullmatch(words):
        return end_of_indented(text, end, indent_of(text, line))
    if _SECTION_HEADING.fullmatch(words) or _NOT_PROSE.match(words) or is_code(words):
        return end
    if words.startswith("|"):
        for cell in re.compile(r"[^|]+").finditer(text, start, end):
            INLINE.read_passage(draft, *cell.span())
        return end
    return _read_paragraph(draft, line)


def _read_paragraph(draft: Draft, line: int) -> int:
    text = draft.text
    start, end = after_indent(text, line), next_line(text, line)
    lead = _LEAD.match(text, start, end)
    margin = column(text, text.rfind("\n", 0, line) + 1, start)
    if lead and not lead[0][0].isalpha():
        margin += min(len(lead[0]), _CODE_INDENT)
    previous, in_code_span = text[start:end].rstrip(), False
    while end < len(text) and not (lead and lead["heading"]):
        first, stop = after_indent(text, end), next_line(text, end)
        words, depth = text[first:stop].rstrip(), column(text, end, first)
        is_set_off = previous.endswith(":") and depth > margin
        in_code_span ^= previous.replace("``", "`").count("`") % 2 == 1
        if not words or is_set_off or _verbatim(text, first):
            break
        if not in_code_span and _interrupts(previous, words, in_list=bool(lead)):
            break
        previous, margin, end = words, depth, stop
    INLINE.read_passage(draft, lead.end() if lead else start, end)
    return _after_code_sample(text, end, margin, previous)


def _interrupts(previous: str, words: str, *, in_list: bool) -> bool:
    if _NOT_PROSE.match(words) or _SECTION_HEADING.fullmatch(words) or words.startswith("|"):
        return True
    if previous[-1].isalnum() and _NEW_SENTENCE.match(words):
        return True
    # In mid-sentence a word and a colon are no label.
    may_have_lead = in_list or not (previous[-1].isalpha() and words[0].islower())
    return bool(may_have_lead and _LEAD.match(words + " ")) or is_code(words)


def _after_code_sample(text: str, end: int, margin: int, last_line: str) -> int:
    """Skip what is indented under a paragraph, unless it is a list."""
    body = after_blank_lines(text, end)
    if not last_line.endswith("::"):
        first = after_indent(text, body)
        is_introduced = last_line.endswith(":")
        if body == end and not (is_introduced and "\t" in text[body:first]):
            return end
        least = 2 if is_introduced else _CODE_INDENT
        if indent_of(text, body) < margin + least or _LEAD.match(text, first):
            return end
    return end_of_indented(text, body, margin)


def _verbatim(text: str, start: int) -> tuple[int, re.Pattern[str]] | None:
    if text[start : start + 1] in "`~<@\\$":
        for opener, closer in _VERBATIM:
            if opened := opener.match(text, start):
                return opened.end(), closer
    return None
