"""The line ends inside a paragraph of Markdown."""

import re

from whichword.formats.scanning.breaks import wrap_is_meant
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import end_of, next_line

_MARGIN = re.compile(r"[ \t>]*+")


def read_wrap(draft: Draft, position: int, line_end: int) -> None:
    """Read from `position` up to the words of the next line."""
    text = draft.text
    line = text[end_of(_MARGIN, text, text.rfind("\n", 0, line_end) + 1) : line_end]
    blanks = line_end - (len(line) - len(line.rstrip(" \t")))
    words = end_of(_MARGIN, text, line_end + 1)
    draft.keep(position, blanks)
    if wrap_is_meant(line, text[words : next_line(text, words)]):
        draft.end_passage()
    else:
        draft.wrap(blanks, words)
