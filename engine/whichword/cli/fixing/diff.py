"""Edits as a unified diff. They say where the changes are; difflib's search can take minutes."""

import re
import sys
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from whichword.cli.terminal import shown, styled
from whichword.formats.replacements import Replacement, replaced
from whichword.store.console import is_terminal, printable

_CONTEXT_LINES = 3
_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_COLOURS = {"-": "red", "+": "green", "@": "cyan"}


class _Change(NamedTuple):
    first: int
    stop: int
    lines: list[str]
    """What stands in place of the old lines from `first` to `stop`."""


def unified_diff(path: Path, text: str, edits: Sequence[Replacement]) -> str:
    """Control characters are masked, but off a terminal tabs and CRLF stay, for `patch`."""
    on_terminal = is_terminal(sys.stdout)
    rows = []
    for line in _diff_lines(shown(path), text, edits):
        body = line.removesuffix("\n").removesuffix("\r")
        safe = "\t".join(map(printable, body.split("\t")))
        ending = "\n" if on_terminal or not line.endswith("\n") else line[len(body) :]
        rows.append(styled(safe, fg=_COLOURS.get(line[0])) + ending)
        if not line.endswith("\n"):
            rows.append("\\ No newline at end of file\n")
    return "".join(rows)


def _diff_lines(name: str, text: str, edits: Sequence[Replacement]) -> Iterator[str]:
    old = _LINE.findall(text)
    hunks: list[list[_Change]] = []
    for change in _changes(text, old, edits):
        if hunks and change.first - hunks[-1][-1].stop <= 2 * _CONTEXT_LINES:
            hunks[-1].append(change)
        else:
            hunks.append([change])
    if hunks:
        yield from (f"--- {name}\n", f"+++ {name}\n")
    shift = 0
    for hunk in hunks:
        first = done = max(0, hunk[0].first - _CONTEXT_LINES)
        stop = min(len(old), hunk[-1].stop + _CONTEXT_LINES)
        growth = sum(len(change.lines) - (change.stop - change.first) for change in hunk)
        yield f"@@ -{first + 1},{stop - first} +{first + 1 + shift},{stop - first + growth} @@\n"
        for change in hunk:
            yield from (f" {line}" for line in old[done : change.first])
            yield from (f"-{line}" for line in old[change.first : change.stop])
            yield from (f"+{line}" for line in change.lines)
            done = change.stop
        yield from (f" {line}" for line in old[done:stop])
        shift += growth


def _changes(text: str, old: list[str], edits: Sequence[Replacement]) -> Iterator[_Change]:
    starts = [0, *accumulate(map(len, old))]
    groups: list[tuple[int, list[Replacement]]] = []
    stops: list[int] = []
    for edit in edits:
        first = bisect_right(starts, edit.start) - 1
        if not groups or first >= stops[-1]:
            groups.append((first, []))
            stops.append(first)
        groups[-1][1].append(edit)
        stops[-1] = min(bisect_right(starts, edit.end), len(old))
    for (first, within), stop in zip(groups, stops, strict=True):
        base = starts[first]
        fixed = replaced(text[base : starts[stop]], [edit.moved(-base) for edit in within])
        yield _Change(first, stop, _LINE.findall(fixed))
