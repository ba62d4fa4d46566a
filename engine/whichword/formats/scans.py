"""The scanner of each format, and reading one format inside another."""

from collections.abc import Callable, Hashable, Iterator
from functools import partial
from importlib import import_module
from typing import Any, cast

from whichword.formats.names import MODULES
from whichword.formats.scanning.decoded import Decoded
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.source import Source

Scan = Callable[[Source, Draft, int, Any], Iterator[tuple[int, Hashable]]]
"""A format. From an offset and a state (None at first) it writes blocks of prose to the draft,
and after each yields the offset and state from which a new scan would go on in the same way."""

NOT_ENGLISH = "not English"
"""The state that a scan yields first when the document says that it is in another language."""


def scan_of(format: str) -> Scan:
    name, _, variant = format.partition(":")
    if module := MODULES.get(name):
        scan = import_module(f"whichword.formats.{module}").scan
        return cast(Scan, partial(scan, leader=variant) if variant else scan)
    return partial(import_module("whichword.formats.code.programs").scan, name)


def read_as(
    format: str, decoded: Decoded, text: str | None = None, *, strings: bool = False
) -> None:
    """`text` may be `decoded.text` with parts blanked."""
    text = decoded.text if text is None else text
    copy = Draft(text, 0)
    if text:
        for _ in scan_of(format)(Source(text, strings), copy, 0, None):
            decoded.hand_over(copy)
        decoded.release_holds()
