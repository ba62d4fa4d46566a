"""Findings as the commands that GitHub Actions turns into annotations."""

from collections.abc import Iterator
from functools import cache

from whichword.cli.reports.results import Results, path_in_repository, sentence_about
from whichword.store.console import printable


def github_report(results: Results) -> Iterator[str]:
    name_of = cache(path_in_repository)
    for path, found in results.findings():
        file = _escaped(name_of(path).as_posix(), "%\r\n:,")
        # GitHub takes columns only within one line.
        extent = f"col={found.column},endColumn={found.end_column - 1}"
        extent = extent if found.line == found.end_line else f"endLine={found.end_line}"
        place = f"file={file},line={found.line},{extent}"
        yield f"::warning {place},title=whichword::{_escaped(sentence_about(found))}"


def _escaped(text: str, special: str = "%\r\n") -> str:
    return printable(text.translate({ord(c): f"%{ord(c):02X}" for c in special}))
