"""`whichword ignore`"""

import sys
from pathlib import Path
from typing import Any

import click

from whichword.cli.hints import refuse_words_to_ignore
from whichword.cli.inputs import STDIN, select_inputs
from whichword.cli.options import file_options, setting_options
from whichword.cli.reports.results import Results
from whichword.cli.reports.skipped import mention_skipped, skipped_summary
from whichword.cli.run import check_inputs
from whichword.cli.terminal import CLEAN, ERROR, plural, shown
from whichword.project.ignores import drop_stale, record_baseline
from whichword.store.console import complain


@click.command("ignore")
@click.option(
    "--prune", is_flag=True, help="Add nothing, and drop the stale entries: those of text now gone."
)
@setting_options
@file_options
def command(
    paths: tuple[Path, ...], prune: bool, show_skipped: bool, no_cache: bool, **options: Any
) -> None:
    """Accept today's findings, so that only new ones are reported.

    They go in .whichword-ignored.json, the list that the editor's "Ignore here" adds to. Commit it.
    An entry outlives edits elsewhere in its file. With no path, it takes the current folder.

    \b
    Examples:
      whichword ignore
      whichword ignore docs/archive
      whichword ignore --prune
    """
    if STDIN in paths:
        raise click.UsageError("findings are ignored in files, not in standard input")
    if prune:
        inputs = select_inputs(paths, **options).inputs
        files = [(input.settings, input.path) for input in inputs if input.is_saved_file()]
        dropped = {file: n for file, n in drop_stale(files, paths or [Path()]).items() if n}
        for file, count in dropped.items():
            entries = "entry" if count == 1 else "entries"
            print(f"Dropped {count:,} stale {entries} from {_near(file)}.")
        if not dropped:
            print("No entry is stale.")
        return
    refuse_words_to_ignore(paths)
    selection = select_inputs(paths, **options)
    results = Results(selection, check_inputs(selection.inputs, use_cache=not no_cache))
    for error in results.errors:
        complain(error)
    unmentioned = mention_skipped(results.skipped, show_all=show_skipped)
    added = record_baseline(
        (outcome.input.settings, outcome.input.path, [found.nearby for found in outcome.findings])
        for outcome in results.outcomes
        if outcome.findings
    )
    for file, count in added.items():
        print(f"Ignored {plural(count, 'finding')} in {_near(file)}.")
    if any(file.with_name(".gitattributes").exists() for file in added):
        print("Commit it, with the .gitattributes beside it, which lets branches merge it.")
    if not added:
        print(f"Nothing new to ignore in {plural(results.files_checked, 'file')}.")
    if unmentioned:
        print(skipped_summary(results.skipped))
    sys.exit(ERROR if results.errors else CLEAN)


def _near(file: Path) -> str:
    here = Path.cwd().resolve()
    return shown(file.relative_to(here) if file.is_relative_to(here) else file)
