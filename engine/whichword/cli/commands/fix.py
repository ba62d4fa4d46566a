"""`whichword fix`"""

import sys
from pathlib import Path
from typing import Any

import click

from whichword.cli.fixing.job import FixJob
from whichword.cli.hints import mention_unread_input
from whichword.cli.inputs import STDIN, select_inputs
from whichword.cli.options import (
    fail_on_option,
    file_options,
    setting_options,
    since_option,
    stdin_filename_option,
)
from whichword.cli.reports.results import Results, is_failure
from whichword.cli.reports.skipped import mention_skipped, skipped_summary
from whichword.cli.run import check_inputs
from whichword.cli.since import changed_since
from whichword.cli.terminal import CLEAN, ERROR, FOUND, plural
from whichword.store.console import complain
from whichword.store.files import stamp_of


@click.command("fix")
@click.option("--diff", is_flag=True, help="Show the changes, and write nothing.")
@click.option("-i", "--interactive", is_flag=True, help="Ask about every finding, sure or not.")
@since_option
@fail_on_option
@setting_options
@file_options
@stdin_filename_option
def command(
    paths: tuple[Path, ...],
    diff: bool,
    interactive: bool,
    since: str | None,
    show_skipped: bool,
    no_cache: bool,
    **options: Any,
) -> None:
    """Replace the wrong words that whichword is sure of.

    No other byte of a file changes: each result is read again, and a change that would touch
    markup, indents or links is reported and not made. Quotations are left to --interactive. A file
    of unknown format is fixed if it reads as prose, or if you state its --input-format. Text from
    standard input (-) goes to standard output. It exits with 0 if no finding is left, 1 if some
    are (see --fail-on), and 2 on an error.

    \b
    Examples:
      whichword fix --diff
      whichword fix --since main
      whichword fix --interactive thesis.tex
    """
    reads_stdin = STDIN in paths or (not paths and options["stdin_filename"])
    if interactive and reads_stdin:
        raise click.UsageError("--interactive needs standard input for your answers; name a file")
    selection = select_inputs(paths, **options)
    stamps = {input.path: stamp_of(input.path) for input in selection.inputs}
    if since is not None:
        selection = changed_since(selection, since)
    results = Results(selection, check_inputs(selection.inputs, use_cache=not no_cache))
    for error in results.errors:
        complain(error)
    unmentioned = mention_skipped(results.skipped, show_all=show_skipped)

    job = FixJob(results.outcomes, stamps, diff)
    if interactive:
        job.ask()
    else:
        job.fix_what_is_sure()

    left, failed = sum(map(len, job.left.values())), job.failed or results.errors
    summary = f"{'Would fix' if diff else 'Fixed'} {plural(job.fixed, 'word')}."
    can_ask = any(found and input not in job.unfixable for input, found in job.left.items())
    advice = "; go through them with --interactive" * (can_ask and not interactive and not failed)
    sys.stdout.flush()
    click.echo(summary + (f" {left:,} left{advice}." if left else ""), err=True)
    if unmentioned:
        click.echo(skipped_summary(results.skipped), err=True)
    if not paths and not reads_stdin and not interactive:
        mention_unread_input("fix")
    if job.was_interrupted:
        raise KeyboardInterrupt
    fails = any(is_failure(found, input) for input in job.left for found in job.left[input])
    sys.exit(ERROR if failed else FOUND if fails or (diff and job.fixed) else CLEAN)
