"""Lock a config or an ignore list to change it, and follow no link out of the project."""

import hashlib
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.project.boundary import require_inside
from whichword.project.config_files import user_config_path
from whichword.project.settings import user_occurrences_path
from whichword.store.files import user_data_directory

_LOCK_SECONDS = 20


def require_no_way_out(path: Path) -> None:
    """The user's own files may be links to anywhere."""
    if path not in (user_config_path(), user_occurrences_path()) and path.is_symlink():
        require_inside(path)


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """So that two editors that add at once keep both. The lock file stays out of the project."""
    from filelock import FileLock

    name = f"whichword-{hashlib.sha256(os.fsencode(os.path.realpath(path))).hexdigest()[:16]}.lock"
    folder = user_data_directory() / "locks"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        folder = Path(tempfile.gettempdir())
    try:
        require_no_way_out(path)
        with FileLock(folder / name, timeout=_LOCK_SECONDS):
            yield
    except OSError as error:
        raise WhichwordError(f"{path}: cannot be written: {error.strerror or error}") from None
