"""Notice a changed config. Few editors watch files for a server, and none outside the workspace."""

import os
import threading
import time
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

WATCH_INTERVAL = 1
# Some file systems keep times in steps of two seconds, and two changes in one step look like one.
_COARSEST_NS = 2_500_000_000


@dataclass
class _Folder:
    stamp: object = None
    present: dict[str, object] = field(default_factory=dict)
    missing: set[str] = field(default_factory=set)


class Watcher:
    """Each file is looked at once however many documents depend on it, and a missing one only
    when its folder has changed. Safe to share between threads."""

    def __init__(self) -> None:
        self._watched: set[Path] = set()
        self._folders: dict[str, _Folder] = {}
        self._lock = threading.Lock()

    def watch(self, files: Iterable[Path]) -> None:
        """Call it before reading them, so that no change falls between the two."""
        for file in [file for file in files if file not in self._watched]:
            with self._lock:
                self._watched.add(file)
                folder, name = self._folders.setdefault(str(file.parent), _Folder()), str(file)
                folder.stamp = None
                _record(folder, name, _stamp(name))

    def keep_only(self, files: set[Path]) -> None:
        with self._lock:
            for file in self._watched - files:
                self._watched.remove(file)
                folder = self._folders[str(file.parent)]
                folder.present.pop(str(file), None)
                folder.missing.discard(str(file))
                if not folder.present and not folder.missing:
                    del self._folders[str(file.parent)]

    def changes(self) -> set[Path]:
        """The files that were written, made or removed since the last call."""
        changed = set()
        settled = time.time_ns() - _COARSEST_NS
        with self._lock:
            for path, folder in self._folders.items():
                names, stamp = list(folder.present), _stamp(path) or (0,)
                if stamp != folder.stamp:
                    folder.stamp = stamp if stamp[0] < settled else None
                    names += folder.missing
                for name in names:
                    if (now := _stamp(name)) != folder.present.get(name):
                        _record(folder, name, now)
                        changed.add(Path(name))
        return changed


def has_changed_since(file: Path, time_ns: int) -> bool:
    """For one that was read before it could be watched. In doubt, it has."""
    stamp = _stamp(str(file))
    return stamp is not None and max(stamp[:2]) > time_ns - _COARSEST_NS


def _record(folder: _Folder, name: str, stamp: object) -> None:
    if stamp is None:
        folder.present.pop(name, None)
        folder.missing.add(name)
    else:
        folder.present[name] = stamp
        folder.missing.discard(name)


def _stamp(name: str) -> tuple[int, ...] | None:
    """From a string, as a Path would double the cost of idling."""
    # A link without a target counts as there, since the target comes with no change to our folder.
    for look in (os.stat, os.lstat):
        with suppress(OSError, ValueError):
            status = look(name)
            return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
    return None
