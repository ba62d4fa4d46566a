"""Findings as the commands that GitHub Actions turns into annotations."""

from collections import Counter
from collections.abc import Iterator
from functools import cache

from whichword.cli.reports.results import Results, level_of, path_in_repository
from whichword.store.console import complain, printable

_MOST_SHOWN = 10


def github_report(results: Results) -> Iterator[str]:
    name_of, counts = cache(path_in_repository), Counter[str]()
    for outcome in results.outcomes:
        for found in outcome.findings:
            name, level = name_of(outcome.input.path).as_posix(), level_of(found, outcome.input)
            counts[level] += 1
            # GitHub takes columns only within one line.
            extent = f"col={found.column},endColumn={found.end_column - 1}"
            extent = extent if found.line == found.end_line else f"endLine={found.end_line}"
            place = f"file={_escaped(name, is_property=True)},line={found.line},{extent}"
            # The job's log shows the message alone.
            message = f"{name}:{found.line}:{found.column}: {found.message}"
            yield f"::{level} {place},title=whichword::{_escaped(message)}"
    if max(counts.values(), default=0) > _MOST_SHOWN:
        complain(
            f"GitHub annotates only {_MOST_SHOWN} findings of each level in a step; this log has "
            f"all {counts.total():,}, and so does the file that --summary writes"
        )


def _escaped(text: str, *, is_property: bool = False) -> str:
    special = "%\r\n:," if is_property else "%\r\n"
    return printable(text.translate({ord(c): f"%{ord(c):02X}" for c in special}))
