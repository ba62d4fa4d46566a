"""From the paths on the command line to the documents to check."""

import os
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from whichword.errors import WhichwordError
from whichword.project.files import walk
from whichword.project.settings import Settings, settings_for
from whichword.text.decoding import MAX_DOCUMENT_BYTES, DecodedFile, decode, read_document

_STDIN = Path("-")


@dataclass(frozen=True)
class Input:
    path: Path
    settings: Settings
    format: str
    named: bool
    """Whether the user named it. A binary file that was merely found is passed over."""
    piped: bytes | None = None

    def read(self) -> DecodedFile:
        if self.piped is None:
            return read_document(self.path)
        return decode(self.piped, str(self.path))

    def size(self) -> int:
        with suppress(OSError, ValueError):
            return self.path.stat().st_size if self.piped is None else len(self.piped)
        return 0


def find_inputs(
    paths: Sequence[Path],
    stdin_filename: Path | None,
    force_exclude: bool,
    flags: Mapping[str, Any],
    on_error: Callable[[WhichwordError], None],
) -> list[Input]:
    """Each file once. A broken config stops the run, since it would check the wrong things."""

    @cache
    def settings_in(folder: Path) -> Settings:
        return settings_for(folder / "file", folder=Path.cwd(), flags=flags)

    def excluded(path: Path, is_dir: bool = False) -> bool:
        return settings_in(path.parent).excludes(path, is_dir)

    sources: dict[str, Input] = {}

    def add(path: Path, *, named: bool, piped: bytes | None = None) -> None:
        settings = settings_in(path.parent)
        as_if_found = force_exclude and piped is None and os.path.lexists(path)
        insisted = named and not as_if_found
        format = settings.format_for(path) or ("text" if insisted else None)
        if format and not (as_if_found and excluded(path)):
            key = os.path.realpath(path) if piped is None else str(_STDIN)
            sources.setdefault(key, Input(path, settings, format, insisted, piped))

    for path in paths or [_STDIN if stdin_filename else Path()]:
        if path == _STDIN:
            piped = sys.stdin.buffer.read(MAX_DOCUMENT_BYTES + 1) if sys.stdin else b""
            add(stdin_filename or path, named=True, piped=piped)
        elif os.path.isdir(path):  # noqa: PTH112 - Path.is_dir raises for some bad names.
            for found in walk(path, excluded, on_error):
                add(found, named=False)
        else:
            add(path, named=True)
    return list(sources.values())
