"""Write a file all at once or not at all, leaving who may read and write it as it was."""

import os
import secrets
import shutil
import stat
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from typing import BinaryIO

_DRAFTS = ".whichword-" + "[0-9a-f]" * 16 + ".tmp"
# A draft as young as this may be about to be locked, or on Windows to be renamed.
_YOUNG_SECONDS = 10
# Windows replaces no file that is open, and a virus scanner or a reader holds one for a moment.
_REPLACE_PAUSES = (0.01, 0.05, 0.2, 0.5, 1.0)


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A symlink to the file stays. So do its owner, mode, ACL and extended attributes: where a new
    file cannot be given them, as with a colleague's, the finished draft is copied over the old."""
    target = Path(os.path.realpath(path))
    target.parent.mkdir(parents=True, exist_ok=True)
    _remove_abandoned_drafts(target.parent)
    draft = target.with_name(f".whichword-{secrets.token_hex(8)}.tmp")
    exists = target.exists()
    try:
        with open(_create(draft, 0o600 if exists else 0o666), "w+b") as stream:
            _lock(stream)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
            if exists and not _copy_access(target, stream.fileno()):
                _overwrite(target, stream)
            else:
                _put_in_place(stream, draft, target)
    finally:
        with suppress(OSError):
            draft.unlink()


def _create(draft: Path, mode: int) -> int:
    """On Linux the draft has no name until it is whole, so a killed process leaves nothing."""
    if sys.platform == "linux" and Path("/proc/self/fd").is_dir():
        with suppress(OSError):
            return os.open(draft.parent, os.O_RDWR | os.O_TMPFILE, mode)
    return os.open(draft, os.O_RDWR | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0), mode)


@lru_cache(maxsize=256)
def _remove_abandoned_drafts(folder: Path) -> None:
    """Those of processes that were killed. A live one is locked."""
    for draft in folder.glob(_DRAFTS):
        with suppress(OSError):
            status = draft.lstat()
            is_young = time.time() - status.st_mtime < _YOUNG_SECONDS
            if not stat.S_ISREG(status.st_mode) or (
                is_young and (not status.st_size or os.name == "nt")
            ):
                continue
            with draft.open("rb") as stream:
                is_abandoned = _lock(stream)
            if is_abandoned:
                draft.unlink()


def _overwrite(target: Path, draft: BinaryIO) -> None:
    """The file is first grown, so that a full disk is met before any old byte is lost."""
    size = draft.seek(0, os.SEEK_END)
    with target.open("r+b", buffering=0) as file:
        old_size = file.seek(0, os.SEEK_END)
        try:
            while file.tell() < size:
                file.write(bytes(size - file.tell()))
            os.fsync(file.fileno())
        except OSError:
            file.truncate(old_size)
            raise
    with target.open("r+b") as grown:
        draft.seek(0)
        shutil.copyfileobj(draft, grown)
        grown.truncate()
        os.fsync(grown.fileno())


if sys.platform == "win32":

    def _lock(stream: BinaryIO) -> bool:
        return True  # Windows removes no file that is open.

    def _copy_access(original: Path, draft: int) -> bool:
        return True  # Windows gives a file its ACL by name, in `_put_in_place`.

    def _put_in_place(stream: BinaryIO, draft: Path, target: Path) -> None:
        import ctypes

        stream.close()
        security, dacl = ctypes.windll.advapi32, 4
        acl, size = ctypes.create_string_buffer(2**17), ctypes.c_ulong()
        if security.GetFileSecurityW(str(target), dacl, acl, len(acl), ctypes.byref(size)):
            security.SetFileSecurityW(str(draft), dacl, acl)
        for pause in _REPLACE_PAUSES:
            with suppress(PermissionError):
                draft.replace(target)
                return
            time.sleep(pause)
        draft.replace(target)

else:

    def _lock(stream: BinaryIO) -> bool:
        import fcntl

        with suppress(OSError):
            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
            return True
        return False

    def _copy_access(original: Path, draft: int) -> bool:
        old, new = original.stat(), os.fstat(draft)
        try:
            if (old.st_uid, old.st_gid) != (new.st_uid, new.st_gid):
                os.fchown(draft, old.st_uid, old.st_gid)
            _copy_attributes(original, draft)
            if os.fstat(draft).st_mode != old.st_mode:
                os.fchmod(draft, stat.S_IMODE(old.st_mode))
        except OSError:
            return False
        return True

    def _put_in_place(stream: BinaryIO, draft: Path, target: Path) -> None:
        if sys.platform == "linux" and not draft.exists():
            # Only with a descriptor does Python ask the kernel to follow the link.
            os.link(f"/proc/self/fd/{stream.fileno()}", draft, src_dir_fd=stream.fileno())
        draft.replace(target)


def _copy_attributes(original: Path, draft: int) -> None:
    """The ACL is one of them. The draft may have inherited one that the original lacks."""
    if sys.platform == "linux":
        wanted, present = _attributes_of(original), _attributes_of(draft)
        for name in present.keys() - wanted.keys():
            os.removexattr(draft, name)
        for name, value in wanted.items() - present.items():
            os.setxattr(draft, name, value)
    elif sys.platform == "darwin":
        import ctypes

        acl_and_attributes = 0b101  # COPYFILE_ACL | COPYFILE_XATTR
        with original.open("rb") as source:
            if ctypes.CDLL(None).fcopyfile(source.fileno(), draft, None, acl_and_attributes):
                raise OSError("fcopyfile failed")


def _attributes_of(file: Path | int) -> dict[str, bytes]:
    if sys.platform == "linux":
        with suppress(OSError):  # Some file systems have none.
            return {name: os.getxattr(file, name) for name in os.listxattr(file)}
    return {}
