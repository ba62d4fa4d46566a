"""The words that a project has already told other spell checkers to accept."""

import os
import re
from collections.abc import Callable, Container, Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.project.boundary import folder_of, holds, project_folder
from whichword.project.vocabulary.other_checkers import (
    CSPELL_NAME,
    PARSERS,
    Parser,
    WordList,
    parse_cspell,
    parse_vscode_settings,
    parse_word_file,
)
from whichword.store.files import absolute, read_regular, stamp_of
from whichword.text.decoding import decode
from whichword.text.words import fold

MAX_LIST_BYTES = 2_000_000
MAX_LISTS = 100

_TOP = re.compile(r"\$\{(?:workspaceFolder|workspaceRoot|cwd|root)\}")
# Compiled or packed dictionaries are of whole languages, not of a project.
_NOT_WORD_FILES = (".trie", ".btrie", ".gz")


def listed_words(
    path: Path,
    folder: Path | None = None,
    on_warning: Callable[[str], None] = lambda _: None,
    also: Iterable[str] = (),
) -> frozenset[str]:
    """Folded, from the lists in the document's folder and above it, within its project."""
    words = (word for found in _Lists(path, folder, on_warning).found for word in found.words)
    return frozenset(map(fold, [*words, *also]))


def is_listed(word: str, listed: Container[str]) -> bool:
    """Its possessive passes with it."""
    return fold(word) in listed or fold(word).removesuffix("'s") in listed


def word_list_files(path: Path, folder: Path | None = None) -> tuple[Path, ...]:
    """The files that `listed_words` reads, or would if they were there."""
    return tuple(_Lists(path, folder, lambda _: None).files)


class _Lists:
    def __init__(self, path: Path, folder: Path | None, on_warning: Callable[[str], None]) -> None:
        self.found: list[WordList] = []
        self.files: list[Path] = []
        self._on_warning = on_warning
        self._defined: list[tuple[str, WordList, Path]] = []
        start = folder_of(path)
        self._project = project_folder(start, folder)
        for place in (p for p in (start, *start.parents) if p.is_relative_to(self._project)):
            for file, parser in _configs_in(place):
                self._read(file, parser, place if parser is parse_vscode_settings else file.parent)
        enabled = {name for found in self.found for name in found.enabled}
        for name, content, base in list(self._defined):
            if name in enabled and f"!{name}" not in enabled:
                self._add(content, base)

    def _read(self, file: Path, parser: Parser, base: Path) -> None:
        # Windows would connect to another machine just to resolve a path on it.
        if file.drive != self._project.drive or not holds(self._project, file):
            return
        if (file := absolute(file)) in self.files or len(self.files) >= MAX_LISTS:
            return
        self.files.append(file)
        if isinstance(found := _parsed(file, parser, stamp_of(file)), WordList):
            self._add(found, base)
        elif "node_modules" not in file.parts:  # CI often has none installed.
            self._on_warning(f"{found}; its words are left out")

    def _add(self, found: WordList, base: Path) -> None:
        self.found.append(found)
        self._defined += [(name, content, base) for name, content in found.dictionaries]
        for name in found.word_files[:MAX_LISTS]:
            if not name.endswith(_NOT_WORD_FILES) and (file := self._located(name, base)):
                self._read(file, parse_word_file, base)
        for name in found.imports[:MAX_LISTS]:
            # What is not there may be the name of a package.
            if (file := self._located(name, base)) and (name[0] == "." or self._has(file)):
                self._read(file, parse_cspell, file.parent)

    def _located(self, name: str, base: Path) -> Path | None:
        name = _TOP.sub(lambda _: self._project.as_posix(), name)
        return None if not name or re.search(r"^[~@]|://|\$\{|\0", name) else base / name

    def _has(self, file: Path) -> bool:
        return file.drive == self._project.drive and os.path.isfile(file)  # noqa: PTH113


def _configs_in(place: Path) -> Iterator[tuple[Path, Parser]]:
    for inner in "", ".config", ".vscode":
        with suppress(OSError):
            for name in sorted(os.listdir(place / inner)):  # noqa: PTH208
                if CSPELL_NAME.fullmatch(name):
                    yield place / inner / name, parse_cspell
                elif (inner, name) == (".vscode", "settings.json"):
                    yield place / inner / name, parse_vscode_settings
                elif not inner and name in PARSERS:
                    yield place / name, PARSERS[name]


@lru_cache(maxsize=MAX_LISTS)
def _parsed(file: Path, parser: Parser, stamp: object) -> WordList | str:
    """Or what is wrong with it."""
    try:
        return parser(decode(read_regular(file, MAX_LIST_BYTES), str(file)).text, file)
    except WhichwordError as error:
        return str(error)
    except (RecursionError, ValueError) as error:
        return f"{file}: damaged ({' '.join(str(error).split())[:200]})"
