"""The options that several commands share."""

import glob
import os
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import click

from whichword.cli.terminal import warn_once
from whichword.kinds import KINDS
from whichword.models.base import SENSITIVITIES
from whichword.project.boundary import OutsideError
from whichword.project.config import FAIL_ON
from whichword.project.settings import ConfigError, Settings, settings_for

_Command = TypeVar("_Command", bound=Callable[..., None])
_PATH = click.Path(path_type=Path, readable=False, allow_dash=True)


def _together(*options: Callable[[Any], Any]) -> Callable[[_Command], _Command]:
    def decorate(command: _Command) -> _Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def _with_wildcards_expanded(
    context: click.Context, parameter: click.Parameter, paths: tuple[Path, ...]
) -> tuple[Path, ...]:
    """A Windows shell expands none. Click's own expansion would also hit --exclude patterns."""
    if sys.platform != "win32":
        return paths
    return tuple(match for path in paths for match in _matches(path) or [path])


def _matches(path: Path) -> list[Path]:
    if os.path.lexists(path):
        return [path]
    pattern = os.path.expandvars(os.path.expanduser(path))  # noqa: PTH111
    return sorted(map(Path, glob.glob(pattern, recursive=True)))  # noqa: PTH207


# Each of these overrides the config key of the same name, or adds to it.
setting_options = _together(
    click.option(
        "--sensitivity",
        type=click.Choice(SENSITIVITIES),
        help="Higher catches more errors, and raises more false alarms.",
    ),
    click.option(
        "--ignore-kind",
        "ignore_kinds",
        type=click.Choice(KINDS),
        multiple=True,
        metavar="KIND",
        help=f"Leave one kind of slip alone: {', '.join(KINDS)}. Give it again for more.",
    ),
    click.option(
        "--ignore-pattern",
        "ignore_patterns",
        multiple=True,
        metavar="REGEX",
        help="Leave what this regular expression matches alone. Give it again for more.",
    ),
    click.option(
        "--strings/--no-strings",
        default=None,
        help="Also check the values of JSON, YAML, TOML and the like, and strings in code.",
    ),
    click.option("--model", metavar="NAME", help="One from 'whichword models'."),
    click.option(
        "--neural/--no-neural",
        default=None,
        help="Ask a language model for a second opinion (a 500 MB download, once).",
    ),
    click.option(
        "--require-neural/--no-require-neural",
        default=None,
        help="As --neural, but it is an error if the second opinion cannot be had.",
    ),
)
file_options = _together(
    click.argument("paths", nargs=-1, type=_PATH, callback=_with_wildcards_expanded),
    click.option(
        "--exclude", multiple=True, metavar="PATTERN", help="Skip these, as in .gitignore."
    ),
    click.option(
        "--include",
        multiple=True,
        metavar="PATTERN",
        help="Check these even if they are licences, vendored, generated or test fixtures.",
    ),
    click.option(
        "--force-exclude", is_flag=True, help="Skip excluded and unknown files even if named."
    ),
    click.option(
        "--input-format",
        metavar="NAME",
        help="How to read the files that you name: text, markdown, latex, python and so on.",
    ),
    click.option("--show-skipped", is_flag=True, help="List the files passed over, and why."),
    click.option(
        "--no-cache",
        is_flag=True,
        envvar="WHICHWORD_NO_CACHE",
        help="Use no stored results, and store none.",
    ),
)
fail_on_option = click.option(
    "--fail-on",
    type=click.Choice(FAIL_ON),
    help="Which findings make the exit status 1.  [default: any]",
)
since_option = click.option(
    "--since",
    metavar="REV",
    help="Only lines changed since the merge base with this git revision, committed or not.",
)
stdin_filename_option = click.option(
    "--stdin-filename",
    type=click.Path(path_type=Path, readable=False),
    help="The name of the text on standard input, which sets its format and config.",
)


def may_use_caches() -> bool:
    """--no-cache holds for the whole run, and for every cache."""
    context = click.get_current_context(silent=True)
    return not (context and context.params.get("no_cache"))


def given(options: dict[str, Any]) -> dict[str, Any]:
    """The flags that were used, under the names of their config keys."""
    used = {key: value for key, value in options.items() if value not in (None, ())}
    if used.get("require_neural"):
        used.setdefault("neural", True)
    return {key.replace("_", "-"): value for key, value in used.items()}


def settings_with(
    options: dict[str, Any], path: Path | None, editor: Mapping[str, Any] | None = None
) -> Settings:
    """A broken config stops the run, since it would check the wrong things."""

    def report(error: ConfigError) -> None:
        if not isinstance(error, OutsideError):
            raise error
        warn_once(error)

    return settings_for(
        path, folder=Path.cwd(), editor=editor, flags=given(options), on_error=report
    )


corpus_argument = click.argument(
    "corpus",
    nargs=-1,
    required=True,
    type=click.Path(path_type=Path),
    callback=_with_wildcards_expanded,
)
