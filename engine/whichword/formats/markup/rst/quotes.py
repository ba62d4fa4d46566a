"""Block quotes: indented text that no directive, list item, field or term has introduced."""

import re
from typing import NamedTuple

_QUOTING_DIRECTIVE = re.compile(r"[ \t]*+\.\.[ ]++(?:epigraph|pull-quote|highlights)::")
_MOST_LEVELS = 100


class Indents(NamedTuple):
    levels: tuple[tuple[int, bool], ...] = ((0, False),)
    """Each indent that is open, and whether its text is quoted."""
    expects_body: bool = False
    """Whether the next deeper indent belongs to the last block."""

    @property
    def is_quoted(self) -> bool:
        return self.levels[-1][1]

    def at(self, indent: int) -> "Indents":
        """Once a block has started at this indent."""
        levels = tuple(level for level in self.levels if level[0] <= indent)
        if indent > levels[-1][0] and len(levels) < _MOST_LEVELS:
            is_body = self.expects_body and len(levels) == len(self.levels)
            levels += ((indent, levels[-1][1] or not is_body),)
        return Indents(levels)

    def opening(self, indent: int) -> "Indents":
        """Once a list item has set the indent of its content."""
        return Indents((*self.levels[:_MOST_LEVELS], (indent, self.is_quoted)))


def is_quoting_directive(text: str, start: int) -> bool:
    return bool(_QUOTING_DIRECTIVE.match(text, start))
