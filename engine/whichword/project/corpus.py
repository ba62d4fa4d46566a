"""Find the files of a corpus in the folders that a user or a config names."""

import io
import lzma
import zlib
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

from whichword.errors import WhichwordError
from whichword.project.files import OnPassedOver, walk
from whichword.store.progress import Progress
from whichword.training.corpus_files import DECOMPRESSORS, CorpusFile, corpus_files, unreadable

MAX_CORPUS_BYTES = 100_000_000
MAX_CORPUS_FILES = 100_000

_WAY_OUT = "name less, or use `whichword train`, which has no limit"


def find_corpus(
    paths: Sequence[Path], on_passed_over: OnPassedOver | None = None
) -> list[CorpusFile]:
    files = corpus_files(paths, partial(walk, on_passed_over=on_passed_over))
    if not files and (other := next((file for path in paths for file in walk(path)), None)):
        raise WhichwordError(
            f"no file of the corpus, such as {other}, is in a format that whichword reads; "
            "save your text as .txt or .md"
        )
    return files


def project_corpus(paths: Sequence[Path]) -> list[CorpusFile]:
    """A corpus that a config names is read unasked, so it has limits."""
    seen = count(1)

    def files_in(folder: Path) -> Iterator[Path]:
        for path in walk(folder):
            if next(seen) > MAX_CORPUS_FILES:
                limit = f"the limit of {MAX_CORPUS_FILES:,} files"
                raise WhichwordError(f"{folder}: the corpus passes {limit}; {_WAY_OUT}")
            yield path

    files = corpus_files(list(dict.fromkeys(paths)), files_in)
    size = 0
    for file in files:
        if file.named and not file.path.is_file():
            raise WhichwordError(f"{file.path}: cannot read the corpus: not a regular file")
        _require_small(size := size + file.size, file)
    return files


def require_small_unpacked(files: Sequence[CorpusFile], progress: Progress) -> None:
    """Unpacking is far quicker than reading, so the refusal comes before the work."""

    class Reporting(io.FileIO):
        """A packed file can go on for long without giving any text."""

        def readinto(self, buffer: Any) -> int | None:
            progress("Reading", 0)
            return super().readinto(buffer)

    size = 0
    for file in files:
        if not (decompress := DECOMPRESSORS.get(file.path.suffix.lower())):
            _require_small(size := size + file.size, file)
            continue
        try:
            with io.BufferedReader(Reporting(file.path)) as raw, decompress(raw) as stream:
                while data := stream.read(1 << 20):
                    _require_small(size := size + len(data), file)
        except (OSError, EOFError, MemoryError, lzma.LZMAError, zlib.error) as error:
            raise unreadable(file.path, error) from error


def _require_small(size: int, file: CorpusFile) -> None:
    if size > MAX_CORPUS_BYTES:
        limit = f"the limit of {MAX_CORPUS_BYTES // 10**6} MB of text"
        raise WhichwordError(f"{file.path}: with this file the corpus passes {limit}; {_WAY_OUT}")
