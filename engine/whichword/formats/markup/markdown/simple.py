"""Most Markdown has no markup but code spans and links, and is read without the parser."""

import re

from whichword.formats.scanning.breaks import wrap_is_meant
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import end_of, next_line

_TEXT = r"[^`*_\[\]<&\\$|{~%=+^#\1\n]++|`[^`\n]++`(?!`)|(?<=[^\W_])_(?=[^\W_])"
_INLINE = rf"{_TEXT}|(?<!!)\[(?:{_TEXT})++\]\([\w./:#?=%-]++\)"
_LINE_START = r"(?=[^\W\d_]|[`\[\"'“‘])(?![a-z]{1,4}[.)])"
_SIMPLE = re.compile(
    rf"""(?: \#{{1,6}} [ ] {_LINE_START} (?P<heading> (?-x:{_INLINE})++ )
           | (?: (?:[-+*]|\d{{1,2}}[.)]) [ ] )? {_LINE_START}
             (?P<words> (?-x:{_INLINE}|(?<![ \t]{{2}})\n[ ]*+{_LINE_START})++ ) ) [ \n]*+""",
    re.VERBOSE,
)
_TOKEN = re.compile(r"`[^`]++`|\[|\][^)]++\)|\n(?=[ A-Z])")
_MARGIN = re.compile(r"[ \t>]*+")


def read_simple(draft: Draft, start: int, end: int) -> bool:
    """Read a heading, paragraph or list item as the parser would, if it is a simple one."""
    text = draft.text
    simple = _SIMPLE.fullmatch(text, start, end)
    if simple is None:
        return False
    if simple.lastgroup == "heading":
        draft.mark_heading()
    position, end = simple.span(simple.lastindex or 0)
    while token := _TOKEN.search(text, position, end):
        if token[0] == "\n":
            position = read_wrap(draft, position, token.start(), start)
        else:
            draft.keep(position, token.start())
            position = token.end()
            if token[0][0] == "`":
                draft.placeholder()
    draft.keep(position, end)
    return True


def read_wrap(draft: Draft, position: int, line_end: int, first_line: int = 0) -> int:
    """Read up to the words of the next line of a paragraph, and return where they start."""
    text = draft.text
    line_start = max(text.rfind("\n", first_line, line_end) + 1, first_line)
    line = text[end_of(_MARGIN, text, line_start) : line_end]
    blanks = line_end - (len(line) - len(line.rstrip(" \t")))
    words = end_of(_MARGIN, text, line_end + 1)
    draft.keep(position, blanks)
    if wrap_is_meant(line, text[words : next_line(text, words)]):
        draft.end_passage()
    else:
        draft.wrap(blanks, words)
    return words
