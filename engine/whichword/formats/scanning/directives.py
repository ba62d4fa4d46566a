"""`whichword: off` and its kin, written in a comment."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

DIRECTIVE = re.compile(
    r"whichword:[ \t]*(ignore-line|ignore-next-line|ignore-file|off|on)(?!\w|-\w)"
)
# The rest of a line, and the next that holds more than blanks and the marks of a comment.
_NEXT_LINE = re.compile(r"[^\n]*+[\W_]*\n([^\n]*)")
# Formats add these, writers do not. What lies between HOLD and RELEASE is never fixed unasked.
HOLD, RELEASE, UNREAD, DAMAGE = "hold", "release", "unread", "damage"


class Directive(NamedTuple):
    offset: int
    command: str
    note: str = ""
    """The cause of UNREAD or DAMAGE. A RELEASE ends the last HOLD with the same note."""


def find_directives(text: str, start: int, end: int, shift: int) -> list[Directive]:
    return [Directive(m.start() + shift, m[1]) for m in DIRECTIVE.finditer(text, start, end)]


def muted_spans(text: str, directives: Iterable[Directive]) -> list[tuple[int, int]]:
    spans = []
    off_since = None
    line_ends = {"ignore-line": 0, "ignore-next-line": 0}
    for offset, command, _ in sorted(directives):
        if command == "ignore-file":
            return [(0, len(text))]
        if command == "off":
            off_since = offset if off_since is None else off_since
        elif command == "on":
            if off_since is not None:
                spans.append((off_since, offset))
            off_since = None
        elif command in line_ends and offset >= line_ends[command]:
            line_end = line_ends[command] = text.find("\n", offset) + 1 or len(text)
            if command == "ignore-line":
                spans.append((text.rfind("\n", 0, offset) + 1, line_end))
            elif following := _NEXT_LINE.match(text, offset):
                spans.append(following.span(1))
    if off_since is not None:
        spans.append((off_since, len(text)))
    return merged(spans)


def held_spans(text: str, directives: Iterable[Directive]) -> list[tuple[int, int]]:
    spans = []
    holds: defaultdict[str, list[int]] = defaultdict(list)
    for offset, command, note in sorted(directives):
        if command == HOLD:
            holds[note].append(offset)
        elif command == RELEASE and holds[note]:
            spans.append((holds[note].pop(), offset))
    return merged(spans + [(start, len(text)) for starts in holds.values() for start in starts])


def merged(spans: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Sorted, with those that overlap or touch made one."""
    joined: list[tuple[int, int]] = []
    for start, end in sorted(spans):
        if joined and start <= joined[-1][1]:
            joined[-1] = (joined[-1][0], max(end, joined[-1][1]))
        else:
            joined.append((start, end))
    return joined
