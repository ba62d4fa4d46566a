"""`whichword models`: list and remove models."""

from pathlib import Path

import click

from whichword.cli.reports.tables import echo_table, set_name
from whichword.errors import ModelError, WhichwordError
from whichword.models.paper.set_model import SetModel
from whichword.project.own_model import cached_paths
from whichword.store.answers import answers_path
from whichword.store.bundle import BUNDLED, packed_path
from whichword.store.console import printable
from whichword.store.named import read_model, remove_model, store_directory, trained_names
from whichword.store.opinions import DEFAULT_NEURAL_MODEL, download_size
from whichword.store.pinned import (
    PINNED_MODELS,
    PinnedModel,
    pinned_model,
    remove_download,
    size_of,
)

_SETS_SHOWN = 3


@click.group("models", invoke_without_command=True)
@click.pass_context
def command(context: click.Context) -> None:
    """List the models and where they are, or remove some.

    \b
    Examples:
      whichword models
      whichword models remove anatomy
      whichword models remove roberta-base
    """
    if not context.invoked_subcommand:
        context.invoke(list_models)


@command.command("list")
def list_models() -> None:
    """List the models and where they are, as plain `whichword models` does."""
    store = store_directory()
    stored = [(name, store / f"{name}.wwm") for name in trained_names()]
    stored += [("(project)", path) for path in cached_paths()]
    rows = [(name, "bundled", packed_path(name)) for name in BUNDLED]
    rows += [(name, _summary(path), path) for name, path in stored]
    table = [[name, summary, _size(path), path] for name, summary, path in rows]
    table += [_download_row(model) for model in PINNED_MODELS if _bytes_taken(model)]
    if (answers := answers_path()).is_file():
        table.append(["(answers)", "the second opinion's cache", _size(answers), answers])
    echo_table([["Name", "Model", "Size", "File"], *table], numeric=False)
    click.echo(f"\n`whichword train` saves models in {printable(str(store))}")
    if all(model.missing_files() for model in PINNED_MODELS):
        size = download_size(DEFAULT_NEURAL_MODEL)
        click.echo(f"`whichword check --neural` downloads a second opinion ({size})")


@command.command()
@click.argument("names", nargs=-1)
@click.option("--projects", is_flag=True, help="Remove the models cached for projects' corpora.")
@click.option("--answers", is_flag=True, help="Remove the second opinion's cache of answers.")
def remove(names: tuple[str, ...], projects: bool, answers: bool) -> None:
    """Remove models that you trained or downloaded.

    A downloaded model is in the Hugging Face cache, so other programs lose it too.

    \b
    Examples:
      whichword models remove anatomy
      whichword models remove roberta-base --answers
    """
    if not (names or projects or answers):
        raise click.UsageError("name a model, or give --projects or --answers")
    for name in dict.fromkeys(names):
        _remove_named(name)
        click.echo(f"Removed {name}")
    caches = cached_paths() if projects else []
    if answers and answers_path().is_file():
        caches.append(answers_path())
    for path in caches:
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            raise WhichwordError(f"{path}: {error.strerror}") from error
        click.echo(f"Removed {printable(str(path))}")


def _remove_named(name: str) -> None:
    pinned = pinned_model(name)
    if not pinned or name in trained_names():
        remove_model(name)
    elif not remove_download(pinned):
        raise ModelError(f"{name} has not been downloaded")


def _download_row(model: PinnedModel) -> list[object]:
    state = "damaged" if model.damaged_files() else "partly downloaded"
    summary = "second opinion" + f", {state}" * bool(model.missing_files())
    return [model.short_name, summary, f"{_bytes_taken(model) / 1e6:.1f} MB", model.folder()]


def _bytes_taken(model: PinnedModel) -> int:
    return model.bytes_on_disk() + sum(map(size_of, model.damaged_files()))


def _summary(path: Path) -> str:
    try:
        model = read_model(path)
    except ModelError as error:
        return str(error).removeprefix(f"{path}: ")
    if not isinstance(model, SetModel):
        return model.method
    sets = [set_name(classifier.words) for classifier in model.classifiers]
    more = [f"{len(sets) - _SETS_SHOWN} more"] if len(sets) > _SETS_SHOWN else []
    return f"{model.method}: {'; '.join(sets[:_SETS_SHOWN] + more)}"


def _size(path: Path) -> str:
    try:
        return f"{path.stat().st_size / 1e6:.1f} MB"
    except OSError:
        return "missing"
