"""A safetensors file of float32 arrays, read whole or by rows.

It is not mapped: the published arrays are not aligned, which would make numpy crawl.
"""

import json
from collections.abc import Iterable, Iterator
from io import BufferedReader
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float32]

_LARGEST_HEADER = 1 << 20
_ROWS_IN_A_BLOCK = 512


class WeightsFile:
    """It is open only during a call, so that threads may share it and anyone may remove it."""

    def __init__(self, path: Path) -> None:
        self._path = path
        with path.open("rb") as stream:
            size = int.from_bytes(stream.read(8), "little")
            header = dict(json.loads(stream.read(min(size, _LARGEST_HEADER))))
        self._data_start = 8 + size
        self._entries: dict[str, Any] = {
            name: entry for name, entry in header.items() if dict(entry).get("dtype") == "F32"
        }

    def names(self) -> set[str]:
        return set(self._entries)

    def whole(self, name: str) -> Matrix:
        array = np.empty(self._entries[name]["shape"], np.float32)
        with self._path.open("rb") as stream:
            self._fill(array, stream, name, 0)
        return array

    def rows(self, name: str, numbers: Iterable[int]) -> Matrix:
        distinct, places = np.unique(np.fromiter(numbers, np.int64), return_inverse=True)
        rows = np.empty((len(distinct), self._entries[name]["shape"][1]), np.float32)
        with self._path.open("rb") as stream:
            for row, number in zip(rows, distinct.tolist(), strict=True):
                self._fill(row, stream, name, number * row.nbytes)
        return rows[places]

    def blocks(self, name: str) -> Iterator[tuple[slice, Matrix]]:
        """All the rows, a few at a time, with their numbers. Each block overwrites the last."""
        height, width = self._entries[name]["shape"]
        buffer = np.empty((_ROWS_IN_A_BLOCK, width), np.float32)
        with self._path.open("rb") as stream:
            for start in range(0, height, _ROWS_IN_A_BLOCK):
                block = buffer[: height - start]
                self._fill(block, stream, name, start * block[0].nbytes)
                yield slice(start, start + len(block)), block

    def _fill(self, array: Matrix, stream: BufferedReader, name: str, offset: int) -> None:
        stream.seek(self._data_start + self._entries[name]["data_offsets"][0] + offset)
        if stream.readinto(array.data) != array.nbytes:
            raise ValueError("its weights are cut short")
