"""Aligned tables for the commands that report on models."""

from collections.abc import Iterable, Mapping, Sequence
from statistics import fmean

import click

from whichword.store.console import printable
from whichword.text.words import display
from whichword.training.evaluation import Score
from whichword.training.sets import ConfusionSet


def echo_table(rows: Iterable[Sequence[object]], *, numeric: bool = True) -> None:
    """Numeric columns, all but the first, align to the right."""
    cells = [[printable(str(cell)) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        padded = [
            cell.rjust(width) if numeric and column else cell.ljust(width)
            for column, (cell, width) in enumerate(zip(row, widths, strict=True))
        ]
        click.echo("  ".join(padded).rstrip())


def echo_scores(
    scores: Mapping[ConfusionSet, Score], commonest: Mapping[ConfusionSet, str], heading: str
) -> None:
    """`commonest` gives the word that the baseline always chooses."""
    figures = {
        words: (score.baseline(commonest[words]), score.accuracy)
        for words, score in scores.items()
        if score.cases
    }
    rows = [["Set", "Examples", "Baseline", heading]]
    for words, score in scores.items():
        shown = [f"{figure:.3f}" for figure in figures.get(words, ())] or ["-", "-"]
        rows.append([set_name(words), " + ".join(str(score.cases[w]) for w in words), *shown])
    if len(figures) > 1:
        means = (fmean(column) for column in zip(*figures.values(), strict=True))
        rows.append(["Mean", "", *(f"{mean:.3f}" for mean in means)])
    echo_table(rows)


def set_name(words: Iterable[str]) -> str:
    return ", ".join(map(display, words))
