"""Read the prose of a corpus as batches of tokens, without holding it all in memory."""

import io
import lzma
import re
import zlib
from collections.abc import Iterator, Sequence
from itertools import pairwise

from whichword.errors import WhichwordError
from whichword.formats import ProseReader
from whichword.formats.damage import DamagedError
from whichword.store.progress import Progress, no_progress
from whichword.text.decoding import MAX_DOCUMENT_BYTES, BinaryFileError, decode
from whichword.text.tokens import Tokens, tokenise
from whichword.training.corpus_files import DECOMPRESSORS, CorpusFile, unreadable

_BATCH = 300_000
# The widths between which people hard-wrap text.
_NARROWEST_WRAP, _WIDEST_WRAP = 40, 132
_SENTENCE_END = re.compile(r"""[.!?…]["'’”)\]]*\s*\Z""")


def read_corpus(files: Sequence[CorpusFile], progress: Progress = no_progress) -> Iterator[Tokens]:
    batch: list[str] = []
    characters = 0
    for done, passages in _read_files(files):
        for passage in passages:
            batch.append(passage)
            if (characters := characters + len(passage) + 1) >= _BATCH:
                yield tokenise(batch)
                batch, characters = [], 0
                progress("Reading", done)
        progress("Reading", done)
    yield tokenise(batch)
    progress("Reading", 1)


def _read_files(files: Sequence[CorpusFile]) -> Iterator[tuple[float, list[str]]]:
    """Runs of passages, each with the share of the corpus that has been read."""
    done, total = 0, max(1, sum(file.size for file in files))
    for file in files:
        try:
            with file.path.open("rb") as raw:
                for passages in _read_file(file, raw):
                    yield min(1, (done + (raw.tell() if raw.seekable() else 0)) / total), passages
        except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
            raise unreadable(file.path, error) from error
        done += file.size


def _read_file(file: CorpusFile, raw: io.BufferedReader) -> Iterator[list[str]]:
    name = str(file.path)
    decompress = DECOMPRESSORS.get(file.path.suffix.lower())
    stream = decompress(raw) if decompress else raw
    try:
        if file.format == "text":
            for piece in _pieces(stream, name):
                yield _passages(_separate_paragraphs(piece), "text", name)
        else:
            yield _passages(
                decode(stream.read(MAX_DOCUMENT_BYTES + 1), name).text, file.format, name
            )
    except (BinaryFileError, DamagedError):
        if file.named:
            raise


def _passages(text: str, format: str, name: str) -> list[str]:
    try:
        return [passage.text for _, passage in ProseReader(format).read(text).passages]
    except WhichwordError as error:
        raise type(error)(f"{name}: {error}") from error


def _pieces(stream: io.BufferedReader, name: str) -> Iterator[str]:
    """Plain text of any length, cut at line ends."""
    encoding = decode(stream.peek(4)[:4], name).encoding
    if encoding.startswith(("utf-16", "utf-32")):
        with io.TextIOWrapper(stream, encoding, "replace") as wide:
            while text := wide.read(_BATCH) + wide.readline(_BATCH):
                yield text
    else:
        while data := stream.read(_BATCH) + stream.readline(_BATCH):
            yield decode(data, name).text


def _separate_paragraphs(text: str) -> str:
    """Put an empty line after every line that was not wrapped."""
    lines = pairwise([*text.splitlines(), ""])
    return "".join(line + ("\n" if _wraps(line, below) else "\n\n") for line, below in lines)


def _wraps(line: str, below: str) -> bool:
    if max(len(line), len(below)) > _WIDEST_WRAP or _SENTENCE_END.search(line[-9:]):
        return False
    return len(line) >= _NARROWEST_WRAP or below.lstrip()[:1].islower()
