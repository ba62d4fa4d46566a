"""What a command prints and how it exits."""

import os
import sys
from typing import Any

import click

CLEAN, FOUND, ERROR = 0, 1, 2


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def styled(text: str, **style: Any) -> str:
    plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    return click.style(text, **style) if sys.stdout.isatty() and not plain else text
