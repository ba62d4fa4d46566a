"""Python's docstrings: strings that are whole statements."""

import re
from collections.abc import Sequence

from whichword.formats.doc_comments import read_doc_comment
from whichword.formats.draft import Draft
from whichword.formats.lexing import Kind, Stretch
from whichword.text.prose import AS_TYPED

_OPENER = re.compile(r"""([rRuU]?)(\"\"\"|'''|"|')""")
_STATEMENT_END = re.compile(r"[ \t]*+(?:[\n#]|\Z)")


def read_docstrings(draft: Draft, stretches: Sequence[Stretch]) -> None:
    text = draft.text
    depth, last_mark = 0, ""
    for kind, start, end in stretches:
        if kind is Kind.CODE:
            code = text[start:end]
            depth = max(depth + sum(map(code.count, "([{")) - sum(map(code.count, ")]}")), 0)
            last_mark = code.rstrip()[-1:] or last_mark
        elif kind is Kind.STRING:
            if depth == 0 and last_mark != "\\" and _STATEMENT_END.match(text, end):
                _read_statement(draft, start, end)
            last_mark = '"'


def _read_statement(draft: Draft, start: int, end: int) -> None:
    text = draft.text
    line = text.rfind("\n", 0, start) + 1
    opener = _OPENER.match(text, start, end)
    if opener is None or text[line:start].strip():
        return
    is_raw, quote = opener[1].lower() == "r", opener[2]
    if not text.endswith(quote, opener.end(), end):
        return
    if quote == "'":  # A raw string cannot hold its own quote.
        draft.apostrophes = ("’" if is_raw else "\\'", "’")
    draft.comment(start, end)
    # The first line is moved left, to the margin of the others.
    body = text[opener.end() : end - len(quote)]
    margin = text[line:start]
    read_doc_comment(draft, margin + body, opener.end() - len(margin))
    draft.apostrophes = AS_TYPED
