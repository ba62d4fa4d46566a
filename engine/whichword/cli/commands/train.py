"""`whichword train`: teach a named model from the user's own text."""

from pathlib import Path
from typing import Any

import click

from whichword.cli.hints import refuse_words_as_sets
from whichword.cli.options import corpus_argument
from whichword.cli.reports.skipped import mention_passed_over
from whichword.cli.reports.tables import echo_scores
from whichword.models.paper.classifier import Parameters
from whichword.models.registry import PAPER_METHODS
from whichword.project.corpus import find_corpus
from whichword.store.console import printable, progress_bars
from whichword.store.named import model_path, save_model
from whichword.training.own.lesson import LESSON_PARAMETERS, teach
from whichword.training.sets import read_sets


@click.command("train", context_settings={"show_default": True})
@corpus_argument
@click.option(
    "--sets",
    "sets_file",
    required=True,
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="The words to tell apart: one set a line, separated by commas.",
)
@click.option("--name", required=True, metavar="NAME", help="What to call the model.")
@click.option(
    "--method", type=click.Choice(PAPER_METHODS), default="bayes", help="How to weigh the context."
)
@click.option(
    "--window",
    type=click.IntRange(1, 100),
    default=LESSON_PARAMETERS.window,
    help="How far away a context word may be.",
)
@click.option(
    "--topical/--all-words",
    default=LESSON_PARAMETERS.topical,
    help="Context words are the sentence's nouns, verbs and adjectives, or any words at all.",
)
@click.option(
    "--length",
    type=click.IntRange(1, 5),
    default=LESSON_PARAMETERS.length,
    help="The most words and tags in a collocation.",
)
def command(
    corpus: tuple[Path, ...], sets_file: Path, name: str, method: str, **parameters: Any
) -> None:
    """Teach a model to tell words apart, from your own text.

    CORPUS is files and folders in any format that whichword checks, plain or compressed as .gz
    or .xz. A few dozen examples of each word are enough where their contexts clearly differ.

    \b
    Example:
      echo "ileum, ilium" > sets.txt
      whichword train notes/ --sets sets.txt --name anatomy
      whichword check --model anatomy draft.md
    """
    model_path(name)  # Refuse a bad name before the work, not after it.
    refuse_words_as_sets(sets_file)
    sets = read_sets(sets_file)
    with progress_bars() as progress:
        lesson = teach(
            find_corpus(corpus, mention_passed_over),
            sets,
            method,
            Parameters(**parameters),
            progress,
        )
    path = save_model(name, lesson.model)
    scores = dict(zip(sets, lesson.held_out, strict=True))
    commonest = {words: score.cases.most_common(1)[0][0] for words, score in scores.items()}
    echo_scores(scores, commonest, "Held-out accuracy")
    click.echo(f"\nSaved as {printable(str(path))}\nUse it with: whichword check --model {name}")
