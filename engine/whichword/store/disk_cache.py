"""Values by key, kept from run to run in a file of bounded size that processes can share.

It only ever saves time. One that is busy, full or read-only is left as it is, a damaged one is
started again, and an entry that fails its checksum is a miss. Only its owner can read it.
"""

import hashlib
import os
import time
from collections.abc import Collection, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sqlite3 import Connection

_LOCK_SECONDS = 2
_CHECKSUM_BYTES = 8
_DAY = 86_400
_DROP_THE_STALEST = """DELETE FROM entries WHERE rowid IN
    (SELECT rowid FROM entries ORDER BY used, rowid LIMIT (SELECT count(*) / 8 + 1 FROM entries))"""


@dataclass(frozen=True)
class DiskCache:
    """It is open only for a moment, so any thread may call and any process may remove it."""

    path: Path
    most_bytes: int

    def recall(self, keys: Collection[bytes]) -> dict[bytes, bytes]:
        values: dict[bytes, bytes] = {}
        if not keys or not os.path.isfile(self.path):  # noqa: PTH113 - Path raises if forbidden.
            return values
        today, first_use_today = _today(), []
        with self._tolerating_faults(), self._opened() as database:
            for key in keys:
                rows = database.execute("SELECT value, used FROM entries WHERE key = ?", [key])
                if (row := rows.fetchone()) and _is_intact(key, row[0]):
                    values[key] = row[0][_CHECKSUM_BYTES:]
                    first_use_today += [(today, key)] * (row[1] != today)
            database.executemany("UPDATE entries SET used = ? WHERE key = ?", first_use_today)
        return values

    def remember(self, values: Mapping[bytes, bytes]) -> None:
        if not values:
            return
        rows = [(key, _checksum(key, value) + value, _today()) for key, value in values.items()]
        with self._tolerating_faults(), self._opened() as database:
            database.executemany("INSERT OR REPLACE INTO entries VALUES (?, ?, ?)", rows)
            while _bytes_in(database) > self.most_bytes:
                if not database.execute(_DROP_THE_STALEST).rowcount:
                    break

    @contextmanager
    def _opened(self) -> Iterator["Connection"]:
        import sqlite3

        self.path.parent.mkdir(0o700, parents=True, exist_ok=True)
        with suppress(FileExistsError):
            self.path.touch(mode=0o600, exist_ok=False)
        with closing(sqlite3.connect(self.path, timeout=_LOCK_SECONDS)) as database, database:
            database.execute("PRAGMA synchronous = OFF")
            if not database.execute("PRAGMA page_count").fetchone()[0]:
                database.execute("PRAGMA auto_vacuum = FULL")
            database.execute("CREATE TABLE IF NOT EXISTS entries (key PRIMARY KEY, value, used)")
            yield database

    @contextmanager
    def _tolerating_faults(self) -> Iterator[None]:
        import sqlite3

        try:
            yield
        except OSError:
            pass
        except (sqlite3.Error, UnicodeDecodeError) as error:
            damage = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)
            if getattr(error, "sqlite_errorcode", sqlite3.SQLITE_ERROR) & 0xFF in damage:
                with suppress(OSError):
                    self.path.unlink()


def _checksum(key: bytes, value: bytes) -> bytes:
    """Of the key too, so that a damaged index cannot give one key another's value."""
    return hashlib.blake2b(key + value, digest_size=_CHECKSUM_BYTES).digest()


def _is_intact(key: bytes, stored: object) -> bool:
    if not isinstance(stored, bytes):
        return False
    return stored[:_CHECKSUM_BYTES] == _checksum(key, stored[_CHECKSUM_BYTES:])


def _bytes_in(database: "Connection") -> int:
    pages, free, size = (
        int(database.execute(f"PRAGMA {figure}").fetchone()[0])
        for figure in ("page_count", "freelist_count", "page_size")
    )
    return (pages - free) * size


def _today() -> int:
    return int(time.time() // _DAY)
