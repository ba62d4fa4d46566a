"""How often a project uses a word, in its prose, its code and the names of its files.

Each file's words are kept as hashes with counts, in memory and on disk, until the file changes.
"""

import os
import re
import stat
import threading
import zlib
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import count
from pathlib import Path

import numpy as np

from whichword.errors import WhichwordError
from whichword.project.authorship import Authorship
from whichword.project.boundary import folder_of, is_catch_all, project_folder
from whichword.project.files import walk
from whichword.project.settings import OCCURRENCES_NAME
from whichword.store.disk_cache import DiskCache
from whichword.store.files import read_head, user_cache_directory
from whichword.text.words import fold

MAX_ENTRIES = 30_000
"""Of files and folders together."""
MAX_BYTES = 32_000_000
"""Past this, only the head of each larger file is read."""

_FORMAT_VERSION = 1
_CACHE_BYTES = 50_000_000
_FILES_AT_ONCE = 1000
_RECORD = np.dtype([("hash", "<u4"), ("uses", "<u2")])
_MOST_USES = 2**16 - 1
# Anything longer is a hash or encoded data, whose chance syllables are no words.
_LONGEST_TOKEN = 60
_TOKEN_BYTES = bytes(b if b > 127 or chr(b).isalnum() or b in b"_'+/" else 32 for b in range(256))
_IDENTIFIER = re.compile(r"\w+(?:['’]\w+)*")
_PART = re.compile(r"[A-Z]+(?![^\W\dA-Z_])|[^\W\d_][^\W\dA-Z_]*(?:['’][^\W\d_]+)*")
# Binary files, and those that only repeat the text of others.
_NOT_COUNTED = re.compile(
    r"""(?:\.(?: png|jpe?g|gif|webp|ico|pdf|zip|[gx]z|bz2|tar|jar|whl|woff2?|[ot]tf|mp[34]|mov|wav
              | so|dll|exe|pyc|orig|rej|bak|tmp|diff|patch|log|sarif|map|min\.\w+ ) | ~ )\Z""",
    re.VERBOSE | re.IGNORECASE,
)
# A saved report repeats each typo, which must not make it the project's word.
_OUR_REPORT = re.compile(
    rb'\[\{"path": [^\n]*"suggestions": |[^\n]+:\d+:\d+: "|::\w+ file=|\{[^@]*"name": "whichword"'
    rb"|\s*## whichword\n"
)


def word_uses(path: Path, folder: Path | None = None, *, on_disk: bool = True) -> "WordUses":
    """For the project of the document at `path`; `folder` is the one that the user opened."""
    start = folder_of(path)
    places = project_folder(start, folder), start
    return _shared(next((place for place in places if not is_catch_all(place)), None), on_disk)


class WordUses:
    """Threads may share it. The limits are on size and not on time, so that answers repeat."""

    def __init__(self, project: Path | None, on_disk: bool = True) -> None:
        self._project = project
        file = user_cache_directory() / f"uses-{_FORMAT_VERSION}.sqlite"
        self._cache = DiskCache(file, _CACHE_BYTES) if on_disk else None
        self._lock = threading.Lock()
        self._records: dict[bytes, bytes] | None = None
        """Those of each file, by a key that changes when the file does."""

    def uses(self, words: Collection[str]) -> dict[str, int]:
        """In any case. The project is read the first time that a word is asked about."""
        if not words:
            return {}
        with self._lock:
            if self._records is None:
                self._records = self._read({})
            records = np.frombuffer(b"".join(self._records.values()), _RECORD)
        hashes = {word: _hash(word) for word in words}
        totals = Counter[int]()
        for hashed, uses in records[np.isin(records["hash"], list(hashes.values()))].tolist():
            totals[hashed] += uses
        return {word: totals[hashed] for word, hashed in hashes.items()}

    def refresh(self) -> bool:
        """Reads the files that have changed, if any word was ever asked about. True if some had."""
        with self._lock:
            if (before := self._records) is not None:
                self._records = self._read(before)
            return self._records != before

    def _read(self, known: dict[bytes, bytes]) -> dict[bytes, bytes]:
        files = dict(_files_of(self._project)) if self._project else {}
        head = _affordable_head([status.st_size for status in files.values()])
        paths = {
            ascii((str(path), s.st_mtime_ns, s.st_ctime_ns, min(head, s.st_size))).encode(): path
            for path, s in files.items()
        }
        records = {key: known[key] for key in paths if key in known}
        if self._cache:
            records |= self._cache.recall(paths.keys() - records.keys())
        unread = [key for key in paths if key not in records]
        for first in range(0, len(unread), _FILES_AT_ONCE):
            fresh = {key: _count(paths[key], head) for key in unread[first:][:_FILES_AT_ONCE]}
            if self._cache:
                self._cache.remember(fresh)
            records |= fresh
        _hashes_in.cache_clear()
        return records


_shared = lru_cache(maxsize=4)(WordUses)


class _TooManyEntriesError(Exception):
    pass


def _files_of(project: Path) -> Iterator[tuple[Path, os.stat_result]]:
    """Whatever a run excludes, so that every run gets the same answer."""
    authorship, seen = Authorship(project), count(1)

    def skip(path: Path, is_dir: bool) -> bool:
        if next(seen) > MAX_ENTRIES:
            raise _TooManyEntriesError
        if not is_dir and (path.name == OCCURRENCES_NAME or _NOT_COUNTED.search(path.name)):
            return True
        return authorship.why_not_own(path / "file" if is_dir else path) is not None

    with suppress(_TooManyEntriesError):
        for path in walk(project, skip, on_error=lambda error: None):
            with suppress(OSError):
                if stat.S_ISREG((status := path.lstat()).st_mode):
                    yield path, status


def _affordable_head(sizes: list[int]) -> int:
    """A power of two, so that it seldom changes as files do."""
    head = 2**22
    while sum(min(size, head) for size in sizes) > MAX_BYTES:
        head //= 2
    return head


def _count(path: Path, head: int) -> bytes:
    data = b""
    with suppress(WhichwordError):
        data = read_head(path, head)
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        data = data.decode("utf-16", "ignore").encode()
    if b"\0" in data or _OUR_REPORT.match(data, 0, 1000):
        data = b""
    totals: dict[int, int] = {}
    tokens = (os.fsencode(path.name) + b" " + data).translate(_TOKEN_BYTES).split()
    for token, uses in Counter(tokens).items():
        if len(token) <= _LONGEST_TOKEN:
            for hashed in _hashes_in(token):
                totals[hashed] = totals.get(hashed, 0) + uses
    records = np.empty(len(totals), _RECORD)
    records["hash"], records["uses"] = list(totals), np.minimum(list(totals.values()), _MOST_USES)
    return records.tobytes()


@lru_cache(maxsize=50_000)
def _hashes_in(token: bytes) -> tuple[int, ...]:
    """Of each identifier whole, and of its parts."""
    if token.isalpha() and token[1:].islower():  # A short cut for plain words.
        return (zlib.crc32(token.lower()),)
    try:
        text = token.decode()
    except UnicodeDecodeError:
        text = token.decode("cp1252", "replace")
    return tuple(
        hashed
        for whole in _IDENTIFIER.findall(text)
        for hashed in {_hash(word) for word in {whole, *_PART.findall(whole)}}
    )


def _hash(word: str) -> int:
    return zlib.crc32(fold(word).removesuffix("'s").encode(errors="replace"))
