"""Where a user's data lives, and how to write a file so that a crash loses nothing."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

import platformdirs


def user_data_directory() -> Path:
    return platformdirs.user_data_path("whichword", appauthor=False)


def user_config_directory() -> Path:
    return platformdirs.user_config_path("whichword", appauthor=False)


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Write a file all at once or not at all, keeping its permissions and any symlink to it."""
    target = Path(os.path.realpath(path))
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".whichword-{secrets.token_hex(8)}.tmp")
    try:
        with draft.open("xb") as stream:
            if target.exists():
                _copy_access(target, draft)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _copy_access(original: Path, draft: Path) -> None:
    """The owner too where that is allowed, as it is for root in a container."""
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(draft, original.stat().st_uid, original.stat().st_gid)
    shutil.copymode(original, draft)


def stamp_of(path: Path) -> tuple[int, ...] | None:
    """Changes whenever the file does; None if there is no such file."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


def absolute(path: Path) -> Path:
    """Without `..`, and with the folders' symlinks resolved, so that a file has one name."""
    path = Path(os.path.abspath(path))  # noqa: PTH100
    return Path(os.path.realpath(path.parent), path.name)
