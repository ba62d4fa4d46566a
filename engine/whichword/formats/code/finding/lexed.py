"""Find comments from the tokens of Pygments, which knows every other language but is slow."""

import re
from collections.abc import Iterator

from whichword.formats.code.comments import BLOCK_OPENER
from whichword.formats.code.finding.found import Comment, Piece
from whichword.formats.code.finding.lexing import WITH_DOCSTRINGS, Kind, Stretch, lex
from whichword.formats.scanning.source import Source

# These lexers can start afresh after a blank line, unless the code before it shows one of these:
# the opener of a comment or string whose end has not been seen. Other files are lexed whole.
_UNFINISHED = {"ruby": re.compile(r"(?m)^=begin")}
_RESTART = re.compile(r"\n[ \t]*+\n(?=[ \t]*+\S)")
_PROBE = "x"
_WRITTEN = re.compile(r"\S[^\n]*")
_C_BLOCK_END = re.compile(r"\*/(?=\s*+/[*/])")
_STATEMENT_END = re.compile(r"[ \t]*+(?:[\n#]|\Z)")


def find_by_lexing(language: str, source: Source, start: int, state: None) -> Piece:
    code, stretches = _next_piece(language, source.text, start)
    comments = [
        Comment(start + first, start + end, is_block)
        for stretch in stretches
        if stretch.kind is Kind.COMMENT
        for first, end, is_block in _separate(code, stretch.start, min(stretch.end, len(code)))
    ]
    statements = _string_statements(code, stretches) if language in WITH_DOCSTRINGS else ()
    return Piece(start + len(code), None, comments, [(start + a, start + b) for a, b in statements])


def _next_piece(language: str, text: str, start: int) -> tuple[str, list[Stretch]]:
    """The code from `start` to a place where lexing can start afresh, and what it holds."""
    position = start
    while language in _UNFINISHED and (cut := _RESTART.search(text, position)):
        code = text[start : cut.end()]
        stretches = list(lex(language, code + _PROBE))
        probe = next(stretch for stretch in reversed(stretches) if stretch.start <= len(code))
        outline = [
            code[a:b] if k is Kind.CODE else '"' * (k is Kind.STRING) for k, a, b in stretches
        ]
        if probe.kind is Kind.CODE and not _UNFINISHED[language].search("".join(outline)):
            return code, stretches
        position = cut.end() + len(code)  # Doubling keeps the time linear.
    return text[start:], list(lex(language, text[start:]))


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
        if kind is Kind.CODE:
            code = text[start:end]
            depth = max(depth + sum(map(code.count, "([{")) - sum(map(code.count, ")]}")), 0)
            last_mark = code.rstrip()[-1:] or last_mark
        elif kind is Kind.STRING:
            # Elixir's lexer leaves the line end after the opening quotes out of the string.
            start, opened = opened or start, start if text[start:end] == '"""' else None
            if depth == 0 and last_mark != "\\" and _STATEMENT_END.match(text, end):
                yield start, end
            last_mark = '"'
