"""Inline markup as a table of patterns, each with what it means for the prose."""

import re
from collections.abc import Callable

from whichword.formats.scanning.draft import Draft, check_nesting

Action = Callable[["Markup"], None]


class Inline:
    """Rules are tried in order wherever `openers` matches; all other text is prose.

    To keep time linear, the body of a pattern excludes its own opener or has a bounded length.
    """

    def __init__(self, openers: str, *rules: tuple[str, Action]) -> None:
        self._openers = re.compile(openers)
        self._rules = [(re.compile(pattern), action) for pattern, action in rules]

    def read(self, draft: Draft, start: int, end: int, depth: int = 0) -> None:
        check_nesting(depth)
        text, position = draft.text, start
        while opener := self._openers.search(text, position, end):
            position = opener.end()
            for pattern, action in self._rules:
                if match := pattern.match(text, opener.start(), end):
                    draft.keep(start, match.start())
                    action(Markup(self, draft, match, depth))
                    start = position = match.end()
                    break
        draft.keep(start, end)

    def read_passage(self, draft: Draft, start: int, end: int) -> None:
        self.read(draft, start, end)
        draft.end_passage()


class Markup:
    """A piece of markup. The last group that matched, if any, is the text inside it."""

    def __init__(self, syntax: Inline, draft: Draft, match: re.Match[str], depth: int) -> None:
        self.draft, self.match = draft, match
        self._syntax, self._depth = syntax, depth

    def code(self) -> None:
        self.draft.placeholder("CODE")

    def math(self) -> None:
        self.draft.placeholder("MATH")

    def address(self) -> None:
        self.draft.placeholder("URL")

    def drop(self) -> None:
        pass

    def space(self) -> None:
        self.draft.insert(" ")

    def line_break(self) -> None:
        self.draft.line_break(self.match.end())

    def wrap(self) -> None:
        self.draft.wrap(*self.match.span())

    def note_mark(self) -> None:
        self.draft.note_mark()

    def script(self) -> None:
        self.draft.script()

    def stop(self) -> None:
        self.draft.end_passage()

    def comment(self) -> None:
        self.draft.comment(*self.match.span())

    def verbatim(self) -> None:
        """Looks like markup, but is text."""
        self.draft.keep(*self.match.span())

    def prose(self) -> None:
        self._syntax.read(self.draft, *self._inside(), self._depth + 1)

    def aside(self) -> None:
        self.draft.begin_aside()
        self.prose()
        self.draft.end_aside()

    def picture(self) -> None:
        """Its description stands apart, and it takes the place of a word."""
        self.aside()
        self.code()

    def label(self) -> None:
        """Words that also name a target, which a correction would break."""
        self.draft.insert(self.draft.text[slice(*self._inside())])

    def escaped(self) -> None:
        self.draft.substitute(*self.match.span(), self.draft.text[slice(*self._inside())])

    def _inside(self) -> tuple[int, int]:
        return self.match.span(self.match.lastindex or 0)


def reads_as(text: str) -> Action:
    return lambda markup: markup.draft.substitute(*markup.match.span(), text)


def emphasis(mark: str) -> str:
    """A pattern for text between two of one character, at the edges of words."""
    mark = re.escape(mark)
    return rf"(?<![^\W_])(?<!{mark}){mark}(?=\S)([^{mark}]++)(?<=\S){mark}(?![^\W_])"


BARE_ADDRESS = r"(?:https?|ftp|file)://[^\s<>\"`]*[^\s<>\"`.,;:!?)\]'’”*_]"
