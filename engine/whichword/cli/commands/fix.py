"""`whichword fix`"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from whichword.cli.fixing.diff import unified_diff
from whichword.cli.fixing.interview import Interview, ignore_here
from whichword.cli.fixing.keys import reading_answers
from whichword.cli.fixing.revision import Revision, fix_until_stable, sure_edits
from whichword.cli.hints import mention_unread_input
from whichword.cli.inputs import STDIN, Input, select_inputs
from whichword.cli.options import file_options, setting_options, since_option, stdin_filename_option
from whichword.cli.reports.results import Results
from whichword.cli.reports.skipped import mention_skipped, skipped_summary
from whichword.cli.run import Outcome, check_inputs
from whichword.cli.since import changed_since
from whichword.cli.terminal import CLEAN, ERROR, FOUND, plural
from whichword.errors import WhichwordError
from whichword.project.boundary import require_inside
from whichword.store.console import complain
from whichword.store.files import stamp_of


@click.command("fix")
@click.option("--diff", is_flag=True, help="Show the changes, and write nothing.")
@click.option("-i", "--interactive", is_flag=True, help="Ask about every finding, sure or not.")
@since_option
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

    No other byte of a file changes. A file of unknown format is left alone, unless you state its
    --input-format. Text from standard input (-) goes to standard output. It exits with 0 if no
    finding is left, 1 if some are, and 2 on an error.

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

    session = _Session(results, stamps, diff)
    if interactive:
        session.ask()
    else:
        session.fix_what_is_sure()

    left, failed = sum(session.left.values()), session.failed or results.errors
    summary = f"{'Would fix' if diff else 'Fixed'} {plural(session.fixed, 'word')}."
    can_ask = any(count and not input.format_is_guessed for input, count in session.left.items())
    advice = "; go through them with --interactive" * (can_ask and not interactive and not failed)
    sys.stdout.flush()
    click.echo(summary + (f" {left:,} left{advice}." if left else ""), err=True)
    if unmentioned:
        click.echo(skipped_summary(results.skipped), err=True)
    if not paths and not reads_stdin and not interactive:
        mention_unread_input("fix")
    if session.was_interrupted:
        raise KeyboardInterrupt
    sys.exit(ERROR if failed else FOUND if left or (diff and session.fixed) else CLEAN)


class _Session:
    """Fixes the files one by one. One that fails is reported, and the others go on."""

    def __init__(self, results: Results, stamps: dict[Path, Any], diff: bool) -> None:
        self.fixed, self.failed, self.was_interrupted = 0, False, False
        self.left = {outcome.input: len(outcome.findings) for outcome in results.outcomes}
        self._outcomes, self._stamps, self._diff = results.outcomes, stamps, diff

    def fix_what_is_sure(self) -> None:
        revisions = {}
        for outcome in self._outcomes:
            is_piped = outcome.input.piped is not None and not outcome.error
            with self._reporting_failure():
                if self._may_change(outcome) and (is_piped or any(sure_edits(outcome))):
                    revisions[outcome.input] = self._revision(outcome)
                elif is_piped and not self._diff:
                    sys.stdout.buffer.write(outcome.input.piped or b"")
        fix_until_stable(list(revisions.values()))
        for input, revision in revisions.items():
            with self._reporting_failure():
                self._deliver(input, revision)

    def ask(self) -> None:
        with reading_answers() as read_answer:
            interview = Interview(read_answer, may_write=not self._diff)
            latest = {outcome.input: list(outcome.findings) for outcome in self._outcomes}
            for outcome in self._outcomes:
                if interview.is_over or not outcome.findings or not self._may_change(outcome):
                    continue
                with self._reporting_failure():
                    revision = self._revision(outcome)
                    ignored = interview.conduct(revision)
                    self._deliver(outcome.input, revision)
                    if ignored:
                        ignore_here(revision, ignored)
                    known = {found.nearby for found in ignored}
                    findings = revision.outcome.findings
                    latest[outcome.input] = [f for f in findings if f.nearby not in known]
        self.was_interrupted = interview.was_interrupted
        for input, findings in latest.items():
            self.left[input] = sum(not interview.has_silenced(input.settings, f) for f in findings)

    def _may_change(self, outcome: Outcome) -> bool:
        if outcome.input.format_is_guessed and outcome.findings:
            complain(
                f"{outcome.input.path.as_posix()}: not fixed, since its format is unknown and the "
                "words may be code or data. If it is prose, add --input-format text, or list it "
                "under formats in whichword.toml"
            )
        return not outcome.error and not outcome.input.format_is_guessed

    def _revision(self, outcome: Outcome) -> Revision:
        input = outcome.input
        if input.piped is None:
            require_inside(input.path, Path.cwd())
            if not input.is_saved_file():
                raise WhichwordError(f"{input.path.as_posix()}: not a file that can be written")
        return Revision(outcome, self._stamps[input.path])

    def _deliver(self, input: Input, revision: Revision) -> None:
        if revision.outcome.error:
            raise WhichwordError(f"not fixed, as that would leave {revision.outcome.error}")
        if self._diff:
            mark = "\ufeff" * bool(revision.saved.byte_order_mark)
            edits = [edit.moved(len(mark)) for edit in revision.edits]
            print(unified_diff(input.path, mark + revision.saved.text, edits), end="")
        elif input.piped is not None:
            sys.stdout.buffer.write(revision.saved.encode(revision.text))
        elif revision.edits:
            revision.save()
        self.fixed += len(revision.edits)
        self.left[input] = len(revision.outcome.findings)

    @contextmanager
    def _reporting_failure(self) -> Iterator[None]:
        try:
            yield
        except WhichwordError as error:
            complain(str(error))
            self.failed = True
