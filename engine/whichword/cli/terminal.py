"""What a command prints and how it exits."""

import io
import os
import sys
from functools import cache
from pathlib import Path
from typing import Any

import click

from whichword.store.console import complain, is_terminal, printable

CLEAN, FOUND, ERROR = 0, 1, 2

_ESCAPE_SEQUENCES = 0x4  # ENABLE_VIRTUAL_TERMINAL_PROCESSING


def prepare_streams() -> None:
    """A pipe or a file gets the same bytes on every system: UTF-8, with line ends as written."""
    # Python makes a closed stream None. Output must then fail, and messages can only be dropped.
    sys.stdout = sys.stdout or open(os.open(os.devnull, os.O_RDONLY), "w")  # noqa: PTH123, SIM115
    sys.stderr = sys.stderr or open(os.devnull, "w")  # noqa: PTH123, SIM115
    for stream in (sys.stdout, sys.stderr):
        if not isinstance(stream, io.TextIOWrapper):
            continue
        if is_terminal(stream):
            stream.reconfigure(errors="backslashreplace")
        else:
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")


def warn_once(problem: object) -> None:
    """For a problem that many files of one run may share."""
    context = click.get_current_context(silent=True)
    said = context.meta.setdefault("whichword.warnings", set()) if context else set()
    if str(problem) not in said:
        said.add(str(problem))
        complain(str(problem))


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def shown(path: Path) -> str:
    """With forward slashes, which every system takes."""
    return printable(path.as_posix())


def styled(text: str, **style: Any) -> str:
    return click.style(text, **style) if _wants_colour() else text


@cache
def _wants_colour() -> bool:
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    if not is_terminal(sys.stdout):
        return False
    if sys.platform == "win32":  # Its console prints escape sequences unless asked to obey them.
        import ctypes
        import msvcrt

        handle, mode = ctypes.c_void_p(msvcrt.get_osfhandle(sys.stdout.fileno())), ctypes.c_ulong()
        ctypes.windll.kernel32.GetConsoleMode(handle, ctypes.byref(mode))
        return bool(ctypes.windll.kernel32.SetConsoleMode(handle, mode.value | _ESCAPE_SEQUENCES))
    return True
