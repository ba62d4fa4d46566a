"""`whichword paper`: reproduce the tables of Golding (1995)."""

import json
from statistics import fmean

import click

from whichword.cli.reports.tables import echo_table, set_name
from whichword.store.console import progress_bars
from whichword.text.words import display
from whichword.training.paper.experiments import Results, published, reproduce
from whichword.training.sets import PAPER_SETS

_TITLES = {
    1: "the baseline method",
    2: "context words, by the half-width of the window",
    3: "collocations, by their greatest length",
    6: "decision lists, by strength metric",
    7: "all methods",
}
_COMPONENTS = ("context-words", "collocations", "decision-list")
_COLUMNS = {
    1: (),
    2: ("context-words", "context-words-6", "context-words-12", "context-words-24"),
    3: ("collocations-1", "collocations", "collocations-3"),
    6: (*_COMPONENTS, "decision-list-uncertainty"),
    7: (*_COMPONENTS, "bayes", "trigrams", "tribayes", "default"),
}
_HEADINGS = {
    "context-words": "Cwords ±3",
    **{f"context-words-{k}": f"Cwords ±{k}" for k in (6, 12, 24)},
    "collocations": "Collocs <=2",
    **{f"collocations-{length}": f"Collocs <={length}" for length in (1, 3)},
    "decision-list": "Dlist Rely",
    "decision-list-uncertainty": "Dlist U(x|y)",
    "bayes": "Bayes Rely",
}


@click.command("paper", context_settings={"show_default": True})
@click.option(
    "--table",
    "tables",
    type=click.Choice(list(_TITLES)),
    multiple=True,
    default=[7],
    help="The table to print; give it again for several.",
)
@click.option(
    "--format", type=click.Choice(["text", "json"]), default="text", help="For people or programs."
)
def command(tables: tuple[int, ...], format: str) -> None:
    """Reproduce the tables of Golding's 1995 paper.

    Trains on the Brown corpus and tests on the Wall Street Journal text of NLTK's conll2000 and
    treebank samples. The corpora are found through NLTK_DATA, or else downloaded (6 MB). They are
    for non-commercial use.

    \b
    Examples:
      whichword paper
      whichword paper --table 2 --table 3
    """
    columns = ["baseline", *(column for table in tables for column in _COLUMNS[table])]
    if format == "json" and 7 in tables:
        columns.append("decision-list-uncertainty")
    with progress_bars() as progress:
        ours = reproduce(list(dict.fromkeys(columns)), progress)
    if format == "json":
        click.echo(json.dumps(_as_json(ours) | {"paper": _as_json(published())}, indent=2))
        return
    for table in tables:
        click.echo(f"Table {table}: {_TITLES[table]}. The paper's figures are in brackets.\n")
        echo_table(zip(*_columns(table, ours, published()), strict=True))
        click.echo()


def _columns(table: int, ours: Results, theirs: Results) -> list[list[str]]:
    """Each column has a heading, a cell for each set, and a foot."""
    has_features = table in (2, 3)

    def column(heading: str, our: list[str], their: list[str], features: str = "") -> list[str]:
        cells = [f"{a} ({b})" for a, b in zip(our, their, strict=False)] + our[len(their) :]
        return [heading, *cells, *[features] * has_features]

    def cases(counts: list[int]) -> list[str]:
        return [*map(str, counts), f"{fmean(counts):.0f}"]

    def accuracies(results: Results, name: str) -> list[str]:
        figures = results.accuracy.get(name)
        return [f"{figure:.3f}" for figure in [*figures, fmean(figures)]] if figures else []

    columns = [column("Confusion set", [*map(set_name, PAPER_SETS), "Mean"], [], "Mean features")]
    if table == 1:
        our_words, their_words = (list(map(display, r.commonest)) for r in (ours, theirs))
        columns += [
            column("Training cases", cases(ours.training_cases), cases(theirs.training_cases)),
            column("Most frequent", [*our_words, ""], their_words),
        ]
    columns.append(column("Test cases", cases(ours.test_cases), cases(theirs.test_cases)))
    for name in ("baseline", *_COLUMNS[table]):
        learned = theirs.features.get(name)
        features = f"{ours.features[name]:.1f} ({learned})" if learned else ""
        heading = _HEADINGS.get(name, name.capitalize())
        columns.append(column(heading, accuracies(ours, name), accuracies(theirs, name), features))
    return columns


def _as_json(results: Results) -> dict[str, object]:
    sets = [
        {
            "words": list(map(display, words)),
            "training_cases": results.training_cases[row],
            "test_cases": results.test_cases[row],
            "most_frequent": display(results.commonest[row]),
            "accuracy": {name: figures[row] for name, figures in results.accuracy.items()},
        }
        for row, words in enumerate(PAPER_SETS)
    ]
    means = {name: fmean(figures) for name, figures in results.accuracy.items()}
    return {"mean": means, "mean_features": results.features, "sets": sets}
