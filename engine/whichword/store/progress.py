"""How long work tells a terminal or an editor how far it has come."""

from collections.abc import Callable

Progress = Callable[[str, float], None]
"""Takes what is being done, and the share of that stage that is done, from 0 to 1."""


def no_progress(stage: str, done: float) -> None:
    """For callers with nobody to tell."""
