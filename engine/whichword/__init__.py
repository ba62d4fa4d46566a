"""Find wrong words and typos. What this module exports is the public API."""

from importlib import import_module
from typing import TYPE_CHECKING

from whichword.errors import WhichwordError
from whichword.findings import Evidence, Finding, Suggestion

if TYPE_CHECKING:
    from whichword.checker import Checker
    from whichword.store.opinions import load_second_opinion

__all__ = ["Checker", "Evidence", "Finding", "Suggestion", "WhichwordError", "load_second_opinion"]

_LAZY = {"Checker": "whichword.checker", "load_second_opinion": "whichword.store.opinions"}

if not TYPE_CHECKING:
    # Imported on first use, so that the commands can set numpy's threads before it loads.
    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(f"module 'whichword' has no attribute {name!r}")
        return getattr(import_module(_LAZY[name]), name)
