"""Edit a TOML list as text. tomlkit misplaces commas and entries in lists that hold comments."""

import re
from typing import NamedTuple

_TOKEN = re.compile(
    r'''\#[^\n]* | """(?:\\.|[^\\])*?"{3,5} | "(?:\\.|[^"\\])*+"'''
    r""" | '''.*?'{3,5} | '[^']*+' | [][,]""",
    re.VERBOSE | re.DOTALL,
)


class _ListItem(NamedTuple):
    start: int
    end: int
    comma: int | None = None


def with_entry(source: str, entry: str) -> str:
    """`source` is a valid list of strings or of lists, from its `[` to its `]`."""
    if not (entries := _entries(source)):
        return f"[{entry}{source[1:]}"
    last = entries[-1]
    indent = source[: last.start].rpartition("\n")[2]
    end = source.rfind("\n")
    if indent.strip() or end < (last.comma or last.end):
        return f"{source[: last.end]}, {entry}{source[last.end :]}"
    end -= source[end - 1] == "\r"
    comma = "" if last.comma else ","
    return f"{source[: last.end]}{comma}{source[last.end : end]}\n{indent}{entry},{source[end:]}"


def without_entries(source: str, places: list[int]) -> str:
    """Comments stay."""
    entries, dropped = _entries(source), set(places)
    pieces, at = [], 0
    for place in sorted(dropped):
        start, end, comma = entries[place]
        pieces.append(source[at:start] + "\0" + (source[end:comma] if comma else ""))
        at = comma + 1 if comma else end
    text = re.sub(r"\0[\0 \t]*+", "\0", "".join(pieces) + source[at:])
    text = re.sub(r"\r?\n[ \t]*+\0(?=\r?\n)|, *+\0(?=\]\Z)", "", text)
    return text.replace("\0", "")


def _entries(source: str) -> list[_ListItem]:
    entries: list[_ListItem] = []
    depth = start = 0
    for token in _TOKEN.finditer(source, 1, len(source) - 1):
        mark = token[0][0]
        if depth == 0 and mark == ",":
            entries[-1] = entries[-1]._replace(comma=token.start())
        elif mark not in "#,":
            start = start if depth else token.start()
            depth += (mark == "[") - (mark == "]")
            if depth == 0:
                entries.append(_ListItem(start, token.end()))
    return entries
