"""`whichword check`"""

import sys
from pathlib import Path
from typing import Any

import click

from whichword.cli.inputs import find_inputs
from whichword.cli.options import file_options, given, setting_options
from whichword.cli.reports.findings import REPORTS
from whichword.cli.run import check_inputs
from whichword.cli.terminal import CLEAN, ERROR, FOUND
from whichword.errors import WhichwordError
from whichword.store.console import complain


@click.command("check")
@click.option(
    "--format",
    "report",
    type=click.Choice(list(REPORTS)),
    default="text",
    help="How to print the findings.",
)
@setting_options
@file_options
def command(
    paths: tuple[Path, ...],
    report: str,
    stdin_filename: Path | None,
    force_exclude: bool,
    **flags: Any,
) -> None:
    """Report wrong words in files, folders (default .) or standard input (-).

    Exits with 0 if there are none, 1 if there are some, and 2 on an error.

    \b
    Examples:
      whichword check
      whichword check --format github docs README.md
      git log -1 --format=%B | whichword check -
    """
    unreadable: list[WhichwordError] = []
    sources = find_inputs(paths, stdin_filename, force_exclude, given(flags), unreadable.append)
    outcomes = check_inputs(sources)
    errors = [*map(str, unreadable), *(outcome.error for outcome in outcomes if outcome.error)]
    for error in errors:
        complain(error)
    if report != "text" or not errors or any(outcome.error is None for outcome in outcomes):
        for line in REPORTS[report](outcomes):
            print(line)
    sys.exit(ERROR if errors else FOUND if any(o.findings for o in outcomes) else CLEAN)
