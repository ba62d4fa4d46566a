"""The cells of reStructuredText's grid tables and simple tables."""

import re
from collections.abc import Iterator
from itertools import pairwise

from whichword.formats.scanning.lines import end_of_paragraph, next_line
from whichword.formats.scanning.source import Source

BORDER = re.compile(r"[ \t]*+(?:(?P<grid>\+(?:[-=]++\+)++)|=++(?:[ ]++=++)++)[ \t]*+(?=\n|\Z)")

_RULE = re.compile(r"\s*+(?:\+[-=]|[-= ]++\s*\Z)")
_LAST_BORDER = re.compile(r"\n[ \t]*+=++(?:[ ]++=++)++[ \t]*+(?=\n[ \t]*+\n|\n?\Z)")
_MOST_COLUMNS = 40


def end_of_table(source: Source, border: re.Match[str]) -> int:
    last = None if border["grid"] else source.closer(_LAST_BORDER, border.end())
    return (
        next_line(source.text, last.end()) if last else end_of_paragraph(source.text, border.end())
    )


def cells(table: str) -> Iterator[tuple[int, str]]:
    """For each cell, the offset of its row and a copy of the row with all else blanked."""
    border, *lines = table.split("\n")
    is_grid = "+" in border
    edges = [m.start() for m in re.finditer(r"\+" if is_grid else "=+", border)][:_MOST_COLUMNS]
    row: list[str] = []
    offset = len(border) + 1
    for line in [*lines, border]:
        is_rule = _RULE.match(line)
        if row and (is_rule or (not is_grid and line[: edges[1]].strip())):
            for left, right in _columns(row, edges, is_grid):
                cell = [
                    (" " * left + part[left:right])[: len(part)].ljust(len(part)) for part in row
                ]
                yield offset, "\n".join(cell)
            offset += sum(len(part) + 1 for part in row)
            row = []
        if is_rule:
            offset += len(line) + 1
        else:
            row.append(line)


def _columns(row: list[str], edges: list[int], is_grid: bool) -> list[tuple[int, int]]:
    """An edge that text runs across is inside a cell that spans columns."""
    width = max(map(len, row))
    if is_grid:
        walls = [edge for edge in edges if row[0][edge : edge + 1] == "|"]
        return [(left + 1, right) for left, right in pairwise([*walls, width])]
    gaps = [edge for edge in edges[1:] if not any(line[edge - 1 : edge].strip() for line in row)]
    return list(pairwise([0, *gaps, width]))
