"""The file that lists ignored occurrences: JSON, laid out so that git can merge it by lines."""

import json
import os
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property, lru_cache
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.project.config_files import ConfigError
from whichword.project.git.repository import repository_top
from whichword.project.ignores.likeness import marks_of_entry
from whichword.project.ignores.locking import locked, require_no_way_out
from whichword.project.settings import OCCURRENCES_NAME, user_occurrences_path
from whichword.store.files import read_regular, replacing, stamp_of
from whichword.text.decoding import decode

OCCURRENCES_VERSION = 1
MAX_LIST_BYTES = 20_000_000
MAX_OCCURRENCES = 100_000

Nearby = tuple[str, str, str]
Occurrences = dict[str, dict[Nearby, str]]
"""By the document's name in the list. Each has a sketch of its document, which may be empty."""

_FIELDS = "path", "before", "word", "after"
# It ends the list, so that every true entry has a comma and any union of lines is still JSON.
_END = json.dumps(dict.fromkeys(_FIELDS, ""))
_MERGE_RULE = f"/{OCCURRENCES_NAME} merge=union".encode()


class IgnoreList:
    """One state of one file. It is shared, so it is never changed; `editing` gives a copy."""

    def __init__(self, file: Path, occurrences: Occurrences) -> None:
        self.file = file
        self.occurrences = occurrences
        self.base = None if file == user_occurrences_path() else file.parent

    def name_of(self, document: Path) -> str | None:
        """None if the document is outside the list's folder."""
        if self.base is None:
            return document.as_posix()
        inside = document.is_relative_to(self.base)
        return document.relative_to(self.base).as_posix() if inside else None

    def path_of(self, name: str) -> Path | None:
        """None for a name that leads out of the project."""
        path = Path(name)
        if "\0" in name or (self.base and (path.anchor or ".." in path.parts)):
            return None
        return self.base / path if self.base else path

    @cached_property
    def names_by_mark(self) -> dict[str, list[str]]:
        index = defaultdict(list)
        for name, found in self.occurrences.items():
            for mark in {m for sketch in {*found.values()} for m in marks_of_entry(name, sketch)}:
                index[mark].append(name)
        return dict(index)


def read_list(file: Path) -> IgnoreList:
    require_no_way_out(file)
    found = _read(file, stamp_of(file))
    if isinstance(found, str):
        raise ConfigError(found)
    return found


@contextmanager
def editing(file: Path) -> Iterator[Occurrences]:
    """The occurrences, to change in place. The file is written only if they are changed."""
    with locked(file):
        before = _parse(file)
        after = {name: dict(found) for name, found in before.items()}
        yield after
        if (after := {name: found for name, found in after.items() if found}) != before:
            data = _serialise(file, after)
            with replacing(file) as stream:
                stream.write(data)
            if file.name == OCCURRENCES_NAME and repository_top(file.parent):
                _have_git_merge_by_lines(file.with_name(".gitattributes"))


@lru_cache(maxsize=4)
def _read(file: Path, stamp: object) -> IgnoreList | str:
    try:
        return IgnoreList(file, _parse(file))
    except WhichwordError as error:
        return str(error)


def _parse(file: Path) -> Occurrences:
    if stamp_of(file) is None:
        return {}
    text = decode(read_regular(file, MAX_LIST_BYTES), str(file)).text
    # Counted first, since a few bytes of JSON can take a hundred of memory.
    if sum(map(text.count, "[{,")) > 10 * MAX_OCCURRENCES:
        raise _too_long(file)
    occurrences: Occurrences = {}
    try:
        content = json.loads(text)
        if not isinstance(content["version"], int | float):
            raise ValueError("its version is not a number")
        if content["version"] > OCCURRENCES_VERSION:
            raise ConfigError(f"{file}: written by a newer whichword; upgrade to read it")
        if len(content["occurrences"]) > MAX_OCCURRENCES + 1:
            raise _too_long(file)
        for entry in content["occurrences"]:
            name, before, word, after = (str(entry[field]) for field in _FIELDS)
            if name:
                sketch = str(entry.get("sketch", ""))[:100]
                occurrences.setdefault(name, {})[before, word, after] = sketch
    except (KeyError, RecursionError, TypeError, ValueError) as error:
        cause = f"no {error}" if isinstance(error, KeyError) else error
        if "<<<<<<< " in text:
            cause = "a merge conflict, of which you may keep both sides"
        raise ConfigError(f"{file}: the ignore list is damaged ({cause}); mend it") from None
    return occurrences


def _serialise(file: Path, occurrences: Occurrences) -> bytes:
    entries = [
        dict(zip(_FIELDS, (name, *nearby), strict=True)) | ({"sketch": sketch} if sketch else {})
        for name in sorted(occurrences)
        for nearby, sketch in sorted(occurrences[name].items())
    ]
    lines = "".join(f"    {json.dumps(entry)},\n" for entry in entries)
    text = (
        f'{{\n  "version": {OCCURRENCES_VERSION},\n  "occurrences": [\n{lines}    {_END}\n  ]\n}}\n'
    )
    if len(entries) > MAX_OCCURRENCES or len(text) > MAX_LIST_BYTES:
        raise _too_long(file)
    return text.encode()


def _too_long(file: Path) -> ConfigError:
    limits = f"{MAX_OCCURRENCES:,} entries or {MAX_LIST_BYTES // 10**6} MB"
    return ConfigError(f"{file}: the ignore list passes the limit of {limits}")


def _have_git_merge_by_lines(attributes: Path) -> None:
    """Without this, two branches that add entries at the same place are in conflict."""
    if attributes.is_symlink():
        return
    with suppress(OSError, WhichwordError):  # The ignore itself is saved.
        data = read_regular(attributes, MAX_LIST_BYTES) if os.path.lexists(attributes) else b""
        if OCCURRENCES_NAME.encode() not in data and b"\0" not in data:
            end = b"\r\n" if b"\r\n" in data else b"\n"
            with replacing(attributes) as stream:
                stream.write(data + (end if data[-1:] not in b"\n" else b"") + _MERGE_RULE + end)
