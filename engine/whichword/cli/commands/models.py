"""`whichword models`: list and remove models."""

from pathlib import Path

import click

from whichword.cli.reports.tables import echo_table, set_name
from whichword.errors import ModelError, WhichwordError
from whichword.models.paper.set_model import SetModel
from whichword.store.bundle import BUNDLED, packed_path
from whichword.store.console import printable
from whichword.store.named import read_model, remove_model, store_directory, trained_names
from whichword.training.own.cache import cached_paths

_SETS_SHOWN = 3


@click.group("models", invoke_without_command=True)
@click.pass_context
def command(context: click.Context) -> None:
    """List the models and where they are, or remove some.

    \b
    Examples:
      whichword models
      whichword models remove anatomy
    """
    if context.invoked_subcommand:
        return
    store = store_directory()
    stored = [(name, store / f"{name}.wwm") for name in trained_names()]
    stored += [("(project)", path) for path in cached_paths()]
    rows = [(name, "bundled", packed_path(name)) for name in BUNDLED]
    rows += [(name, _summary(path), path) for name, path in stored]
    table = [[name, summary, _size(path), path] for name, summary, path in rows]
    echo_table([["Name", "Model", "Size", "File"], *table], numeric=False)
    click.echo(f"\n`whichword train` saves models in {printable(str(store))}")


@command.command()
@click.argument("names", nargs=-1)
@click.option("--projects", is_flag=True, help="Remove the models cached for projects' corpora.")
def remove(names: tuple[str, ...], projects: bool) -> None:
    """Remove models that you trained.

    \b
    Example:
      whichword models remove anatomy
    """
    if not names and not projects:
        raise click.UsageError("name a model, or give --projects")
    for name in dict.fromkeys(names):
        remove_model(name)
        click.echo(f"Removed {name}")
    for path in cached_paths() if projects else ():
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            raise WhichwordError(f"{path}: {error.strerror}") from error
        click.echo(f"Removed {printable(str(path))}")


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
