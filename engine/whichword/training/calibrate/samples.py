"""The texts that calibration looks at: real slips, and text that is taken to be right."""

import random
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from whichword.lists import rows_in
from whichword.text.tokens import tokenise
from whichword.training.fixes import Fix, lines_of
from whichword.training.paragraphs import corpus_files, weight_of

FOLDS = 4

# One word that an author got wrong throughout should not speak for its kind.
_MOST_FROM_A_SOURCE = 5


class Sample(NamedTuple):
    text: str
    fold: int
    """A whole source or document is in one."""
    uses: Counter[str]
    """The words of the rest of its document."""
    fix: Fix | None = None
    weight: float = 1.0


def fold_of(source: str) -> int:
    return zlib.adler32(source.encode()) % FOLDS


def is_flawed(text: str) -> bool:
    """Whether a paragraph that should be right is known to hold a slip."""
    return f"{zlib.crc32(text.encode()):08x}" in _flawed()


@cache
def _flawed() -> frozenset[str]:
    return frozenset().union(*rows_in(Path(__file__).with_name("flawed.txt"), " "))


def fix_samples(fixes: Sequence[Fix]) -> Iterator[Sample]:
    """Each slip, and its paragraph mended. A source's paragraphs stand for their document."""
    counts = Counter(fix.pair for fix in fixes)
    sources = Counter(pair for pair, _ in {(fix.pair, fix.source) for fix in fixes})
    by_source = defaultdict(list)
    for fix in fixes:
        by_source[fix.source].append(fix)
    for source, own in by_source.items():
        mended = list(_mended(own))
        uses, fold = _words(mended), fold_of(source)
        yield from (Sample(text, fold, uses) for text in mended if not is_flawed(text))
        with_slips = uses + Counter(fix.pair[0] for fix in own)
        with_slips.subtract({fix.pair[1] for fix in own})
        for fix in own:
            weight = min(1, _MOST_FROM_A_SOURCE * sources[fix.pair] / counts[fix.pair])
            yield Sample(fix.text, fold, with_slips, fix, weight)


def clean_samples(folder: Path, words: int) -> Iterator[Sample]:
    """Whole documents, drawn by the weights of their genres, of about this many words in all."""
    chance, documents = random.Random(0), []
    for path in corpus_files(folder):
        runs = groupby(map(str.strip, lines_of(path)), bool)
        documents += [
            (chance.random() / weight_of(path), list(lines)) for full, lines in runs if full
        ]
    for number, (_, paragraphs) in enumerate(sorted(documents)):
        if words <= 0:
            return
        uses = _words(paragraphs)
        words -= sum(len(text.split()) for text in paragraphs)
        yield from (
            Sample(text, number % FOLDS, uses) for text in paragraphs if not is_flawed(text)
        )


def _mended(fixes: Iterable[Fix]) -> Iterator[str]:
    """With all the fixes of one paragraph made."""
    for text, own in groupby(sorted(fixes, reverse=True), lambda fix: fix.text):
        edge = len(text)
        for fix in own:
            if fix.end <= edge:
                text, edge = text[: fix.start] + fix.right + text[fix.end :], fix.start
        yield text


def _words(texts: Sequence[str]) -> Counter[str]:
    tokens = tokenise(texts)
    return Counter(map(tokens.keys.__getitem__, tokens.ids.tolist()))
