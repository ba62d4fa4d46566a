"""Moving through a text by lines."""

import re

WRAP = r"\n(?![ \t]*+\n)"
"""A line end inside a paragraph."""
NEW_SENTENCE = (
    r"(?:The|This|That|These|There|Then|They|Their|It|Its|If|We|You|Your|When|An?|But)['’ ]"
)
"""A line that starts like this does not go on from the one before, even with no full stop."""

BLANK_LINE = re.compile(r"\n[ \t]*+\n")

_BLANK_LINES = re.compile(r"(?:[^\S\n]*+(?:\n|\Z))*+")
_PARAGRAPH = re.compile(r"[^\n]*+(?:\n[^\S\n]*+\S[^\n]*+)*+\n?")
_INDENT = re.compile(r"[^\S\n]*+")


def end_of(pattern: re.Pattern[str], text: str, start: int) -> int:
    """Past whatever `pattern` matches at `start`."""
    match = pattern.match(text, start)
    return match.end() if match else start


def next_line(text: str, position: int) -> int:
    return text.find("\n", position) + 1 or len(text)


def after_blank_lines(text: str, position: int) -> int:
    return end_of(_BLANK_LINES, text, position)


def after_indent(text: str, position: int) -> int:
    return end_of(_INDENT, text, position)


def end_of_paragraph(text: str, position: int) -> int:
    return end_of(_PARAGRAPH, text, position)


def column(text: str, line: int, position: int) -> int:
    return len(text[line:position].expandtabs())


def indent_of(text: str, line: int) -> int:
    return column(text, line, after_indent(text, line))


def end_of_indented(text: str, line: int, indent: int) -> int:
    """The first line from `line` on that is not blank and is indented no further than `indent`."""
    while (line := after_blank_lines(text, line)) < len(text) and indent_of(text, line) > indent:
        line = next_line(text, line)
    return line


def blanked(match: re.Match[str]) -> str:
    """Spaces in place of a match, so that the offsets after it hold."""
    return " " * len(match[0])
