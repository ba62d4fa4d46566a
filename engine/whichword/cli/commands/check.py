"""`whichword check`"""

import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import click

from whichword.cli.hints import mention_unread_input
from whichword.cli.inputs import select_inputs
from whichword.cli.options import (
    fail_on_option,
    file_options,
    setting_options,
    since_option,
    stdin_filename_option,
)
from whichword.cli.reports.github import github_report
from whichword.cli.reports.job_summary import append_job_summary
from whichword.cli.reports.json import json_report
from whichword.cli.reports.results import Results
from whichword.cli.reports.sarif import sarif_report
from whichword.cli.reports.skipped import mention_skipped, mention_words_read, skipped_summary
from whichword.cli.reports.text import concise_report, text_report
from whichword.cli.run import check_inputs
from whichword.cli.since import changed_since
from whichword.cli.skipped import SURPRISING
from whichword.cli.terminal import CLEAN, ERROR, FOUND
from whichword.errors import WhichwordError
from whichword.formats import resolve_format
from whichword.store.console import complain

_REPORTS = {
    "text": text_report,
    "concise": concise_report,
    "json": json_report,
    "github": github_report,
    "sarif": sarif_report,
}


class _ReportName(click.Choice[str]):
    def get_invalid_choice_message(self, value: Any, ctx: click.Context | None) -> str:
        message = super().get_invalid_choice_message(value, ctx)
        with suppress(WhichwordError):
            message += f" To read files as that, use --input-format {resolve_format(value)}."
        return message


@click.command("check")
@click.option(
    "--format",
    "report",
    type=_ReportName(list(_REPORTS)),
    default="text",
    help="How to print the findings.",
)
@click.option(
    "--summary",
    type=click.Path(path_type=Path, dir_okay=False, readable=False),
    help="Also append the findings to this file as Markdown, such as $GITHUB_STEP_SUMMARY.",
)
@click.option("--show-read", is_flag=True, help="List the files read, and the words read in each.")
@fail_on_option
@since_option
@setting_options
@file_options
@stdin_filename_option
def command(
    paths: tuple[Path, ...],
    report: str,
    summary: Path | None,
    since: str | None,
    show_skipped: bool,
    show_read: bool,
    no_cache: bool,
    **options: Any,
) -> None:
    """Report wrong words in files, folders or standard input (-).

    With no path, it checks the current folder. It exits with 0 if there are no wrong words, 1 if
    there are some (see --fail-on), and 2 on an error.

    \b
    Examples:
      whichword check docs README.md
      whichword check --since origin/main --format github
      git log -1 --format=%B | whichword check -
    """
    selection = select_inputs(paths, **options)
    if since is not None:
        selection = changed_since(selection, since)
    outcomes = check_inputs(
        selection.inputs, use_cache=not no_cache, with_evidence=report in ("json", "sarif")
    )
    results = Results(selection, outcomes, since)
    for error in results.errors:
        complain(error)
    unmentioned = mention_skipped(results.skipped, show_all=show_skipped)
    if show_read:
        mention_words_read(outcomes)
    for line in _REPORTS[report](results):
        print(line)
    sys.stdout.flush()
    if summary:
        append_job_summary(results, summary)
    is_surprising = any(skip.reason in SURPRISING for skip in unmentioned)
    if report != "text" and unmentioned and (is_surprising or not results.files_checked):
        click.echo(skipped_summary(results.skipped), err=True)
    if not paths and not options["stdin_filename"]:
        mention_unread_input("check")
    sys.exit(ERROR if results.errors else FOUND if results.fails() else CLEAN)
