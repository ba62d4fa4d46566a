"""The options that `check`, `fix` and `explain` share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from whichword.models.base import SENSITIVITIES

_Command = TypeVar("_Command", bound=Callable[..., None])


def setting_options(command: _Command) -> _Command:
    """Options that override the config key of the same name."""
    command = click.option(
        "--neural/--no-neural",
        default=None,
        help="Ask a language model for a second opinion. Needs the 'neural' extra.",
    )(command)
    command = click.option("--model", metavar="NAME", help="One from 'whichword models'.")(command)
    return click.option(
        "--sensitivity",
        type=click.Choice(SENSITIVITIES),
        help="Higher catches more errors, and raises more false alarms.",
    )(command)


def file_options(command: _Command) -> _Command:
    command = click.option(
        "--force-exclude", is_flag=True, help="Skip excluded and unknown files even if named."
    )(command)
    command = click.option(
        "--exclude", multiple=True, metavar="PATTERN", help="Skip these, as in .gitignore."
    )(command)
    command = click.option(
        "--stdin-filename",
        type=click.Path(path_type=Path, readable=False),
        help="The name of the text on standard input, which sets its format and config.",
    )(command)
    paths = click.Path(path_type=Path, readable=False, allow_dash=True)
    return click.argument("paths", nargs=-1, type=paths)(command)


def given(options: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in options.items() if value is not None}
