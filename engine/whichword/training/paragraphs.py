"""The text that the bundled models learn from: a folder of files with one paragraph a line."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.training.fixes import Fix, lines_of

# A file's genre is the start of its name. People check documentation, posts and mail, so old
# novels and transcripts count for less than their size.
_GENRE_WEIGHTS = {
    "comments": 2.2,
    "legal": 2.2,
    "technical": 1.4,
    "informal": 1.2,
    "science": 1.2,
    "reference": 0.8,
    "fiction": 0.6,
    "government": 0.6,
}
# A sentence of this many characters is seldom written twice by chance.
_DISTINCTIVE = 40


def corpus_files(folder: Path) -> list[Path]:
    if not (paths := sorted([*folder.glob("*.txt"), *folder.glob("*.txt.xz")])):
        raise WhichwordError(f"{folder}: no .txt or .txt.xz files to train on")
    return paths


def weight_of(path: Path) -> float:
    return _GENRE_WEIGHTS.get(path.name.partition("-")[0], 1.0)


class NewParagraphs:
    """Leaves out boilerplate that was read before, and the text of the fixes: a model that knew
    the mended sentences by heart would look better on the fixes than it is."""

    def __init__(self, fixes: Iterable[Fix]) -> None:
        self._seen: set[str] = set()
        sentences = (s for fix in fixes for t in (fix.text, fix.mended) for s in t.split(". "))
        self._held_out = {s.rstrip(".") for s in sentences if len(s) >= _DISTINCTIVE}

    def of(self, path: Path) -> Iterator[str]:
        for line in map(str.strip, lines_of(path)):
            is_new = line and line not in self._seen
            if is_new and self._held_out.isdisjoint(line.rstrip(".").split(". ")):
                self._seen.add(line)
                yield line
