"""What a quick finder knows of a language: its comments, and the literals that could hide them.

A literal either matches or fails within its line, so that no scan reads the same text twice. One
that is never closed ends with its line, or with the text if it may span lines.
"""

import re
from collections.abc import Callable
from typing import NamedTuple


class Syntax(NamedTuple):
    marks: str
    """Each character at which a comment or a literal can start."""
    literals: tuple[str, ...]
    line_comment: str = "(?!)"
    block_comment: str = "(?!)"
    block_end: str = r"\*/"
    nests: bool = False
    named_opener: str = "(?!)"
    named_literal: str = ""
    """A literal whose end repeats a part of its opener, such as a here-document."""
    end_of_named: Callable[[str, int], int] | None = None
    """In place of `named_literal`, where no pattern can find the end."""
    docstring: str = "(?!)"
    line_text: str = r"[^\n]*+"
    """What a line comment takes in."""


ESCAPE = r"\\(?:[ ]\n|[\s\S])"  # A carriage return has become a space.
CHARACTER = r"'(?:[^'\\\n]|\\[^\n][^'\n]{0,9}+)'"
_HOLE_DEPTH = 3


def quoted(quote: str, *, lines: bool = False, escapes: bool = True, hole: str = "") -> str:
    """`hole` is the pattern of code inside it, and starts with `$`, `{`, `#` or a backslash."""
    stops = quote[0] + "\\\\" * escapes + "${#" * bool(hole) + "\\n" * (not lines)
    inside = [f"[^{stops}]++", hole, ESCAPE * escapes, "[${#\\\\]" * bool(hole or escapes)]
    inside.append(f"{quote[0]}(?!{quote[1:]})" * (len(quote) > 1))
    return f"{quote}(?:{'|'.join(filter(None, inside))})*+(?:{quote})?"


def bracketed(
    pair: str, *, lines: bool = False, strings: bool = True, depth: int = _HOLE_DEPTH
) -> str:
    """Code between brackets, with the strings in it."""
    opener, closer = map(re.escape, pair)
    line_end = "" if lines else r"\n"
    inside = [
        rf"""[^{opener}{closer}"'\\{line_end}]++""",
        ESCAPE,
        strings * rf'"(?:[^"\\{line_end}]++|{ESCAPE})*+"',
        strings * r"'[^'\n]*+'",
        bracketed(pair, lines=lines, strings=strings, depth=depth - 1) if depth else opener,
        """["']""",
    ]
    return rf"{opener}(?:{'|'.join(filter(None, inside))})*+{closer}?"


DOUBLE, SINGLE = quoted('"'), quoted("'")
BRACES = bracketed("{}")
DOLLAR_HOLE = rf"\${BRACES}"
