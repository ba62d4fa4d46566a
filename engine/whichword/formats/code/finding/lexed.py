"""Find comments from the tokens of Pygments, which knows every other language but is slow."""

import re
from collections.abc import Iterator

from whichword.formats.code.comments import BLOCK_OPENER, Comment
from whichword.formats.code.finding.found import Piece
from whichword.formats.code.finding.lexing import WITH_DOCSTRINGS, Stretch, TokenClass, lex
from whichword.formats.scanning.source import Source

_WRITTEN = re.compile(r"\S[^\n]*")
_C_BLOCK_END = re.compile(r"\*/(?=\s*+/[*/])")
_STATEMENT_END = re.compile(r"[ \t]*+(?:[\n#]|\Z)")


def find_by_lexing(language: str, source: Source, start: int, state: None) -> Piece:
    """A lexer cannot start in mid-text, so the whole of it is one piece."""
    text = source.text
    stretches = list(lex(language, text))
    comments = [
        comment
        for kind, first, end in stretches
        if kind is TokenClass.COMMENT
        for comment in _separate(text, first, end)
    ]
    docstrings = list(_string_statements(text, stretches)) if language in WITH_DOCSTRINGS else []
    strings = {(a, b) for kind, a, b in stretches if source.strings and kind is TokenClass.STRING}
    return Piece(len(text), None, comments, docstrings, sorted(strings))


def _separate(text: str, start: int, end: int) -> Iterator[Comment]:
    """Lexers may give several comments as one, and with the space around them."""
    while line := _WRITTEN.search(text, start, end):
        first, start = line.span()
        if opener := BLOCK_OPENER.match(text, first, end):
            closer = opener[0].startswith("/*") and _C_BLOCK_END.search(text, first + 2, end)
            start = closer.end() if closer else first + len(text[first:end].rstrip())
        yield Comment(first, start, bool(opener))


def _string_statements(text: str, stretches: list[Stretch]) -> Iterator[tuple[int, int]]:
    depth, last_mark, opened = 0, "", None
    for kind, start, end in stretches:
        if kind is TokenClass.CODE:
            code = text[start:end]
            depth = max(depth + sum(map(code.count, "([{")) - sum(map(code.count, ")]}")), 0)
            last_mark = code.rstrip()[-1:] or last_mark
        elif kind is TokenClass.STRING:
            # Elixir's lexer leaves the line end after the opening quotes out of the string.
            start, opened = opened or start, start if text[start:end] == '"""' else None
            if depth == 0 and last_mark != "\\" and _STATEMENT_END.match(text, end):
                yield start, end
            last_mark = '"'
