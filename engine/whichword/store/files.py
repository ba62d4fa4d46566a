"""Where a user's data lives, and how to read and write files without a hang or a loss."""

import os
import stat
from pathlib import Path

import platformdirs

from whichword.store.replacement import replacing as replacing
from whichword.text.decoding import TooLargeError, UnreadableError


def user_data_directory() -> Path:
    return platformdirs.user_data_path("whichword", appauthor=False)


def user_config_directory() -> Path:
    return platformdirs.user_config_path("whichword", appauthor=False)


def user_cache_directory() -> Path:
    return platformdirs.user_cache_path("whichword", appauthor=False)


def read_regular(path: Path, limit: int) -> bytes:
    """For a file that nobody named: a pipe or a device there would block, or never end."""
    return _read(path, limit, is_whole=True)


def read_head(path: Path, size: int) -> bytes:
    """As `read_regular`, but a longer file is cut short."""
    return _read(path, size, is_whole=False)


def _read(path: Path, limit: int, *, is_whole: bool) -> bytes:
    def without_waiting(name: str, flags: int) -> int:
        return os.open(name, flags | getattr(os, "O_NONBLOCK", 0))

    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise UnreadableError(f"{path}: not a regular file")
        if is_whole and status.st_size > limit:
            raise TooLargeError(f"{path}: larger than the limit of {limit // 10**6} MB")
        with open(path, "rb", opener=without_waiting) as stream:
            return stream.read(min(os.fstat(stream.fileno()).st_size, limit)) or b""
    except OSError as error:
        raise UnreadableError(f"{path}: {(error.strerror or str(error)).lower()}") from None
    except ValueError:
        raise UnreadableError(f"{str(path)!r}: not a valid file name") from None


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
