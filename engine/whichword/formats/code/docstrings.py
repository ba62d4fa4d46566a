"""Docstrings: strings that are whole statements, or in Elixir the value of `@doc`."""

import re
from collections.abc import Sequence

from whichword.formats.code.doc_comments import read_doc_comment
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lexing import Kind, Stretch
from whichword.formats.scanning.lines import after_indent
from whichword.text.prose import AS_TYPED

_OPENER = re.compile(r"""([rRuU]?)(\"\"\"|'''|"|')""")
# What may stand before one on its line.
_LEADS = {"elixir": re.compile(r"\s*+@\w*doc\s++"), "julia": re.compile("")}
_PYTHON_LEAD = re.compile(r"\s*+(?:(?:def|class)\s.*:\s*+)?")
_STATEMENT_END = re.compile(r"[ \t]*+(?:[\n#]|\Z)")


def read_docstrings(draft: Draft, stretches: Sequence[Stretch], language: str) -> None:
    text = draft.text
    depth, last_mark, opened = 0, "", None
    for kind, start, end in stretches:
        if kind is Kind.CODE:
            code = text[start:end]
            depth = max(depth + sum(map(code.count, "([{")) - sum(map(code.count, ")]}")), 0)
            last_mark = code.rstrip()[-1:] or last_mark
        elif kind is Kind.STRING:
            # Elixir's lexer leaves the line end after the opening quotes out of the string.
            start, opened = opened or start, start if text[start:end] == '"""' else None
            if depth == 0 and last_mark != "\\" and _STATEMENT_END.match(text, end):
                _read_statement(draft, start, end, _LEADS.get(language, _PYTHON_LEAD))
            last_mark = '"'


def _read_statement(draft: Draft, start: int, end: int, lead: re.Pattern[str]) -> None:
    text = draft.text
    line = text.rfind("\n", 0, start) + 1
    opener = _OPENER.match(text, start, end)
    if opener is None or not lead.fullmatch(text, line, start):
        return
    is_raw, quote = opener[1].lower() == "r", opener[2]
    if not text.endswith(quote, opener.end(), end):
        return
    if quote == "'":  # A raw string cannot hold its own quote.
        draft.apostrophes = ("’" if is_raw else "\\'", "’")
    draft.comment(start, end)
    # The first line is moved left, to the margin of the others.
    body = text[opener.end() : end - len(quote)]
    margin = text[line : after_indent(text, line)]
    read_doc_comment(draft, margin + body, opener.end() - len(margin))
    draft.apostrophes = AS_TYPED
