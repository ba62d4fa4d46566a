"""What the reader learns from: corpus sentences with slips put in, and real slips."""

import random
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from whichword.store.progress import Progress
from whichword.text.sentences import sentences_in
from whichword.training.fixes import Fix
from whichword.training.paragraphs import NewParagraphs, corpus_files, weight_of
from whichword.training.reader.planting import Example, Planted

# Of a paragraph of weight 1. This leaves more than anyone will have the time to train on.
_SAMPLED = 0.4
_SHORTEST = 12


def corpus_sentences(
    folder: Path, fixes: Iterable[Fix], seed: int, progress: Progress
) -> list[str]:
    paths, new, chance = corpus_files(folder), NewParagraphs(fixes), random.Random(seed)
    sentences: list[str] = []
    for done, path in enumerate(paths):
        progress("Reading the corpus", done / len(paths))
        share = _SAMPLED * weight_of(path)
        for text in (text for text in new.of(path) if chance.random() < share):
            sentences += (text[a:b] for a, b in sentences_in(text) if b - a >= _SHORTEST)
    chance.shuffle(sentences)
    return sentences


def sources_to_learn(fixes: Iterable[Fix]) -> list[str]:
    """Two in three. The others are left for calibration, which needs slips new to the reader."""
    return sorted({fix.source for fix in fixes if zlib.crc32(fix.source.encode()) % 3})


def real_examples(fixes: Iterable[Fix]) -> Iterator[Example]:
    """Each slip in its sentence, and that sentence mended."""
    for fix in (fix for fix in fixes if fix.kind != "typo"):
        for start, end in sentences_in(fix.text):
            if start <= fix.start and fix.end <= end:
                written, meant = fix.pair
                slip = Planted(fix.place - start, len(written.split()), meant)
                yield Example(fix.text[start:end], [slip])
                yield Example(fix.text[start : fix.start] + fix.right + fix.text[fix.end : end], [])
