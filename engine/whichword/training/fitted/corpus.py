"""A corpus folder as one row of lexicon numbers, small enough to keep in memory."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from pathlib import Path

import numpy as np

from whichword.models.fitted.lexicon import (
    NOTHING,
    RESERVED,
    Lexicon,
    ending_of,
    is_ending,
    keys_of,
    parts_of,
    phrases_of,
    shapes_of,
)
from whichword.store.progress import Progress
from whichword.text.arrays import Bools, Floats, Ints
from whichword.text.tokens import tokenise
from whichword.text.words import Case
from whichword.training.fixes import Fix
from whichword.training.paragraphs import NewParagraphs, corpus_files, weight_of

_WORDS = 26_000
_ENDINGS = 1_000
_BATCH_PARAGRAPHS = 5_000
_CHUNK = 1 << 20
_TOKENS_PER_BREAK = 1500
_STOPLESS_SHARE = 0.1
_SHORT_PARAGRAPH = 16
# How often a noun that the corpus never shows as an owner is taken to be one, for each plural.
_UNSEEN_OWNERS = 0.02
_UNSEEN = 0.5
_SMALL_WORDS, _FEWEST_PHRASES = 200, 300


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
        marks = np.flatnonzero(self.words == self.lexicon.numbers.get("'", -1))
        found[marks[~self._are_possessive(marks)] - 1] = 0
        return found

    def _are_possessive(self, marks: Ints) -> Bools:
        """Of these apostrophes, those that end a word in a paragraph with no single quotes."""
        is_glued = self.shapes[marks] % 2 == 1
        paragraphs = np.searchsorted(self.boundaries, marks)
        is_spaced = (self.shapes[marks + 1] % 2 == 0) & (self.words[marks + 1] != 0)
        return np.asarray(is_glued & is_spaced & ~np.isin(paragraphs, paragraphs[~is_glued]))

    @cached_property
    def counts(self) -> Floats:
        """How often each entry occurs, by the weights of the paragraphs.

        Nothing occurs once after every token.
        """
        weights, size = np.repeat(self.weights, np.diff(self.boundaries)), len(self.lexicon)
        counts = np.bincount(self.words[:-1], weights, size)
        total, numbers = counts.sum(), self.lexicon.numbers
        counts[1:] += np.bincount(self.phrases[:-1], weights, size)[1:]
        unseen = np.full(size, _UNSEEN)
        for entry, number in numbers.items():
            if "'" in entry[-2:] and (plural := numbers.get(entry.replace("'", ""))):
                unseen[number] = min(_UNSEEN, _UNSEEN_OWNERS * (counts[plural] + 1))
        counts[numbers[NOTHING]] = total
        return np.asarray(counts + unseen)

    @property
    def shares(self) -> Floats:
        return np.asarray(self.counts / self.counts[self.lexicon.numbers[NOTHING]])

    def lower_case_counts(self) -> Ints:
        lower = self.words[self.shapes // 2 == Case.LOWER]
        return np.bincount(lower, minlength=len(self.lexicon))

    def counts_by_word(self) -> dict[str, int]:
        """In any case, and whatever the weight of the paragraph."""
        counts = np.bincount(self.words, minlength=len(self.lexicon)).tolist()
        return dict(zip(self.lexicon.entries, counts, strict=True))

    def common_phrases(self) -> dict[str, int]:
        """Two words in lower case that often stand together, one of them among the commonest."""
        is_small = np.zeros(len(self.lexicon), bool)
        is_small[np.argsort(-self.counts)[:_SMALL_WORDS]] = True
        firsts, seconds = self.words[:-1], self.words[1:]
        chosen = (is_small[firsts] | is_small[seconds]) & (self.shapes[1:] == 0)
        codes = firsts[chosen].astype(np.int64) * len(self.lexicon) + seconds[chosen]
        codes, counts = np.unique(codes, return_counts=True)
        phrases = {}
        for code, count in zip(
            *(a[counts >= _FEWEST_PHRASES].tolist() for a in (codes, counts)), strict=True
        ):
            two = [self.lexicon.entries[number] for number in divmod(code, len(self.lexicon))]
            if all(word.isascii() and word.isalpha() and word.islower() for word in two):
                phrases[" ".join(two)] = count
        return phrases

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

    def narrowed(self, wanted: Collection[str]) -> "Corpus":
        """With entries for the commonest words and the `wanted` spans, and endings for the rest."""
        counts = Counter(dict(zip(self.lexicon.entries, self.counts.tolist(), strict=True)))
        commonest = (key for key, _ in counts.most_common(_WORDS))
        parts = {word for span in wanted for word in parts_of(span)}
        words = dict.fromkeys([*RESERVED, *commonest, *sorted(parts), *sorted(wanted)])
        endings: Counter[str] = Counter()
        for key, count in counts.items():
            if key not in words:
                endings[ending_of(key)] += count
        usual = (ending for ending, _ in endings.most_common(_ENDINGS) if is_ending(ending))
        lexicon = Lexicon(list(words | dict.fromkeys(usual)))
        renumbered = lexicon.encode(self.lexicon.entries)[self.words]
        return replace(self, lexicon=lexicon, words=renumbered)


def encode_corpus(folder: Path, fixes: Iterable[Fix], progress: Progress) -> Corpus:
    """Every word gets an entry."""
    paths, new = corpus_files(folder), NewParagraphs(fixes)
    numbering = {entry: number for number, entry in enumerate(RESERVED)}
    keys, shapes, weights = [], [], []
    for done, path in enumerate(paths):
        progress("Reading the corpus", done / len(paths))
        paragraphs = new.of(path)
        while batch := list(islice(paragraphs, _BATCH_PARAGRAPHS)):
            tokens = tokenise(batch)
            numbers = [numbering.setdefault(key, len(numbering)) for key in keys_of(tokens)]
            keys.append(np.array(numbers, np.int32)[tokens.ids[:-1]])
            shapes.append(shapes_of(tokens)[:-1])
            weights += [weight_of(path)] * len(batch)
    row = np.concatenate([*keys, np.zeros(1, np.int32)])
    return Corpus(
        lexicon=Lexicon(list(numbering)),
        words=row,
        shapes=np.concatenate([*shapes, np.zeros(1, np.int8)]),
        boundaries=np.flatnonzero(row == 0),
        weights=np.array(weights, np.float32),
    )
