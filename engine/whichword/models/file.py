"""The model file: a versioned, checksummed JSON header and raw arrays. It holds no code."""

import hashlib
import json
import math
import mmap
import struct
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from whichword.errors import ModelError

FORMAT_VERSION = 1
MAGIC = b"whichwrd"
# Magic, format version, header length, and the SHA-256 of all that follows.
PREAMBLE = struct.Struct("<8sII32s")
_ALIGNMENT = 64
_DTYPES = frozenset({"|i1", "|u1", "<i2", "<u2", "<i4", "<u4", "<i8", "<u8", "<f2", "<f4", "<f8"})


@dataclass(frozen=True)
class ModelFile:
    method: str
    metadata: dict[str, Any]
    arrays: dict[str, NDArray[Any]]

    def arrays_under(self, prefix: str) -> dict[str, NDArray[Any]]:
        named = self.arrays.items()
        return {name[len(prefix) :]: array for name, array in named if name.startswith(prefix)}


def serialise(file: ModelFile) -> bytes:
    layout, body = {}, bytearray()
    for name, array in file.arrays.items():
        stored = array.astype(array.dtype.newbyteorder("<"))
        if stored.dtype.str not in _DTYPES:
            raise ValueError(f"array {name} has the unsupported type {array.dtype}")
        body += bytes(-len(body) % _ALIGNMENT)
        layout[name] = {"dtype": stored.dtype.str, "shape": stored.shape, "offset": len(body)}
        body += stored.tobytes()
    description = {"method": file.method, "metadata": file.metadata, "arrays": layout}
    header = json.dumps(description, allow_nan=False).encode()
    header += b" " * (-(PREAMBLE.size + len(header)) % _ALIGNMENT)
    content = header + body
    checksum = hashlib.sha256(content).digest()
    return PREAMBLE.pack(MAGIC, FORMAT_VERSION, len(header), checksum) + content


def parse(data: bytes | mmap.mmap, source: str, *, verify: bool = True) -> ModelFile:
    """The arrays of the result are views of `data`. `verify` is for the checksum alone."""
    if len(data) < PREAMBLE.size or data[: len(MAGIC)] != MAGIC:
        raise ModelError(f"{source}: not a whichword model")
    _, version, header_length, checksum = PREAMBLE.unpack(data[: PREAMBLE.size])
    if version > FORMAT_VERSION:
        raise ModelError(
            f"{source}: the model has format version {version}, and this whichword reads up to "
            f"{FORMAT_VERSION}; upgrade whichword to use it"
        )
    content = memoryview(data)[PREAMBLE.size :]
    if version < 1 or (verify and hashlib.sha256(content).digest() != checksum):
        raise ModelError(f"{source}: the model is damaged (wrong checksum); train it again")
    body = PREAMBLE.size + header_length
    try:
        header = json.loads(data[PREAMBLE.size : body])
        arrays = {name: _array(data, body, **entry) for name, entry in header["arrays"].items()}
        return ModelFile(str(header["method"]), dict(header["metadata"]), arrays)
    except (
        AttributeError,
        KeyError,
        OverflowError,
        RecursionError,
        TypeError,
        ValueError,
    ) as error:
        raise ModelError(f"{source}: the model's header is malformed; train it again") from error


def map_file(path: Path, *, verify: bool = True) -> ModelFile:
    try:
        with path.open("rb") as stream:
            data = mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ)
    except ValueError as error:
        raise ModelError(f"{path}: the model file is empty; train it again") from error
    except OSError as error:
        raise ModelError(f"{path}: {error.strerror}") from error
    return parse(data, str(path), verify=verify)


def pack_words(words: Iterable[str]) -> NDArray[np.uint8]:
    """A list of tokens as an array, which opens faster than a long JSON list."""
    return np.frombuffer("".join(f"{word}\n" for word in words).encode(), np.uint8)


def unpack_words(array: NDArray[Any]) -> list[str]:
    return array.tobytes().decode().split("\n")[:-1]


def _array(
    data: bytes | mmap.mmap, body: int, dtype: str, shape: list[int], offset: int
) -> NDArray[Any]:
    if dtype not in _DTYPES or not all(type(n) is int and n >= 0 for n in [offset, *shape]):
        raise ValueError("bad array description")
    return np.frombuffer(data, dtype, math.prod(shape), body + offset).reshape(shape)
