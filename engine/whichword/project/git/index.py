"""The names in git's index, which are the files that it tracks. See gitformat-index(5)."""

import os
import struct
from pathlib import Path

from whichword.store.files import read_regular
from whichword.text.decoding import UnreadableError

MAX_INDEX_BYTES = 200_000_000

_STAT_BYTES = 40
_EXTENDED = 0x4000


def tracked_names(git_folder: Path, hash_bytes: int) -> list[bytes]:
    index = git_folder / "index"
    if not os.path.lexists(index):
        return []
    try:
        names, link = _read(index, hash_bytes)
        if any(link[:hash_bytes]):
            shared, _ = _read(git_folder / f"sharedindex.{link[:hash_bytes].hex()}", hash_bytes)
            deleted = _bitmap(link[hash_bytes:], len(shared))
            names += [name for number, name in enumerate(shared) if number not in deleted]
    except (IndexError, ValueError, struct.error):
        raise UnreadableError(f"{index}: git's index is damaged, or of a newer kind") from None
    return names


def _read(index: Path, hash_bytes: int) -> tuple[list[bytes], bytes]:
    """The names, and the extension that links a split index to its shared part."""
    data = read_regular(index, MAX_INDEX_BYTES)
    signature, version, entries = struct.unpack_from(">4sII", data)
    if signature != b"DIRC" or version not in (2, 3, 4):
        raise ValueError
    names, name, at, unpacked = [], b"", 12, 0
    for _ in range(entries):
        start, at = at, at + _STAT_BYTES + hash_bytes
        at += 4 if struct.unpack_from(">H", data, at)[0] & _EXTENDED else 2
        if version == 4:
            dropped, at = _varint(data, at)
            end = data.index(0, at)
            name, at = name[: len(name) - dropped] + data[at:end], end + 1
        else:
            end = data.index(0, at)
            name, at = data[at:end], end + 8 - (end - start) % 8
        if (unpacked := unpacked + len(name)) > MAX_INDEX_BYTES:
            raise ValueError
        names.append(name)
    while at < len(data) - hash_bytes:
        signature, size = struct.unpack_from(">4sI", data, at)
        if signature == b"link":
            return names, data[at + 8 : at + 8 + size]
        at += 8 + size
    return names, b""


def _varint(data: bytes, at: int) -> tuple[int, int]:
    value = -1
    for end in range(at, at + 4):
        value = (value + 1) << 7 | data[end] & 0x7F
        if data[end] < 0x80:
            return value, end + 1
    raise ValueError


def _bitmap(data: bytes, size: int) -> set[int]:
    """The set bits of an EWAH bitmap: runs of equal words, each followed by literal words."""
    bits: set[int] = set()
    count = struct.unpack_from(">I", data, 4)[0] if data else 0
    position = literals = 0
    for (word,) in struct.iter_unpack(">Q", data[8 : 8 + 8 * count]):
        if position >= size:
            break
        if literals:
            bits.update(position + bit for bit in range(64) if word >> bit & 1)
            position, literals = position + 64, literals - 1
        else:
            end = position + 64 * (word >> 1 & 0xFFFFFFFF)
            bits.update(range(position, min(end, size)) if word & 1 else ())
            position, literals = end, word >> 33
    return bits
