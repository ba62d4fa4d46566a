"""Recognise a document after it was renamed, from a sample of its sentences."""

import re
import zlib
from functools import lru_cache
from heapq import nsmallest
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.store.files import read_regular, stamp_of
from whichword.text.decoding import MAX_DOCUMENT_BYTES, decode

_SKETCH_SIZE = 5
_UNSAVED = "none"
_SENTENCE = re.compile(r"[^.!?\n]{8,}")


def sketch_of(document: Path) -> str:
    """The least hashes of its sentences: a fair sample, which edits elsewhere seldom change."""
    return " ".join(nsmallest(_SKETCH_SIZE, _hashes(document, stamp_of(document)))) or _UNSAVED


def is_telling(sketch: str) -> bool:
    """Whether it has so many sentences that no unrelated document shares them by chance."""
    return len(sketch.split()) == _SKETCH_SIZE


def marks_of_entry(name: str, sketch: str) -> list[str]:
    """An entry without a sketch is known by the file's name, or by the folder that it was in."""
    folder, _, file = name.rpartition("/")
    return sketch.split()[:_SKETCH_SIZE] or [f"{folder}/", f"/{file}"]


def marks_of_document(name: str, document: Path) -> frozenset[str]:
    hashes = _hashes(document, stamp_of(document))
    return hashes and hashes.union(marks_of_entry(name, ""))


def resembles(marks: frozenset[str], name: str, sketch: str) -> bool:
    """Whether a document with these marks may be the one that an entry was made for."""
    wanted = marks_of_entry(name, sketch)
    shared = sum(mark in marks for mark in wanted)
    return shared > len(wanted) / 2 if sketch else shared > 0


@lru_cache(maxsize=4)
def _hashes(document: Path, stamp: object) -> frozenset[str]:
    try:
        text = decode(read_regular(document, MAX_DOCUMENT_BYTES), str(document)).text
    except WhichwordError:
        return frozenset()
    sentences = (" ".join(match[0].split()) for match in _SENTENCE.finditer(text))
    return frozenset(f"{zlib.crc32(one.encode()):08x}" for one in sentences if one)
