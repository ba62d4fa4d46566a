"""The `whichword` command: one module for each subcommand, imported only when it is used."""

import errno
import gc
import os
import sys
from importlib import import_module
from pathlib import Path

import click

from whichword.cli.hints import advice_on_command, examples_in
from whichword.cli.terminal import ERROR, prepare_streams
from whichword.errors import WhichwordError
from whichword.store.console import complain, printable

_COMMANDS = (
    "check",
    "fix",
    "ignore",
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


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"whichword.cli.commands.{cmd_name}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in _COMMANDS and not ctx.resilient_parsing:
            ctx.fail(
                printable(f"No such command {args[0]!r}. {advice_on_command(args, _COMMANDS)}")
            )
        return super().resolve_command(ctx, _with_file_names_marked(args))

    def invoke(self, ctx: click.Context) -> None:
        """Handled here, since click would print "Aborted!" and exit as if there were findings."""
        try:
            try:
                _require_working_folder()
                super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except click.MissingParameter as error:
            examples = examples_in(error.ctx.command.help or "") if error.ctx else ""
            message = f"{error.format_message()}\n\n{examples}".strip()
            raise click.UsageError(message, error.ctx) from None
        except KeyboardInterrupt:
            sys.exit(_INTERRUPTED)
        except WhichwordError as error:
            complain(str(error))
            sys.exit(ERROR)
        except MemoryError:
            complain("out of memory")
            sys.exit(ERROR)
        except OSError as error:
            _discard_output()
            if _is_closed_pipe(error):
                sys.exit(_PIPE_CLOSED)
            cause = "it is closed" if error.errno == errno.EBADF else error.strerror or error
            complain(f"{error.filename or 'standard output'}: {cause}")
            sys.exit(ERROR)


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="whichword", message="whichword %(version)s")
def cli() -> None:
    """Find wrong words and typos: better then, it's tail, cake for desert, seperate.

    \b
    Examples:
      whichword check docs README.md
      whichword check --since main
      whichword fix --diff
      whichword explain "It is shorter then the first."
    """


def main() -> None:
    # Files are spread over processes; threads inside each would only fight for the cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A check makes millions of small objects and hardly a cycle, so collect garbage seldom.
    gc.set_threshold(100_000)
    # Once glibc has freed a block this large, it stops handing smaller ones back to the kernel.
    bytes(30_000_000)
    prepare_streams()
    try:
        cli(prog_name="whichword", windows_expand_args=False)
    finally:
        gc.freeze()  # Spares a last collection on the way out.


def _with_file_names_marked(arguments: list[str]) -> list[str]:
    """A hook appends the names of files with no `--` before them, and one may start with a dash."""
    if "--force-exclude" not in arguments or "--" in arguments:
        return arguments
    first = len(arguments)
    while first > arguments.index("--force-exclude") + 1 and os.path.lexists(arguments[first - 1]):
        first -= 1
    # No file's name may turn a preview into a change.
    marked = (
        f"./{a}" if a[0] == "-" and a not in ("-", "--diff") else a for a in arguments[first:]
    )
    return [*arguments[:first], *marked]


def _require_working_folder() -> None:
    try:
        Path.cwd()
    except FileNotFoundError:
        raise WhichwordError("the current folder has been deleted; change to another") from None


def _is_closed_pipe(error: OSError) -> bool:
    as_on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or as_on_windows


def _discard_output() -> None:
    """Python flushes once more on its way out, and would complain of the same failure."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
