"""`whichword features`: what a model learned about one confusion set."""

import click

from whichword.cli.reports.tables import echo_table, set_name
from whichword.errors import WhichwordError
from whichword.models.paper.set_model import SetModel
from whichword.store.named import load_model
from whichword.text.words import display, fold


@click.command("features", context_settings={"show_default": True})
@click.argument("words", nargs=-1, required=True)
@click.option("--model", "name", default="classic", metavar="NAME", help="The model to look into.")
@click.option(
    "--limit", type=click.IntRange(0), default=40, help="How many features to list; 0 lists all."
)
def command(words: tuple[str, ...], name: str, limit: int) -> None:
    """List what a model learned about a set of words.

    Each line has a feature, strongest first, and how many training cases of each word it matched. A
    lone word is a context word. In a collocation, __ stands for the word in doubt and capitals for
    a part of speech.

    \b
    Example:
      whichword features peace piece
    """
    model = load_model(name)
    if not isinstance(model, SetModel):
        raise WhichwordError(
            f"the model {name!r} stores only hashes of its features, so they cannot be listed; "
            "use --model classic, or a model made by `whichword train`"
        )
    wanted = {fold(word.strip(",")) for word in words}
    classifier = next((one for one in model.classifiers if wanted <= set(one.words)), None)
    if classifier is None:
        near = [set_name(one.words) for one in model.classifiers if wanted & set(one.words)]
        hint = f"it has: {'; '.join(near)}" if near else "teach one with `whichword train`"
        raise WhichwordError(f"the model {name!r} has no set with {set_name(words)}; {hint}")
    features = classifier.features[: limit or None]
    echo_table(
        [
            ["Feature", *map(display, classifier.words)],
            *([feature, *classifier.counts[rank]] for rank, feature in enumerate(features)),
            ["Total occurrences", *classifier.totals],
        ]
    )
    if not features:
        click.echo(f"\nThe method {model.method} learned no features for this set.")
    elif len(features) < len(classifier.features):
        click.echo(f"\n{limit} of {len(classifier.features):,} features; --limit 0 lists them all.")
