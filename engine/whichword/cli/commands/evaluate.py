"""`whichword evaluate`: score a model on the user's own text."""

from pathlib import Path

import click

from whichword.cli.hints import refuse_words_as_sets
from whichword.cli.options import corpus_argument
from whichword.cli.reports.skipped import mention_passed_over
from whichword.cli.reports.tables import echo_scores, set_name
from whichword.errors import WhichwordError
from whichword.models.base import Model
from whichword.models.paper.set_model import SetModel
from whichword.project.corpus import find_corpus
from whichword.store.console import progress_bars
from whichword.store.named import load_model
from whichword.training.corpus import read_corpus
from whichword.training.evaluation import covers, evaluate
from whichword.training.sets import PAPER_SETS, ConfusionSet, read_sets


@click.command("evaluate")
@corpus_argument
@click.option(
    "--model", "name", default="default", show_default=True, metavar="NAME", help="What to score."
)
@click.option(
    "--sets",
    "sets_file",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="The sets to score. Without it: the model's own, or for `default` the paper's 18.",
)
def command(corpus: tuple[Path, ...], name: str, sets_file: Path | None) -> None:
    """Score a model on your text, beside the baseline.

    Each word of a set in CORPUS is hidden in turn, and the model chooses it from its context. The
    baseline always chooses the word that was commonest in training. Use correct text that the
    model was not trained on.

    \b
    Example:
      whichword evaluate --model anatomy published/
    """
    model = load_model(name)
    if sets_file:
        refuse_words_as_sets(sets_file)
        sets = read_sets(sets_file)
    elif isinstance(model, SetModel):
        sets = [classifier.words for classifier in model.classifiers]
    else:
        sets = list(PAPER_SETS)
    if unknown := [set_name(words) for words in sets if not covers(model, words)]:
        raise WhichwordError(f"the model {name!r} does not tell apart: {'; '.join(unknown)}")
    with progress_bars() as progress:
        scores = evaluate(
            model, sets, read_corpus(find_corpus(corpus, mention_passed_over), progress)
        )
    if not any(score.cases for score in scores):
        raise WhichwordError("no word of any set occurs in the corpus")
    commonest = {words: _commonest(model, words) for words in sets}
    echo_scores(dict(zip(sets, scores, strict=True)), commonest, "Accuracy")


def _commonest(model: Model, words: ConfusionSet) -> str:
    if not isinstance(model, SetModel):
        return max(words, key=model.frequency)
    nearest = max(model.classifiers, key=lambda one: len(set(one.words) & set(words)))
    totals = dict(zip(nearest.words, nearest.totals, strict=True))
    return max(words, key=lambda word: totals.get(word, 0))
