"""The models that ship in the wheel, unpacked on first use and mapped from then on."""

import gzip
import shutil
import zlib
from contextlib import suppress
from pathlib import Path

from whichword.errors import ModelError
from whichword.models.file import PREAMBLE, ModelFile, map_file, parse, serialise
from whichword.store.files import replacing, user_data_directory

BUNDLED = ("default", "classic")


def packed_path(name: str) -> Path:
    return Path(__file__).with_name("bundled") / f"{name}.wwm.gz"


def write_packed(file: ModelFile, path: Path) -> None:
    with replacing(path) as stream:
        stream.write(gzip.compress(serialise(file), mtime=0))


def open_bundled(name: str) -> ModelFile:
    packed = packed_path(name)
    try:
        unpacked = _unpacked_path(name)
        with suppress(ModelError):
            return map_file(unpacked)
        # With a read-only home or a full disk, the model is unpacked into memory each time.
        with suppress(OSError, ModelError):
            with gzip.open(packed) as source, replacing(unpacked) as target:
                shutil.copyfileobj(source, target)
            _remove_other_releases(name, unpacked)
            return map_file(unpacked)
        return parse(gzip.decompress(packed.read_bytes()), str(packed))
    except (OSError, EOFError, zlib.error) as error:
        raise ModelError(f"{packed}: cannot be read ({error}); reinstall whichword") from error


def _unpacked_path(name: str) -> Path:
    """Named by checksum, so that an upgrade never maps the model of an earlier release."""
    with gzip.open(packed_path(name)) as stream:
        checksum = stream.read(PREAMBLE.size)[-8:].hex()
    return user_data_directory() / "bundled" / f"{name}-{checksum}.wwm"


def _remove_other_releases(name: str, current: Path) -> None:
    """One earlier copy stays, as the editor and the terminal may run different releases."""
    with suppress(OSError):
        others = [path for path in current.parent.glob(f"{name}-*.wwm") if path != current]
        for path in sorted(others, key=lambda path: path.stat().st_mtime)[:-1]:
            path.unlink()
