"""JavaScript and TypeScript, where `/` and `<` mean what the token before them allows."""

import re
from functools import cache

from whichword.formats.code.comments import Comment
from whichword.formats.code.finding.found import (
    BLANK_LINE,
    SHORTEST_BARE_PIECE,
    Piece,
    cut_after,
    cut_after_literal,
)
from whichword.formats.code.finding.syntax import quoted
from whichword.formats.code.jsx import Element, Hole, JsxText, read_elements
from whichword.formats.scanning.draft import Draft, check_nesting
from whichword.formats.scanning.source import Source

# An apostrophe inside a word is JSX text whose element is not finished.
_APOSTROPHE = "'(?<=[A-Za-z]')(?=[a-z]{1,2} )"
_STRINGS = "|".join([quoted('"'), quoted("'")])
_STOPS = r"(?P<lines>//[^\n]*+(?:\n[ \t]*+//[^\n]*+)*+)|(?P<mark>/\*|[/`<{}])"
_PARENTHESIS = re.compile(r"[()]")
_BEFORE_CONDITION = re.compile(r"(?<![\w$.])(?:if|while|for|with)[ ]?\Z")
_KEYWORD = re.compile(
    r"(?<![\w$.])(?:return|typeof|case|in|of|yield|await|void|throw|else|do|default)\Z"
)
_REGULAR_EXPRESSION = re.compile(r"(?:[^/\\\[\n]++|\\.|\[(?:[^\]\\\n]++|\\.)*+\]?)*+/?")
_COMMENT_END = re.compile(r"\*/")
_TEMPLATE = re.compile(r"(?:[^`\\$]++|\\[\s\S]?|\$(?!\{))*+(\$\{|`|\Z)")
_NAME = re.compile(r"([A-Za-z_$][\w$.:-]*+|(?=>))(?:<(?:[^<>\n]|<[^<>\n]*+>)*+>)?")
_ATTRIBUTE = re.compile(
    r"""\s*+(?: (?P<end>/?>) | (?P<hole>\{) | (?P<lines>//[^\n]*+) | (?P<block>/\*)
              | [\w$:-]++ (?:\s*+=\s*+(?:"[^"]*+"?|'[^']*+'?|(?=\{)))? | )""",
    re.VERBOSE,
)
_CHILD = re.compile(r"[^<>{}]*+(?:</\s*+([\w$.:-]*+)\s*+>|([<{])|)")
_FEW_TOKENS = re.compile(r"(?:\s*+\S{0,200}+){3}")
_SIMPLE_HOLE = re.compile(
    r"""\s*+(?:["'](?P<mark>[ '’".,])["']\s*+|/\*(?:[^*]|\*(?!/))*+\*/\s*+)?\}"""
)


@cache
def _code_pattern(*, in_hole: bool, strings: bool) -> re.Pattern[str]:
    """It passes over code, and stops at what needs a closer look."""
    passed = _APOSTROPHE if strings else f"{_APOSTROPHE}|{_STRINGS}"
    passed += r"|(?<=\w)<|<(?![A-Za-z_>])"
    stops = f"{_STOPS}|(?P<literal>{_STRINGS})"
    if in_hole:
        return re.compile(rf"""(?:[^/`<"'{{}}]++|{passed})*+(?:{stops}|\Z)""")
    return re.compile(
        rf"""(?:[^/`<"'\n]++|{passed}|(?!{BLANK_LINE})\n)*+(?:{stops}|(?P<blank>{BLANK_LINE})|\Z)"""
    )


class _NotAnElementError(Exception):
    """A type's parameters, or an element that is not finished. Holds how far it was read."""


class JavaScriptFinder:
    """Writes the text of JSX to the draft. The state is whether the last token was a value."""

    def __init__(self, draft: Draft, *, with_jsx: bool) -> None:
        self._draft, self._with_jsx = draft, with_jsx
        self._elements: list[Element] = []
        self._comments: list[Comment] = []
        self._literals: list[tuple[int, int]] = []
        self._not_elements: dict[int, int] = {}

    def __call__(self, source: Source, start: int, after_value: bool | None) -> Piece:
        self._source, self._text = source, source.text
        self._comments, self._elements, self._literals = [], [], []
        end, after_value = self._code(start, bool(after_value), 0)
        read_elements(source, self._draft, self._elements)
        return Piece(end, after_value, self._comments, [], sorted(self._literals))

    def _code(self, start: int, after_value: bool, depth: int) -> tuple[int, bool]:
        """Read to the end of a piece or, at some depth, past the brace that closes a hole."""
        check_nesting(depth)
        text, position, braces = self._text, start, 0
        pattern = _code_pattern(in_hole=depth > 0, strings=self._source.strings)
        while (found := pattern.match(text, position)) and (kind := found.lastgroup):
            first, end = found.span(kind)
            if code := text[position:first].rstrip():
                after_value = _ends_with_value(code[-10:])
                if found["mark"] == "/" and code[-1] == ")":
                    after_value = not _ends_condition(text, position + len(code))
            position, mark, cut = end, found["mark"], None
            if kind == "lines":
                self._comments.append(Comment(first, end, False))
                cut = min(end + 1, len(text))
            elif kind == "literal":
                self._literals.append((first, end))
                cut, after_value = cut_after_literal(text, start, end), True
            elif kind == "blank":
                cut = end if self._comments or self._elements else None
                cut = end if end - start > SHORTEST_BARE_PIECE else cut
            elif mark == "/*":
                position = self._block_comment(first)
                cut = cut_after(text, position)
            elif mark in ("{", "}"):
                braces, after_value = braces + (1 if mark == "{" else -1), False
                if braces < 0:
                    return end, True
            elif mark == "`":
                position, after_value = self._template(end, depth), True
                self._literals += [(first, position)] * self._source.strings
            elif after_value or (mark == "<" and not self._with_jsx):
                after_value = False
            elif mark == "/":
                literal = _REGULAR_EXPRESSION.match(text, end)
                position, after_value = literal.end() if literal else end, True
            else:
                position = self._outermost_element(first, depth)
                after_value = position > end
            if cut and not depth:
                return cut, after_value
        return len(text), False

    def _block_comment(self, start: int) -> int:
        """While it is not closed, what follows its opener is still code."""
        if closer := self._source.closer(_COMMENT_END, start + 2):
            self._comments.append(Comment(start, closer.end(), True))
        return closer.end() if closer else start + 2

    def _template(self, position: int, depth: int) -> int:
        while (part := _TEMPLATE.match(self._text, position)) and part[1] == "${":
            position, _ = self._code(part.end(), False, depth + 1)
        return part.end() if part else position

    def _outermost_element(self, start: int, depth: int) -> int:
        if start not in self._not_elements:
            comments, elements = len(self._comments), len(self._elements)
            literals = len(self._literals)
            try:
                element, end = self._element(start, depth + 1)
            except _NotAnElementError as error:
                del self._comments[comments:], self._elements[elements:], self._literals[literals:]
                self._not_elements[start] = max(error.args[0], self._source.horizon)
            else:
                self._elements.append(element)
                return end
        self._source.look_to(self._not_elements[start])
        return start + 1

    def _element(self, start: int, depth: int) -> tuple[Element, int]:
        check_nesting(depth)
        text = self._text
        name = _NAME.match(text, start + 1)
        if name is None:
            raise _NotAnElementError(start + 2)
        attributes, position = self._attributes(name.end(), depth)
        element = Element(name[1], attributes, position, [])
        if text[position - 2] == "/":
            return element, position
        while child := _CHILD.match(text, position):
            end = child.start(2) if child[2] else text.rfind("<", position, child.end())
            if child[1] != element.name and not child[2]:
                break
            element.children.append(JsxText(position, end))
            if child[2] == "<":
                inner, position = self._element(end, depth + 1)
                element.children.append(inner)
            elif child[2]:
                position, _ = self._code(end + 1, False, depth + 1)
                simple = _SIMPLE_HOLE.fullmatch(text, end + 1, position)
                element.children.append(Hole(simple["mark"] or "" if simple else None))
            else:
                return element, child.end()
        raise _NotAnElementError(self._seen_from(child.end() if child else position))

    def _attributes(self, position: int, depth: int) -> tuple[list[tuple[int, int]], int]:
        """Those whose values are plain strings, and the end of the tag."""
        strings: list[tuple[int, int]] = []
        while (part := _ATTRIBUTE.match(self._text, position)) and part[0].strip():
            position = part.end()
            if part["end"]:
                return strings, position
            if part["hole"]:
                position, _ = self._code(position, False, depth + 1)
            elif part["lines"]:
                self._comments.append(Comment(*part.span("lines"), False))
            elif part["block"]:
                position = self._block_comment(part.start("block"))
            elif part[0][-1] in "\"'":
                strings.append(part.span())
        raise _NotAnElementError(self._seen_from(position))

    def _seen_from(self, position: int) -> int:
        """A pattern that failed may have passed over a few tokens, and any space between them."""
        seen = _FEW_TOKENS.match(self._text, position)
        return (seen.end() if seen else position) + 1


def _ends_condition(text: str, end: int) -> bool:
    """After the parenthesis of `if (...)` comes a statement, so `/` opens a regular expression."""
    line, depth = text[max(end - 300, 0) : end].rpartition("\n")[2], 0
    for parenthesis in reversed(list(_PARENTHESIS.finditer(line))):
        depth += 1 if parenthesis[0] == ")" else -1
        if depth == 0:
            return bool(_BEFORE_CONDITION.search(line, 0, parenthesis.start()))
    return False


def _ends_with_value(code: str) -> bool:
    last = code[-1]
    if last.isalnum() or last in "_$":
        return not _KEYWORD.search(code)
    return last in ")]\"'" or code.endswith(("++", "--")) or (last == "!" and code[-2:-1].isalnum())
