"""Find comments with one pattern that passes over code and literals, and stops at the rest."""

import re
from functools import cache, partial

from whichword.formats.code.comments import Comment
from whichword.formats.code.finding.found import (
    BLANK_LINE,
    SHORTEST_BARE_PIECE,
    Piece,
    cut_after,
    cut_after_literal,
)
from whichword.formats.code.finding.syntax import Syntax
from whichword.formats.scanning.lines import end_of, next_line
from whichword.formats.scanning.source import Source

_HERE_DOCUMENT = re.compile(r"""(?<!<)<<[-~]?(?:[ ](?=["'A-Z]))?["'`\\]?([A-Za-z_]\w*+)""")
_LONG_BRACKET = re.compile(r"\](?=(=*+)\])")
# A definition is never inside brackets, so the count of open ones starts again at each.
_DEFINITION = re.compile(r"(?s).*(?<![^\n])[ \t]*+(?=(?:async[ ])?def[ ]|class[ ])")


class QuickFinder:
    """The state is how many brackets are open: a string inside brackets is no docstring."""

    def __init__(self, syntax: Syntax, strings: bool) -> None:
        literals = "|".join(syntax.literals)
        stops = {
            "lines": syntax.line_comment,
            "block": syntax.block_comment,
            "named": syntax.named_opener,
            "docstring": syntax.docstring,
            "blank": BLANK_LINE,
            "literal": rf"(?=[\"'`])(?:{literals})" if strings else "(?!)",
        }
        stops = {name: pattern for name, pattern in stops.items() if pattern != "(?!)"}
        code = rf"[^{re.escape(syntax.marks)}\n]++|{literals}|[\s\S]"
        run = rf"{syntax.line_text}(?:\n[ \t]*+(?:{syntax.line_comment}){syntax.line_text})*+"
        found = [f"(?P<{k}>(?:{p}){run * (k == 'lines')})" for k, p in stops.items()]
        self._next = re.compile(
            rf"(?:(?!{'|'.join(stops.values())})(?:{code}))*+(?:{'|'.join(found)}|\Z)"
        )
        named = re.compile(syntax.named_literal, re.DOTALL)
        self._end_of_named = syntax.end_of_named or partial(_end_of_named, named)
        self._literal = re.compile(f"(?=[\"'])(?:{literals})") if "docstring" in stops else None
        self._block_end = re.compile(syntax.block_end)
        self._nested = syntax.nests and re.compile(f"({syntax.block_comment})|{syntax.block_end}")

    def __call__(self, source: Source, start: int, depth: int | None) -> Piece:
        text, position, depth = source.text, start, depth or 0
        comments: list[Comment] = []
        docstrings: list[tuple[int, int]] = []
        literals: list[tuple[int, int]] = []
        while True:
            found = self._next.match(text, position)
            assert found
            if (kind := found.lastgroup) is None:
                return Piece(len(text), 0, comments, docstrings, literals)
            first, end = found.span(kind)
            if self._literal and first > position:
                depth = _depth_after(self._literal.sub("", text[position:first]), depth)
            position, cut = end, None
            if kind == "lines":
                comments.append(Comment(first, end, False))
                cut = end + 1 if text.startswith("\n", end) else None
            elif kind == "blank":
                cut = end if comments or end - start > SHORTEST_BARE_PIECE else None
            elif kind == "docstring":
                if not depth and not text.endswith(("\\\n", "\\ \n"), start, first):
                    docstrings.append((first, end))
                    cut = cut_after(text, end)
                literals += [(first, end)] * source.strings
            elif kind == "literal":
                literals.append((first, end))
                cut = None if self._literal else cut_after_literal(text, start, end)
            elif kind == "named":
                position = self._end_of_named(text, first)
                literals += [(first, position)] * source.strings
            elif closed := self._end_of_block(source, first, end):
                position = min(closed, len(text))
                if closed <= len(text):
                    comments.append(Comment(first, closed, True))
                    cut = cut_after(text, closed)
            if cut:
                return Piece(cut, depth, comments, docstrings, literals)

    def _end_of_block(self, source: Source, first: int, opened: int) -> int | None:
        """None while nothing closes it: what follows its opener is then still code.

        Past the end of the text if comments inside it take all the closers.
        """
        text = source.text
        if text[first] == "-":
            closer = source.closer(_LONG_BRACKET, opened, text[first + len("--[") : opened - 1])
            return closer.end(1) + 1 if closer else None
        closer = source.closer(self._block_end, opened)
        if closer is None or not self._nested:
            return closer.end() if closer else None
        depth = 1
        for mark in self._nested.finditer(text, opened):
            depth += 1 if mark[1] else -1
            if not depth:
                return mark.end()
        return len(text) + 1


quick_finder = cache(QuickFinder)


def _end_of_named(pattern: re.Pattern[str], text: str, start: int) -> int:
    """When several here-documents open on one line, their bodies follow each other."""
    end = end_of(pattern, text, start)
    if text.startswith("<<", start):
        for opener in _HERE_DOCUMENT.finditer(text, start + 2, next_line(text, start)):
            closer = re.compile(rf"\n[ \t]*+{opener[1]}[ ]?(?=\n|\Z)").search(text, end)
            if closer is None:
                return len(text)
            end = closer.end()
    return end


def _depth_after(code: str, depth: int) -> int:
    if definition := ("def " in code or "class " in code) and _DEFINITION.match(code):
        code, depth = code[definition.end() :], 0
    count = code.count
    return max(
        depth + count("(") + count("[") + count("{") - count(")") - count("]") - count("}"), 0
    )
