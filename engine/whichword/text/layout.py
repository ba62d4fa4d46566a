"""Whether a correction leaves the lines of a source as they were."""

import re

_WRAP = re.compile(r"([ \t]*+(?:\r\n?|\n)[ \t]*+)")
_LINE_END = re.compile(r"[\r\n]")
_WORD = re.compile(r"[^\W_]")
_CONTEXT = 200


def keeps_lines(source: str, start: int, end: int, replacement: str) -> bool:
    """As many lines, with the same indents and the same space at their ends, and none emptied."""
    if not _LINE_END.search(source[start:end] + replacement):
        return True
    before, after = source[max(start - _CONTEXT, 0) : start], source[end : end + _CONTEXT]
    return _layout(before + source[start:end] + after) == _layout(before + replacement + after)


def _layout(text: str) -> tuple[list[str], list[bool]]:
    parts = _WRAP.split(text)
    return parts[1::2], [bool(_WORD.search(line)) for line in parts[::2]]
