"""`whichword explain`"""

import math
from pathlib import Path
from typing import Any

import click

from whichword.cli.checkers import checker_for
from whichword.cli.options import given, setting_options
from whichword.cli.terminal import styled
from whichword.findings import Finding, percentage, question_for
from whichword.project.settings import settings_for
from whichword.store.console import printable
from whichword.text.words import fold

_MOST_EVIDENCE = 6
_MOST_RIVALS = 3


@click.command("explain")
@click.argument("sentence")
@click.option("--word", help="Explain only this word.")
@setting_options
def command(sentence: str, word: str | None, **flags: Any) -> None:
    """Show the probabilities and the evidence for each word, flagged or not.

    \b
    Examples:
      whichword explain "I'd like the chocolate cake for desert."
      whichword explain --word than "It is shorter than the first."
    """
    checker = checker_for(settings_for(None, folder=Path.cwd(), flags=given(flags)))
    flagged = {finding.start: finding for finding in checker.check(sentence)}
    weighed = {finding.start: finding for finding in checker.explain(sentence)} | flagged
    wanted = [f for f in weighed.values() if word is None or fold(f.word) == fold(word)]
    if not wanted:
        what = f'"{word}" is not a word there' if word else "The sentence has no word"
        print(printable(f"{what} that this model knows to be mixed up with another."))
    for finding in sorted(wanted, key=lambda f: (f.start not in flagged, f.probability)):
        _describe(finding, is_flagged=finding.start in flagged)


def _describe(finding: Finding, *, is_flagged: bool) -> None:
    verdict = question_for(finding.suggestions) if is_flagged else "Not flagged."
    heading = printable(f'"{finding.word}" at column {finding.start + 1}: {verdict}')
    print(styled(heading, bold=True, fg="red" if is_flagged else None))
    chances = [(s.probability, s.word) for s in finding.suggestions[:_MOST_RIVALS]]
    chances = sorted([*chances, (finding.probability, finding.word)], reverse=True)
    print(printable("  " + ", ".join(f"{word} {percentage(p)}" for p, word in chances)))
    if finding.second_opinion:
        print("  The second opinion decided.")
    for evidence in finding.evidence()[:_MOST_EVIDENCE]:
        print(printable(f"  {math.exp(min(evidence.strength, 12)):9,.1f}x  {evidence}"))
    print()
