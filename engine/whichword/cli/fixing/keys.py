"""Answers to a prompt: one key on a terminal, or else one line."""

import os
import re
import sys
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

from whichword.store.console import is_terminal

ReadAnswer = Callable[[], str]
"""Raises EOFError when no more answers will come."""

_WORDS = {"yes": "y", "no": "n", "": "n", "skip": "n", "ignore": "i", "quit": "q"}
# An arrow or a function key arrives as several characters, some of them digits and letters.
_KEY = re.compile(r"\x1b(?:\[[0-?]*[ -/]*[@-~]|O.|.)?|.", re.DOTALL)
_END_OF_INPUT = "\x04"


@contextmanager
def reading_answers() -> Iterator[ReadAnswer]:
    if not is_terminal(sys.stdin):
        yield _read_line
    elif sys.platform == "win32":
        yield lambda: click.getchar().lower()
    else:
        # The terminal stays in this mode throughout: each switch would drop keys typed ahead.
        import termios
        import tty

        descriptor = sys.stdin.fileno()
        usual = termios.tcgetattr(descriptor)
        try:
            tty.setcbreak(descriptor, termios.TCSANOW)
            typed: deque[str] = deque()
            yield lambda: _read_key(descriptor, typed)
        finally:
            termios.tcsetattr(descriptor, termios.TCSADRAIN, usual)


def _read_line() -> str:
    line = sys.stdin.buffer.readline() if sys.stdin else b""
    if not line:
        raise EOFError
    answer = line.decode("utf-8-sig", "replace").strip().lower()
    return _WORDS.get(answer, answer)


def _read_key(descriptor: int, typed: deque[str]) -> str:
    if not typed:
        typed += _KEY.findall(os.read(descriptor, 1024).decode(errors="replace"))
    if not typed or typed[0] == _END_OF_INPUT:
        raise EOFError
    return typed.popleft().lower()
