"""Apply fixes to a text, and show or save the result."""

import os
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from whichword.cli.terminal import styled
from whichword.errors import WhichwordError
from whichword.store.console import printable
from whichword.store.files import replacing, stamp_of
from whichword.text.decoding import DecodedFile

_CONTEXT_LINES = 3
_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_COLOURS = {"-": "red", "+": "green", "@": "cyan"}


class Edit(NamedTuple):
    start: int
    end: int
    replacement: str


def apply_edits(text: str, edits: Iterable[Edit]) -> str:
    pieces, done = [], 0
    for start, end, replacement in sorted(edits):
        pieces += [text[done:start], replacement]
        done = end
    return "".join([*pieces, text[done:]])


def save(path: Path, content: bytes, stamp_when_read: object) -> None:
    if stamp_of(path) != stamp_when_read:
        raise WhichwordError(f"{path}: changed while it was being checked; run again")
    if not path.is_file() or not os.access(path, os.W_OK):
        raise WhichwordError(f"{path}: not a file that can be written")
    try:
        with replacing(path) as stream:
            stream.write(content)
    except OSError as error:
        raise WhichwordError(f"{path}: cannot be written: {error.strerror}") from None


def unified_diff(path: Path, document: DecodedFile, fixed: str) -> bytes:
    """Control characters are masked, but off a terminal tabs and CRLF stay, for `patch`."""
    on_terminal = sys.stdout.isatty()
    shown = []
    for line in _diff_lines(printable(path.as_posix()), document.text, fixed):
        body = line.removesuffix("\n").removesuffix("\r")
        safe = "\t".join(map(printable, body.split("\t")))
        ending = "\n" if on_terminal or not line.endswith("\n") else line[len(body) :]
        shown.append(styled(safe, fg=_COLOURS.get(line[0])) + ending)
        if not line.endswith("\n"):
            shown.append("\\ No newline at end of file\n")
    return "".join(shown).encode()


def _diff_lines(name: str, text: str, fixed: str) -> Iterator[str]:
    """Fixes never add or remove a line, so lines pair up; difflib's search can take minutes."""
    old, new = _LINE.findall(text), _LINE.findall(fixed)
    hunks: list[list[int]] = []
    for number in (n for n in range(len(old)) if old[n] != new[n]):
        first, stop = max(0, number - _CONTEXT_LINES), min(len(old), number + _CONTEXT_LINES + 1)
        if hunks and first <= hunks[-1][1]:
            hunks[-1][1] = stop
        else:
            hunks.append([first, stop])
    if hunks:
        yield from (f"--- {name}\n", f"+++ {name}\n")
    for first, stop in hunks:
        yield f"@@ -{first + 1},{stop - first} +{first + 1},{stop - first} @@\n"
        for before, after in zip(old[first:stop], new[first:stop], strict=True):
            yield from [f" {before}"] if before == after else [f"-{before}", f"+{after}"]
