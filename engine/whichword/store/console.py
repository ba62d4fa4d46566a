"""Messages and progress on standard error, for the commands and the model builds alike."""

import re
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING, NoReturn, TextIO

import click

from whichword.store.progress import Progress

if TYPE_CHECKING:
    from tqdm import tqdm

# Control characters, line separators, marks that reverse the text, and lone surrogates.
_UNSAFE = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_QUIET_SECONDS = 1.0
_LOG_SECONDS = 5.0


def printable(text: str) -> str:
    """One character for one, so that columns stay as they were."""
    return _UNSAFE.sub(lambda match: " " if match[0] == "\t" else "\ufffd", text)


def is_terminal(stream: TextIO | None) -> bool:
    if stream is None or not stream.isatty():
        return False
    if sys.platform == "win32":  # There the null device claims to be a terminal too.
        import ctypes
        import msvcrt

        handle = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))
        return bool(ctypes.windll.kernel32.GetConsoleMode(handle, ctypes.byref(ctypes.c_ulong())))
    return True


def complain(message: str) -> None:
    click.echo(f"whichword: {printable(message)}", err=True)


@contextmanager
def progress_bars() -> Iterator[Progress]:
    """On stderr, once the work proves long: a bar on a terminal, a line now and then in a log."""
    with ExitStack() as cleanup:
        bar: tqdm[NoReturn] | None = None
        on_terminal = is_terminal(sys.stderr)
        due = time.monotonic() + (_QUIET_SECONDS if on_terminal else _LOG_SECONDS)

        def report(stage: str, done: float) -> None:
            nonlocal bar, due
            if time.monotonic() < due:
                return
            if not on_terminal:
                click.echo(f"{printable(stage)}: {done:.0%}", err=True)
                due = time.monotonic() + _LOG_SECONDS
                return
            if bar is None or bar.desc != printable(stage):
                cleanup.close()
                bar = cleanup.enter_context(_new_bar(stage, done))
            bar.update(done - bar.n)

        yield report


def _new_bar(stage: str, done: float) -> "tqdm[NoReturn]":
    from tqdm import tqdm

    layout = "{desc}: {percentage:3.0f}%|{bar}| {remaining} left"
    return tqdm(desc=printable(stage), total=1, initial=done, leave=False, bar_format=layout)
