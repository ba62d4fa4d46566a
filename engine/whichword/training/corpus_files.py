"""Which files make up a corpus, and in what format."""

import gzip
import lzma
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from whichword.errors import WhichwordError
from whichword.formats import detect_format

DECOMPRESSORS: dict[str, Callable[[BinaryIO], Any]] = {".gz": gzip.open, ".xz": lzma.open}


class CorpusFile(NamedTuple):
    path: Path
    format: str
    size: int
    named: bool
    """Whether the user named the file itself, and so must hear if it is not text."""


def corpus_files(
    corpus: Sequence[Path], files_in: Callable[[Path], Iterable[Path]]
) -> list[CorpusFile]:
    """Each file once. A named file of unknown kind is plain text; in a folder it is passed over."""
    files: dict[Path, CorpusFile] = {}
    for path in corpus:
        try:
            for file in _files_at(path, files_in):
                files.setdefault(file.path.resolve(), file)
        except OSError as error:
            raise unreadable(path, error) from error
    return list(files.values())


def unreadable(path: Path, error: Exception) -> WhichwordError:
    reason = getattr(error, "strerror", None) or error
    return WhichwordError(f"{path}: cannot read the corpus: {reason}")


def _files_at(path: Path, files_in: Callable[[Path], Iterable[Path]]) -> Iterator[CorpusFile]:
    if not path.is_dir():
        yield CorpusFile(path, _format_of(path) or "text", path.stat().st_size, named=True)
        return
    for found in sorted(files_in(path)):
        if (format := _format_of(found)) and found.is_file():
            yield CorpusFile(found, format, found.stat().st_size, named=False)


def _format_of(path: Path) -> str | None:
    if path.suffix.lower() not in DECOMPRESSORS:
        return detect_format(path)
    inner = path.with_suffix("")
    return detect_format(inner) if inner.suffix else "text"
