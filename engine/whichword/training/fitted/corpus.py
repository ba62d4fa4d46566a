"""A corpus folder as one row of lexicon numbers, small enough to keep in memory."""

import lzma
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from pathlib import Path

import numpy as np

from whichword.errors import WhichwordError
from whichword.models.default.lexicon import (
    NOTHING,
    RESERVED,
    Lexicon,
    ending_of,
    phrases_of,
    shapes_of,
)
from whichword.store.progress import Progress
from whichword.text.arrays import Floats, Ints
from whichword.text.tokens import tokenise
from whichword.text.words import Case

_WORDS = 26_000
_ENDINGS = 1_000
_BATCH_PARAGRAPHS = 5_000
_CHUNK = 1 << 20
_TOKENS_PER_BREAK = 1500
_STOPLESS_SHARE = 0.1
_SHORT_PARAGRAPH = 16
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


@dataclass(frozen=True)
class Corpus:
    lexicon: Lexicon
    words: Ints
    shapes: Ints
    boundaries: Ints
    """The position of the boundary before each paragraph, and of the last one."""
    weights: Floats
    """How much each paragraph counts."""

    @cached_property
    def phrases(self) -> Ints:
        """At each position, the entry for the two words that start there, or 0."""
        table, found = self.lexicon.phrase_table(), np.zeros_like(self.words)
        for start in range(0, len(found), _CHUNK):
            words = self.words[start : start + _CHUNK + 1]
            entries = phrases_of(words[:-1], words[1:], table, len(self.lexicon))
            found[start : start + len(entries)] = entries
        return found

    @cached_property
    def counts(self) -> Floats:
        """How often each entry occurs, by the weights of the paragraphs.

        Nothing occurs once after every token.
        """
        weights, size = np.repeat(self.weights, np.diff(self.boundaries)), len(self.lexicon)
        counts = np.bincount(self.words[:-1], weights, size) + 0.5
        counts[self.lexicon.numbers[NOTHING]] = counts.sum()
        if any(" " in entry for entry in self.lexicon.entries):
            counts[1:] += np.bincount(self.phrases[:-1], weights, size)[1:]
        return counts

    @property
    def shares(self) -> Floats:
        return np.asarray(self.counts / self.counts[self.lexicon.numbers[NOTHING]])

    def lower_case_counts(self) -> Ints:
        lower = self.words[self.shapes // 2 == Case.LOWER]
        return np.bincount(lower, minlength=len(self.lexicon))

    def shuffled(self, random: np.random.Generator) -> Ints:
        """Every position once on average, whole paragraphs at a time, drawn by their weights."""
        copies = np.floor(self.weights + random.random(len(self.weights))).astype(np.int64)
        order = random.permutation(np.repeat(np.arange(len(copies)), copies))
        lengths = np.diff(self.boundaries)[order]
        moves = (self.boundaries[order] - (np.cumsum(lengths) - lengths)).astype(np.int32)
        return np.asarray(np.repeat(moves, lengths) + np.arange(lengths.sum(), dtype=np.int32))

    def sample_spans(self, positions: Ints, kept: Floats, random: np.random.Generator) -> Ints:
        """Spans that start at these positions, each with the chance that its entry is `kept`.

        Three rows: the index into `positions`, the number of words, and the entry.
        """
        words = self.words[positions]
        nothing = np.where(words != 0, self.lexicon.numbers[NOTHING], 0)
        samples = []
        for length, entries in enumerate((nothing, words, self.phrases[positions])):
            chosen = np.flatnonzero((entries != 0) & (random.random(len(words)) < kept[entries]))
            samples.append(np.array([chosen, np.full(len(chosen), length), entries[chosen]], "i4"))
        return np.hstack(samples)

    def with_breaks(self, random: np.random.Generator) -> "Corpus":
        """Some paragraphs cut between two words, as a half-typed sentence or a list item is."""
        cuts = np.unique(random.integers(1, len(self.words), len(self.words) // _TOKENS_PER_BREAK))
        spaced = self.shapes[cuts] % 2 == 0
        cuts = cuts[spaced & (self.words[cuts] != 0) & (self.words[cuts - 1] != 0)]
        paragraphs = np.searchsorted(self.boundaries, cuts) - 1
        words = np.insert(self.words, cuts, 0)
        return replace(
            self,
            words=words,
            shapes=np.insert(self.shapes, cuts, 0),
            boundaries=np.flatnonzero(words == 0),
            weights=np.insert(self.weights, paragraphs, self.weights[paragraphs]),
        )

    def with_stops_dropped(self, random: np.random.Generator) -> "Corpus":
        """Some short paragraphs without their full stop, as in a message or a caption."""
        last = self.boundaries[1:] - 1
        short = np.diff(self.boundaries) <= _SHORT_PARAGRAPH
        stopped = (self.words[last] == self.lexicon.numbers.get(".", -1)) & short
        stops = last[stopped & (random.random(len(last)) < _STOPLESS_SHARE)]
        words, shapes = np.delete(self.words, stops), np.delete(self.shapes, stops)
        return replace(self, words=words, shapes=shapes, boundaries=np.flatnonzero(words == 0))

    def with_phrases(self, phrases: Collection[str]) -> "Corpus":
        """With an entry for each phrase whose words the corpus has."""
        known = [p for p in phrases if all(word in self.lexicon.numbers for word in p.split())]
        return replace(self, lexicon=Lexicon([*self.lexicon.entries, *known]))

    def narrowed(self, wanted: Collection[str]) -> "Corpus":
        """With entries for the commonest words and the `wanted` spans, and endings for the rest."""
        counts = Counter(dict(zip(self.lexicon.entries, self.counts.tolist(), strict=True)))
        commonest = (key for key, _ in counts.most_common(_WORDS))
        parts = {word for span in wanted for word in span.split()}
        words = dict.fromkeys([*RESERVED, *commonest, *sorted(parts), *sorted(wanted)])
        endings: Counter[str] = Counter()
        for key, count in counts.items():
            if key not in words:
                endings[ending_of(key)] += count
        lexicon = Lexicon([*words, *(ending for ending, _ in endings.most_common(_ENDINGS))])
        renumbered = lexicon.encode(self.lexicon.entries).astype(np.uint16)[self.words]
        return replace(self, lexicon=lexicon, words=renumbered)


def encode_corpus(folder: Path, progress: Progress) -> Corpus:
    """Read files of one paragraph a line. Every word gets an entry."""
    paths = sorted([*folder.glob("*.txt"), *folder.glob("*.txt.xz")])
    if not paths:
        raise WhichwordError(f"{folder}: no .txt or .txt.xz files to train on")
    numbering = {entry: number for number, entry in enumerate(RESERVED)}
    seen: set[str] = set()
    keys, shapes, weights = [], [], []
    for done, path in enumerate(paths):
        progress("Reading the corpus", done / len(paths))
        paragraphs = _new_paragraphs(path, seen)
        while batch := list(islice(paragraphs, _BATCH_PARAGRAPHS)):
            tokens = tokenise(batch)
            numbers = [numbering.setdefault(key, len(numbering)) for key in tokens.keys]
            keys.append(np.array(numbers, np.int32)[tokens.ids[:-1]])
            shapes.append(shapes_of(tokens)[:-1])
            weights += [_GENRE_WEIGHTS.get(path.name.partition("-")[0], 1.0)] * len(batch)
    row = np.concatenate([*keys, np.zeros(1, np.int32)])
    return Corpus(
        lexicon=Lexicon(list(numbering)),
        words=row,
        shapes=np.concatenate([*shapes, np.zeros(1, np.int8)]),
        boundaries=np.flatnonzero(row == 0),
        weights=np.array(weights, np.float32),
    )


def _new_paragraphs(path: Path, seen: set[str]) -> Iterator[str]:
    """Boilerplate that a manual repeats on every page counts once."""
    with (lzma.open if path.suffix == ".xz" else open)(path, "rt", encoding="utf-8") as lines:
        for line in lines:
            if line.strip() and line not in seen:
                seen.add(line)
                yield line
