"""The spans of a text that have rivals, and the table of those rivals."""

from typing import NamedTuple, Self

import numpy as np

from whichword.findings import KINDS
from whichword.models.default.lexicon import NOTHING, Lexicon, phrases_of, shapes_of
from whichword.models.default.sounds import article_before
from whichword.models.file import ModelFile, unpack_words
from whichword.text.arrays import Bools, Floats, Ints
from whichword.text.tokens import Tokens
from whichword.text.words import Case

ARTICLE, DOUBLED = KINDS.index("article"), KINDS.index("doubled")
_OPENERS = frozenset("\"'*_$£€")


class Spans(NamedTuple):
    """Runs of none, one or two tokens. A run of none is the gap before its position."""

    positions: Ints
    lengths: Ints
    entries: Ints

    def where(self, kept: Ints | Bools | slice) -> "Spans":
        return Spans(*(column[kept] for column in self))


class Pairs(NamedTuple):
    """Written spans against rivals. Those of one span stand together."""

    positions: Ints
    lengths: Ints
    written: Ints
    rivals: Ints
    kinds: Ints
    priors: Floats

    def where(self, kept: Ints | Bools | slice) -> "Pairs":
        return Pairs._make(column[kept] for column in self)

    def spans(self) -> tuple[Spans, Ints]:
        """The distinct spans, and the place of each pair's among them."""
        codes = 3 * self.positions + self.lengths
        is_new = np.ones(len(codes), bool)
        is_new[1:] = codes[1:] != codes[:-1]
        return Spans(*self[:3]).where(is_new), np.cumsum(is_new) - 1

    @classmethod
    def joined(cls, parts: "list[Pairs]") -> Self:
        return cls._make(np.concatenate(columns) for columns in zip(*parts, strict=True))


class Reading(NamedTuple):
    """Tokens as the model's numbers."""

    tokens: Tokens
    words: Ints
    shapes: Ints

    @classmethod
    def of(cls, tokens: Tokens, lexicon: Lexicon) -> Self:
        return cls(tokens, lexicon.encode(tokens.keys)[tokens.ids], shapes_of(tokens))

    def windows(self, spans: Spans, reach: int) -> tuple[Ints, Ints]:
        """Words and shapes, a row for each offset. The middle row has the span's own entry."""
        outside = self.tokens.outside(spans.positions, spans.lengths, reach)
        words = self.words.take(outside)
        words[reach] = spans.entries
        return words, self.shapes.take(outside)


class RivalTable:
    """A row for each entry and rival. The rows of an entry stand together."""

    def __init__(self, file: ModelFile, lexicon: Lexicon) -> None:
        arrays, numbers = file.arrays, lexicon.numbers
        self._first_row, self.rivals = arrays["first_rival"], arrays["rivals"]
        self._counts = np.diff(self._first_row)
        self.written = np.repeat(np.arange(len(lexicon), dtype=np.int32), self._counts)
        self.priors = arrays["slip_priors"]
        # A model of swaps alone has none of the rest.
        self.kinds = arrays.get("slip_kinds", np.zeros(len(self.rivals), np.int8))
        self._doubling_priors = arrays.get("doubling_priors")
        self._nothing = numbers.get(NOTHING, 0)
        self._phrases = arrays.get("phrases", np.array([[len(lexicon) ** 2], [0]]))
        self._size = len(lexicon)
        self._articles = [numbers.get(article, -1) for article in ("a", "an")]
        self._sounds = {
            start: article
            for article, starts in file.arrays_under("sounds.").items()
            for start in unpack_words(starts)
        }

    def rows_of(self, entry: int) -> slice:
        return slice(self._first_row[entry], self._first_row[entry + 1])

    def spans_in(self, reading: Reading, positions: Ints) -> Spans:
        """Each word at `positions`, the gap before it and the phrase that it starts."""
        tokens, words = reading.tokens, reading.words
        is_spaced = ~tokens.glued[positions]
        gaps = positions[is_spaced & tokens.is_word[positions - 1]]
        firsts = self._with_next(tokens, positions)
        phrases = phrases_of(words[firsts], words[firsts + 1], self._phrases, self._size)
        starts = [gaps, positions, firsts]
        spans = Spans(
            np.concatenate(starts),
            np.repeat(np.arange(3), [len(start) for start in starts]),
            np.concatenate([np.full(len(gaps), self._nothing), words[positions], phrases]),
        )
        return spans.where(self._counts[spans.entries] > 0)

    def rows_for(self, entries: Ints) -> tuple[Ints, Ints]:
        """Every row of each entry, and for each row the place of its entry."""
        first, counts = self._first_row[entries], self._counts[entries]
        places = np.repeat(np.arange(len(entries)), counts)
        return np.arange(len(places)) + (first - np.cumsum(counts) + counts)[places], places

    def pairs(self, spans: Spans, rows: Ints) -> Pairs:
        return Pairs(*spans, self.rivals[rows], self.kinds[rows], self.priors[rows])

    def articles(self, reading: Reading, positions: Ints) -> Pairs:
        """The articles that do not suit the next sound."""
        tokens, (a, an) = reading.tokens, self._articles
        words = reading.words[positions]
        at = positions[((words == a) | (words == an)) & bool(self._sounds)]
        at = at[~tokens.glued[at + 1]]
        opens = np.isin(
            tokens.ids[at + 1], [n for key in _OPENERS for n in tokens.ids_by_key.get(key, ())]
        )
        distinct, places = np.unique(tokens.ids[at + 1 + opens], return_inverse=True)
        suited = [article_before(tokens.spellings[n], self._sounds) for n in distinct.tolist()]
        unsuited = np.array([{"a": an, "an": a, None: -1}[article] for article in suited], int)
        at = at[reading.words[at] == unsuited[places]]
        written = reading.words[at]
        return _single(at, written, a + an - written, ARTICLE, np.zeros(len(at)))

    def doubles(self, reading: Reading, positions: Ints) -> Pairs:
        """The second of two equal words, against nothing. Three in a row are meant."""
        tokens = reading.tokens
        if self._doubling_priors is None:
            return _single(positions[:0], positions[:0], positions[:0], DOUBLED, np.zeros(0))
        firsts = self._with_next(tokens, positions)
        firsts = firsts[reading.words[firsts] == reading.words[firsts + 1]]
        seconds = [
            first + 1
            for first in firsts.tolist()
            if [tokens.key(first + step) == tokens.key(first) for step in (-1, 1, 2)] == [0, 1, 0]
            and (tokens.cases[first + 1] != Case.CAPITALISED or tokens.key(first) == "i")
        ]
        at = np.array(seconds, np.int64)
        written = reading.words[at]
        nothing = np.full(len(at), self._nothing)
        return _single(at, written, nothing, DOUBLED, self._doubling_priors[written])

    @staticmethod
    def _with_next(tokens: Tokens, positions: Ints) -> Ints:
        firsts = positions[:-1][positions[1:] == positions[:-1] + 1]
        return np.asarray(firsts[~tokens.glued[firsts + 1]])


def _single(positions: Ints, written: Ints, rivals: Ints, kind: int, priors: Floats) -> Pairs:
    ones = np.ones(len(positions), np.int64)
    return Pairs(positions, ones, written, rivals, kind * ones, priors)
