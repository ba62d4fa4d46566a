"""Find comments and docstrings with Pygments."""

import re
import time
from collections.abc import Iterator
from enum import Enum, auto
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

from pygments.lexer import Lexer
from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, String

from whichword.errors import WhichwordError


class TokenClass(Enum):
    CODE = auto()
    STRING = auto()
    COMMENT = auto()


class Stretch(NamedTuple):
    """Neighbouring tokens of one kind."""

    kind: TokenClass
    start: int
    end: int


WITH_DOCSTRINGS = frozenset({"python", "cython", "mojo", "numpy", "julia", "elixir"})

# Lexers take quadratic time over these, which only generated files hold.
_UNLEXABLE = re.compile(r"^[^\n]{5000,}+|(?<!\s)\s{2000,}+", re.MULTILINE)
# They also search to the end of the text from each of these openers that is never closed.
_CLOSERS = {"/*": "*/", "=begin": "=end", "<!--": "-->", "<?": "?>"}
_MOST_UNCLOSED = 100
_BEFORE_MANUAL = re.compile(r"(?m)^__END__(?=\s++=[a-z])")
_SHORT = 2000
# Each lexer has more such traps. Ordinary code takes a tenth of this much processor time.
_SECONDS_TO_START, _SECONDS_PER_CHARACTER = 1.0, 50e-6
_TOKENS_BETWEEN_CHECKS = 64


def lex(language: str, text: str) -> Iterator[Stretch]:
    position = 0
    for start, end in _gaps(text) if len(text) > _SHORT else ():
        if start > position:
            yield from _stretches(language, text[position:start], position)
        position = max(position, end)
    yield from _stretches(language, text[position:], position)


def _gaps(text: str) -> list[tuple[int, int]]:
    """Where to stop lexing and start afresh, so that bad input takes linear time."""
    gaps = [unlexable.span() for unlexable in _UNLEXABLE.finditer(text)]
    for opener, closer in _CLOSERS.items():
        unclosed = re.compile(re.escape(opener)).finditer(text, text.rfind(closer) + 1)
        gaps += [
            (m.start(), m.start()) for m in islice(unclosed, _MOST_UNCLOSED, None, _MOST_UNCLOSED)
        ]
    return sorted(gaps)


def _stretches(language: str, text: str, shift: int) -> Iterator[Stretch]:
    # A backslash must stay last on its line, where a carriage return has become a space.
    lexed = text.replace("\\ \n", " \\\n") + "\n"
    if language == "perl":  # Its lexer stops at __END__, after which modules keep their manual.
        lexed = _BEFORE_MANUAL.sub(" " * len("__END__"), lexed)
    kinds = _kinds(language)
    kind, start, end = TokenClass.CODE, 0, 0
    try:
        for offset, token_type, value in _in_linear_time(language, lexed):
            found = kinds.get(token_type) or kinds.setdefault(
                token_type, _kind(language, token_type)
            )
            if found is not kind and offset >= end and value and lexed.startswith(value, offset):
                yield Stretch(kind, shift + start, shift + min(offset, len(text)))
                kind, start, end = found, min(offset, len(text)), offset
    except RecursionError:
        raise WhichwordError(f"this {language} code is nested too deeply to read") from None
    yield Stretch(kind, shift + start, shift + len(text))


def _in_linear_time(language: str, text: str) -> Iterator[tuple[int, Any, str]]:
    tokens = _lexer(language).get_tokens_unprocessed(text)
    deadline = time.thread_time() + _SECONDS_TO_START
    while batch := list(islice(tokens, _TOKENS_BETWEEN_CHECKS)):
        if time.thread_time() > deadline + _SECONDS_PER_CHARACTER * batch[-1][0]:
            raise WhichwordError(
                f"this {language} code is too slow to read; it may open many comments or strings "
                "that it never closes"
            )
        yield from batch


def _kind(language: str, token_type: Any) -> TokenClass:
    if token_type in String:
        is_comment = token_type in String.Doc and language not in WITH_DOCSTRINGS
        return TokenClass.COMMENT if is_comment else TokenClass.STRING
    if token_type in (Comment.Preproc, Comment.PreprocFile, Comment.Hashbang):
        return TokenClass.CODE
    return TokenClass.COMMENT if token_type in Comment else TokenClass.CODE


@cache
def _kinds(language: str) -> dict[Any, TokenClass]:
    return {}


@cache
def _lexer(language: str) -> Lexer:
    return get_lexer_by_name("tex" if language == "tex-package" else language)
