"""Docstrings: strings that are whole statements, or in Elixir the value of `@doc`."""

import re

from whichword.formats.code.comments import line_start
from whichword.formats.code.doc_comments import read_doc_comment
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import after_indent
from whichword.text.prose import AS_TYPED

_OPENER = re.compile(r"""[ \t]*+([rRuU]?)(\"\"\"|'''|"|')""")
# What may stand before one on its line.
_LEADS = {"elixir": re.compile(r"\s*+@\w*doc\s++"), "julia": re.compile("")}
_PYTHON_LEAD = re.compile(r"\s*+(?:(?:async[ ])?(?:def|class)\s.*:\s*+)?")


def read_docstring(draft: Draft, start: int, end: int, language: str) -> bool:
    """Read a string that ends a statement, unless it is a mere value. Returns whether it did."""
    text = draft.text
    line, opener = line_start(text, start), _OPENER.match(text, start, end)
    if line is None or opener is None:
        return False
    is_raw, quote = opener[1].lower() == "r", opener[2]
    lead = _LEADS.get(language, _PYTHON_LEAD)
    if not (
        lead.fullmatch(text, line, opener.start(1)) and text.endswith(quote, opener.end(), end)
    ):
        return False
    if quote == "'":  # A raw string cannot hold its own quote.
        draft.apostrophes = ("’" if is_raw else "\\'", "’")
    elif quote == "'''" and text[end - 4].isalpha():  # A correction may end in an apostrophe.
        draft.hold(end - 4, end)
    draft.comment(start, end)
    # The first line is moved left, to the margin of the others.
    body = text[opener.end() : end - len(quote)]
    margin = text[line : after_indent(text, line)]
    read_doc_comment(draft, margin + body, opener.end() - len(margin))
    draft.apostrophes = AS_TYPED
    return True
