"""The models that ship in the wheel, unpacked on first use and mapped from then on."""

import gzip
import shutil
import zlib
from contextlib import suppress
from pathlib import Path

from whichword.errors import ModelError
from whichword.models.file import PREAMBLE, ModelFile, map_file, parse, serialise
from whichword.store.files import replacing, stamp_of, user_data_directory

BUNDLED = ("default", "classic")
_SEAL_VERSION = 1
_PART = 1 << 19


def packed_path(name: str) -> Path:
    return Path(__file__).with_name("bundled") / f"{name}.wwm.gz"


def write_packed(file: ModelFile, path: Path) -> None:
    """In parts, measured from the end, so that git stores only those that a new header changes."""
    data = serialise(file)
    with replacing(path) as stream:
        for end in reversed(range(len(data), 0, -_PART)):
            stream.write(gzip.compress(data[max(0, end - _PART) : end], mtime=0))


def open_bundled(name: str) -> ModelFile:
    packed = packed_path(name)
    try:
        unpacked = _unpacked_path(name)
        with suppress(ModelError):
            return _map_verified(unpacked)
        # With a read-only home or a full disk, the model is unpacked into memory each time.
        with suppress(OSError):
            with gzip.open(packed) as source, replacing(unpacked) as target:
                shutil.copyfileobj(source, target)
            _remove_other_releases(name, unpacked)
        # On Windows, the writing fails if another process got there first and has mapped its copy.
        with suppress(ModelError):
            return _map_verified(unpacked)
        return parse(gzip.decompress(packed.read_bytes()), str(packed))
    except (OSError, EOFError, zlib.error) as error:
        raise ModelError(f"{packed}: cannot be read ({error}); reinstall whichword") from error


def checksum_of(name: str) -> str:
    with gzip.open(packed_path(name)) as stream:
        return stream.read(PREAMBLE.size)[-8:].hex()


def _map_verified(unpacked: Path) -> ModelFile:
    """The checksum is worked out again only if the file was touched since it last passed."""
    seal, stamp = unpacked.with_suffix(".verified"), stamp_of(unpacked)
    passed = f"{_SEAL_VERSION} {stamp}".encode()
    with suppress(OSError):
        if stamp and seal.read_bytes() == passed:
            return map_file(unpacked, verify=False)
    file = map_file(unpacked)
    with suppress(OSError):
        seal.write_bytes(passed)
    return file


def _unpacked_path(name: str) -> Path:
    """Named by checksum, so that an upgrade never maps the model of an earlier release."""
    return user_data_directory() / "bundled" / f"{name}-{checksum_of(name)}.wwm"


def _remove_other_releases(name: str, current: Path) -> None:
    """One earlier copy stays, as the editor and the terminal may run different releases."""
    with suppress(OSError):
        others = [path for path in current.parent.glob(f"{name}-*.wwm") if path != current]
        for path in sorted(others, key=lambda path: path.stat().st_mtime)[:-1]:
            with suppress(OSError):  # Windows keeps a file that is mapped.
                path.unlink()
                path.with_suffix(".verified").unlink()
