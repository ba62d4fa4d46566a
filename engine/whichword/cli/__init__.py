"""The `whichword` command: one module for each subcommand, imported only when it is used."""

import io
import os
import sys
from importlib import import_module

import click

from whichword.cli.terminal import ERROR
from whichword.errors import WhichwordError
from whichword.store.console import complain

_COMMANDS = (
    "check",
    "fix",
    "explain",
    "train",
    "evaluate",
    "models",
    "features",
    "paper",
    "completion",
)
_INTERRUPTED = 130
_PIPE_CLOSED = 141


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"whichword.cli.commands.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> None:
        """Handled here, since click would print "Aborted!" and exit as if there were findings."""
        try:
            try:
                super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except KeyboardInterrupt:
            sys.exit(_INTERRUPTED)
        except BrokenPipeError:
            _discard_output()
            sys.exit(_PIPE_CLOSED)
        except WhichwordError as error:
            complain(str(error))
            sys.exit(ERROR)
        except MemoryError:
            complain("out of memory")
            sys.exit(ERROR)
        except OSError as error:
            complain(f"{error.filename or 'output'}: {error.strerror or error}")
            _discard_output()
            sys.exit(ERROR)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="whichword", message="whichword %(version)s")
def cli() -> None:
    """Find the spelling errors that are real words: better then, it's tail, cake for desert.

    \b
    Examples:
      whichword check docs README.md
      whichword fix --diff
      whichword explain "It is shorter then the first."
    """


def main() -> None:
    # Files are spread over processes; threads inside each would only fight for the cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    cli(prog_name="whichword")


def _discard_output() -> None:
    """Python flushes once more on its way out, and would complain of the same failure."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
