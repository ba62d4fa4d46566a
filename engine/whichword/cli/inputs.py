"""From the paths on the command line to the documents to check."""

import os
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import click

from whichword.cli.hints import refuse_sentence
from whichword.cli.options import settings_with
from whichword.cli.skipped import EXCLUDED, LINK_OUT, Skipped, why_no_format
from whichword.cli.terminal import warn_once
from whichword.errors import WhichwordError
from whichword.formats import stated_format
from whichword.project.authorship import Authorship
from whichword.project.boundary import OutsideError, is_catch_all, require_inside
from whichword.project.changes import ChangedSpans
from whichword.project.files import walk
from whichword.project.settings import OCCURRENCES_NAME, Settings
from whichword.text.decoding import MAX_DOCUMENT_BYTES, DecodedFile, decode, read_document

STDIN = Path("-")

# These hold no prose, so they are not even listed as skipped.
_BOOKKEEPING = frozenset({OCCURRENCES_NAME, ".gitattributes", ".gitignore"})


@dataclass(frozen=True, eq=False)
class Input:
    path: Path
    settings: Settings
    format: str
    named: bool = False
    insisted: bool = False
    """Whether it is an error if this is no document: it was named, without --force-exclude."""
    format_is_guessed: bool = False
    piped: bytes | None = None
    revised: str | None = None
    """The text to check in place of the saved one, while it is being fixed."""
    changed: ChangedSpans | None = None
    """With --since, the only parts of the text to report on."""
    folder: Path = Path()
    """Its project, if no repository or config marks one."""

    def read(self) -> DecodedFile:
        if self.piped is None:
            return read_document(self.path)
        return decode(self.piped, str(self.path))

    def text(self) -> str:
        return self.read().text if self.revised is None else self.revised

    def text_if_rereadable(self) -> str | None:
        """None for a named pipe, and for a file that cannot be read."""
        with suppress(WhichwordError):
            if self.piped is not None or self.revised is not None or self.is_saved_file():
                return self.text()
        return None

    def is_saved_file(self) -> bool:
        """Unlike a pipe, it can be read twice."""
        in_memory = self.piped is not None or self.revised is not None
        return not in_memory and os.path.isfile(self.path)  # noqa: PTH113

    def size(self) -> int:
        with suppress(OSError, ValueError):
            return self.path.stat().st_size if self.piped is None else len(self.piped)
        return 0


@dataclass
class Selection:
    inputs: list[Input] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)


def select_inputs(
    paths: Sequence[Path],
    *,
    force_exclude: bool,
    input_format: str | None,
    stdin_filename: Path | None = None,
    editor: Mapping[str, Any] | None = None,
    **flags: Any,
) -> Selection:
    """Each file once."""
    paths = paths or [STDIN if stdin_filename else Path()]
    refuse_sentence([path for path in paths if path != STDIN])
    stated = stated_format(input_format) if input_format else None
    inputs: dict[str, Input] = {}
    skipped: dict[str, Skipped] = {}
    errors: list[str] = []

    @cache
    def settings_in(folder: Path) -> Settings:
        return settings_with(flags, folder / "file", editor)

    @cache
    def real_folder(folder: Path) -> Path:
        return Path(os.path.realpath(folder))

    def real_name(path: Path) -> str:
        is_link = os.path.islink(path)  # noqa: PTH114
        real = os.path.realpath(path) if is_link else real_folder(path.parent) / path.name
        return os.path.normcase(real)

    def excluded(path: Path, is_dir: bool = False) -> bool:
        return settings_in(path.parent).excludes(path, is_dir)

    def skip(path: Path, reason: str, *, named: bool = False) -> None:
        if named or str(path) not in skipped:
            skipped[str(path)] = Skipped(path, reason, named)

    @cache
    def project_of(walked: Path | None) -> Path:
        here = real_folder(Path())
        is_apart = walked and (is_catch_all(here) or not real_folder(walked).is_relative_to(here))
        return real_folder(walked) if is_apart else here

    @cache
    def authorship_below(start: Path) -> Authorship:
        return Authorship(start)

    def add(path: Path, *, walked: Path | None = None, piped: bytes | None = None) -> None:
        settings, named = settings_in(path.parent), walked is None
        insisted = named and not (force_exclude and piped is None and os.path.lexists(path))
        format = stated or settings.format_for(path)
        key = real_name(path) if piped is None else str(STDIN)
        if named and not insisted and excluded(path):
            skip(path, EXCLUDED, named=True)
        elif named and not insisted and _leads_outside(path):
            skip(path, LINK_OUT, named=True)
        elif not format and not insisted:
            if named or path.name not in _BOOKKEEPING:
                skip(path, why_no_format(path), named=named)
        elif not insisted and (
            why := authorship_below(walked or Path()).why_not_own(path, settings)
        ):
            skip(path, why, named=named)
        elif not (known := inputs.get(key)) or _preference(path, named) > _preference(
            known.path, known.named
        ):
            is_guessed = not format and path != STDIN
            inputs[key] = Input(
                path,
                settings,
                format or "text",
                named,
                insisted,
                is_guessed,
                piped,
                folder=project_of(walked),
            )

    for path in dict.fromkeys(paths):
        if path == STDIN:
            piped = sys.stdin.buffer.read(MAX_DOCUMENT_BYTES + 1) if sys.stdin else b""
            add(stdin_filename or path, piped=piped)
        elif not os.path.isdir(path):  # noqa: PTH112 - Path.is_dir raises for some bad names.
            add(path)
        elif stated:
            raise click.UsageError(
                "--input-format is for files that you name, or for -. In a folder, set "
                "formats in whichword.toml, such as: formats = { '*.notes' = 'markdown' }"
            )
        else:
            for found in walk(
                path, excluded, lambda error: errors.append(str(error)), skip, warn_once
            ):
                add(found, walked=path)
    for input in inputs.values():
        skipped.pop(str(input.path), None)
    return Selection(list(inputs.values()), list(skipped.values()), errors)


def _preference(path: Path, named: bool) -> tuple[bool, bool]:
    """Of two names for a file, one that the user gave wins, and then one that is no link."""
    return named, not os.path.islink(path)  # noqa: PTH114


def _leads_outside(path: Path) -> bool:
    try:
        require_inside(path, Path.cwd())
    except OutsideError:
        return True
    return False
