"""What a finder reports."""

import re
from collections.abc import Hashable
from typing import NamedTuple

from whichword.formats.code.comments import Comment


class Piece(NamedTuple):
    """Code up to the start of a line from which a finder can go on with nothing but `state`."""

    end: int
    state: Hashable
    comments: list[Comment]
    docstrings: list[tuple[int, int]]
    literals: list[tuple[int, int]]
    """The other strings, if the source asks for them."""


SHORTEST_BARE_PIECE = 1000
"""Code with no comments is cut at the first blank line after this many characters."""
BLANK_LINE = r"\n[ \t]*+\n"

# Lines of one boxed comment are read together.
_END_OF_LINE = re.compile(r"[ \t]*+(?:\n(?![ \t]*+/\*)|\Z)")
_END_OF_VALUE = re.compile(r"[,;][ ]?\n")


def cut_after_literal(text: str, start: int, position: int) -> int | None:
    """A catalogue has no comment or blank line to cut at, so it is cut after a value."""
    rest = position - start > SHORTEST_BARE_PIECE and _END_OF_VALUE.match(text, position)
    return rest.end() if rest else None


def cut_after(text: str, position: int) -> int | None:
    """The start of the next line, if a piece may end there."""
    rest = _END_OF_LINE.match(text, position)
    return rest.end() if rest else None
