"""Slips that people really made, each in its paragraph, with the author's own correction."""

import json
import lzma
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from whichword.errors import WhichwordError
from whichword.text.words import fold

Pair = tuple[str, str]
"""What was written and what was meant, folded. Either may be no word, or two."""


class Fix(NamedTuple):
    text: str
    start: int
    end: int
    right: str
    """What `text[start:end]` became. A word that comes or goes has its neighbour with it."""
    kind: str
    source: str

    @property
    def mended(self) -> str:
        return self.text[: self.start] + self.right + self.text[self.end :]

    @property
    def place(self) -> int:
        """Where the written side of `pair` starts. Of two equal words, the second is the slip."""
        words = self.text[self.start : self.end].split()
        return self.end - len(words[-1]) if self.kind == "doubled" else self.start

    @property
    def pair(self) -> Pair:
        """Without a neighbour that stays as it is."""
        written, meant = fold(self.text[self.start : self.end]).split(), fold(self.right).split()
        if len(written) != len(meant) and written[-1:] == meant[-1:]:
            written, meant = written[:-1], meant[:-1]
        return " ".join(written), " ".join(meant)


def is_list_of_fixes(path: Path) -> bool:
    return ".jsonl" in path.suffixes


def read_fixes(path: Path) -> list[Fix]:
    """Lines of JSON with `text`, `start`, `end`, `right`, `class` and `source`."""
    fields = ("text", "start", "end", "right", "class", "source")
    try:
        rows = (json.loads(line) for line in lines_of(path) if line.strip())
        return [Fix(*(row[field] for field in fields)) for row in rows]
    except (KeyError, TypeError, ValueError) as error:
        raise WhichwordError(f"{path}: expected JSON lines with {', '.join(fields)}") from error


def lines_of(path: Path) -> Iterator[str]:
    """A text file, which may be packed with xz."""
    try:
        with (lzma.open if path.suffix == ".xz" else open)(path, "rt", encoding="utf-8") as lines:
            yield from lines
    except (lzma.LZMAError, EOFError, UnicodeDecodeError) as error:
        raise WhichwordError(f"{path}: damaged, or not UTF-8 text ({error})") from error
