"""YAML's `|` and `>`, whose text ends where the indent says."""

import re

from whichword.formats.scanning.lines import after_blank_lines, end_of, next_line

_HEADER = re.compile(r"[|>][-+]?(\d)?")
_SPACES = re.compile(r"[ ]*+")
_ENTRY = re.compile(r"[ ]*+(?:[-?:][ ]++(?![|>!&]))*+")


def end_of_block_scalar(text: str, start: int) -> int:
    line = text.rfind("\n", 0, start) + 1
    entry, header = end_of(_ENTRY, text, line), _HEADER.match(text, start)
    assert header
    # With its key on an earlier line, the parent's indent is not known, so the least is taken.
    parent = entry - line if text[entry] not in "|>!&" and text[line : line + 3] != "---" else -1
    position = after_blank_lines(text, next_line(text, start))
    first = _indent(text, position)
    indent = max(parent, 0) + int(header[1]) if header[1] else max(first, parent + 1)
    while position < len(text) and _indent(text, position) >= indent:
        if text.startswith(("---", "..."), position):
            break
        position = after_blank_lines(text, next_line(text, position))
    return position


def _indent(text: str, line: int) -> int:
    return end_of(_SPACES, text, line) - line
