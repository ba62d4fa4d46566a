"""`whichword fix`"""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from whichword.cli.edits import Edit, apply_edits, save, unified_diff
from whichword.cli.inputs import find_inputs
from whichword.cli.options import file_options, given, setting_options
from whichword.cli.reports.findings import excerpt
from whichword.cli.run import Outcome, check_inputs
from whichword.cli.terminal import CLEAN, ERROR, FOUND, plural
from whichword.errors import WhichwordError
from whichword.store.console import complain, printable
from whichword.store.files import stamp_of


@click.command("fix")
@click.option("--diff", is_flag=True, help="Show the changes, and write nothing.")
@click.option("-i", "--interactive", is_flag=True, help="Ask about every finding, sure or not.")
@setting_options
@file_options
def command(
    paths: tuple[Path, ...],
    diff: bool,
    interactive: bool,
    stdin_filename: Path | None,
    force_exclude: bool,
    **flags: Any,
) -> None:
    """Replace the wrong words that whichword is sure of.

    No other byte of a file changes. Text from standard input (-) goes to standard output.
    Exits with 0 if no finding is left, 1 if some are, and 2 on an error.

    \b
    Examples:
      whichword fix --diff
      whichword fix --interactive thesis.tex
    """
    errors: list[WhichwordError] = []
    sources = find_inputs(paths, stdin_filename, force_exclude, given(flags), errors.append)
    if interactive and any(source.piped is not None for source in sources):
        raise click.UsageError("--interactive needs standard input for your answers")
    stamps = {source: stamp_of(source.path) for source in sources}
    outcomes = check_inputs(sources)
    interview, fixed = _Interview(), 0
    for outcome in outcomes:
        try:
            if outcome.error:
                raise WhichwordError(outcome.error)
            edits = list(interview.edits(outcome) if interactive else _confident_edits(outcome))
            _deliver(outcome, edits, stamps[outcome.source], diff)
            fixed += len(edits)
        except WhichwordError as error:
            errors.append(error)
    for failure in errors:
        complain(str(failure))
    left = sum(len(outcome.findings) for outcome in outcomes) - fixed
    summary = f"{'Would fix' if diff else 'Fixed'} {plural(fixed, 'word')}."
    advice = f" {left:,} left; go through them with --interactive." if left else ""
    click.echo(summary + ("" if interactive or errors else advice), err=True)
    sys.exit(ERROR if errors else FOUND if left or (diff and fixed) else CLEAN)


def _confident_edits(outcome: Outcome) -> Iterator[Edit]:
    for found in outcome.findings:
        if found.confident:
            yield Edit(found.start, found.end, found.suggestions[0].replacement)


def _deliver(outcome: Outcome, edits: list[Edit], stamp: object, diff: bool) -> None:
    source = outcome.source
    if not edits and source.piped is None:
        return
    document = source.read()
    text = apply_edits(document.text, edits)
    if diff:
        sys.stdout.flush()
        sys.stdout.buffer.write(unified_diff(source.path, document, text))
    elif source.piped is not None:
        sys.stdout.buffer.write(document.encode(text))
    else:
        save(source.path, document.encode(text), stamp)


class _Interview:
    """After "quit", or at the end of the input, the answers so far still count."""

    def __init__(self) -> None:
        self._over = False

    def edits(self, outcome: Outcome) -> Iterator[Edit]:
        for found in outcome.findings:
            if self._over:
                return
            print(excerpt(outcome.source.path, found))
            numbered = {str(number): s for number, s in enumerate(found.suggestions, 1)}
            choices = {"y": found.suggestions[0], **numbered}
            offers = [f"[{n if n != '1' else 'y'}] {s.word}" for n, s in numbered.items()]
            prompt = printable(f"{', '.join(offers)}, [n] keep {found.word}, [q] quit: ")
            answer = _ask(prompt, {*choices, "n", "q"})
            self._over = answer == "q"
            if answer in choices:
                yield Edit(found.start, found.end, choices[answer].replacement)


def _ask(prompt: str, answers: set[str]) -> str:
    while True:
        try:
            answer = input(prompt).strip().lower()
        except EOFError:
            return "q"
        answer = {"yes": "y", "no": "n", "quit": "q", "": "n"}.get(answer, answer)
        if answer in answers:
            return answer
