"""The spans of a text that have rivals, and the table of those rivals."""

from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from whichword.kinds import KINDS
from whichword.models.file import ModelFile, unpack_words
from whichword.models.fitted.lexicon import NOTHING, Lexicon, is_ending, phrases_of, shapes_of
from whichword.text.arrays import Bools, Floats, Ints
from whichword.text.tokens import Tokens
from whichword.text.words import Case

KIND_NAMES = list(KINDS)
"""`Pairs.kinds` counts in this list. A model file has a list of its own."""
ARTICLE, DOUBLED, EXTRA, TYPO = map(KIND_NAMES.index, ("article", "doubled", "extra", "typo"))

_ENDINGS = {"'s": "is", "'re": "are", "'m": "am", "'ve": "have", "'ll": "will", "'d": "would"}
_SUBJECTS = ("i", "you", "he", "she", "it", "we", "they", "that", "there", "here", "what", "who")
_VERBS = {subject + ending: verb for subject in _SUBJECTS for ending, verb in _ENDINGS.items()}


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

    def span_codes(self) -> Ints:
        return np.asarray(3 * self.positions + self.lengths)

    def spans(self) -> tuple[Spans, Ints]:
        """The distinct spans, and the place of each pair's among them."""
        codes = self.span_codes()
        is_new = np.ones(len(codes), bool)
        is_new[1:] = codes[1:] != codes[:-1]
        return Spans(*self[:3]).where(is_new), np.cumsum(is_new) - 1

    @classmethod
    def joined(cls, parts: "list[Pairs]") -> Self:
        return cls._make(np.concatenate(columns) for columns in zip(*parts, strict=True))

    @classmethod
    def of_words(
        cls, positions: Ints, written: Ints, rivals: Ints, kind: int, priors: Floats
    ) -> Self:
        ones = np.ones(len(positions), np.int64)
        return cls(positions, ones, written, rivals, kind * ones, priors)


class Encoded(NamedTuple):
    """Tokens as the model's numbers."""

    tokens: Tokens
    words: Ints
    shapes: Ints

    @classmethod
    def of(cls, tokens: Tokens, lexicon: Lexicon) -> Self:
        return cls(tokens, lexicon.encode_tokens(tokens), shapes_of(tokens))

    def windows(self, spans: Spans, reach: int) -> tuple[Ints, Ints]:
        """Words and shapes, a row for each offset. The middle row has the span's own entry."""
        outside = self.tokens.outside(spans.positions, spans.lengths, reach)
        words = self.words.take(outside)
        words[reach] = spans.entries
        return words, self.shapes.take(outside)


class RivalTable:
    """A row for each entry and rival. The rows of an entry stand together."""

    def __init__(self, file: ModelFile) -> None:
        arrays = file.arrays
        self.lexicon = Lexicon(unpack_words(arrays["lexicon"]))
        self.log_shares: Floats = arrays["log_shares"]
        self._first_row, self.rivals = arrays["first_rival"], arrays["rivals"]
        self._counts = np.diff(self._first_row)
        self.written = np.repeat(np.arange(len(self.lexicon), dtype=np.int32), self._counts)
        self.priors = arrays["slip_priors"]
        kinds = np.array([KIND_NAMES.index(name) for name in file.metadata["kinds"]], np.int8)
        self.kinds = kinds[arrays["slip_kinds"]]
        self._doubling_priors = arrays.get("doubling_priors")
        self._nothing = self.lexicon.numbers.get(NOTHING, 0)
        self._phrases = arrays["phrases"]
        self._verbs = np.full(len(self.lexicon), -1, np.int32)
        for contraction, verb in _VERBS.items():
            if (number := self.lexicon.numbers.get(contraction)) is not None:
                self._verbs[number] = self.lexicon.numbers.get(verb, -1)

    def rows_of(self, entry: int) -> slice:
        return slice(self._first_row[entry], self._first_row[entry + 1])

    def tokens_of(self, entries: Ints) -> tuple[Ints, Ints]:
        """Two rows with the tokens of each entry, and how many of the two it has."""
        codes = self._phrase_codes[entries]
        parts = np.where(codes > 0, np.divmod(codes, len(self.lexicon)), entries)
        return parts, (entries != self._nothing).astype(int) + (codes > 0)

    @cached_property
    def _phrase_codes(self) -> Ints:
        codes = np.zeros(len(self.lexicon), np.int64)
        codes[self._phrases[1, :-1]] = self._phrases[0, :-1]
        return codes

    def spans_in(self, encoded: Encoded, positions: Ints) -> Spans:
        """Each word at `positions`, the gaps beside it and the phrase that it starts."""
        tokens, words = encoded.tokens, encoded.words
        is_gap = np.zeros(len(tokens), bool)
        is_gap[positions] = is_gap[positions + 1] = True
        is_gap[1:] &= ~(tokens.is_mark[1:] | tokens.is_mark[:-1] | tokens.glued[1:])
        gaps = np.flatnonzero(is_gap)
        firsts = _with_next(tokens, positions)
        phrases = phrases_of(words[firsts], words[firsts + 1], self._phrases, len(self.lexicon))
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

    def pairs_of(self, spans: Spans) -> Pairs:
        rows, places = self.rows_for(spans.entries)
        return self.pairs(spans.where(places), rows)

    def every_pair(self, encoded: Encoded, positions: Ints) -> Pairs:
        pairs = self.pairs_of(self.spans_in(encoded, positions))
        return self.with_doubles(pairs, encoded, positions)

    def every_pair_at(
        self, encoded: Encoded, positions: Ints, starts: Ints, lengths: Ints
    ) -> Pairs:
        """Those of `every_pair` whose spans have these starts and lengths."""
        is_near = np.zeros(len(encoded.tokens) + 1, bool)
        is_near[starts + np.arange(-1, 2)[:, None]] = True
        pairs = self.every_pair(encoded, positions[is_near[positions]])
        return pairs.where(np.isin(pairs.span_codes(), 3 * starts + lengths))

    def with_doubles(self, pairs: Pairs, encoded: Encoded, positions: Ints) -> Pairs:
        """A word that repeats the one before it is set against nothing, as doubled and not as
        extra. Three in a row are meant."""
        if self._doubling_priors is None:
            return pairs
        tokens, firsts = encoded.tokens, _with_next(encoded.tokens, positions)
        words, following = encoded.words[firsts], encoded.words[firsts + 1]
        firsts = firsts[(words == following) | (self._verbs[words] == following)]
        repeats = [
            first + 1
            for first in firsts.tolist()
            if tokens.key(first + 1) in (tokens.key(first), verb_in(tokens.key(first)))
        ]
        is_twin = np.zeros(len(tokens), bool)
        is_twin[repeats] = True
        is_twin[[at - 1 for at in repeats if tokens.key(at - 1) == tokens.key(at)]] = True
        seconds = [
            at
            for at in repeats
            if tokens.key(at) not in (tokens.key(at - 2), tokens.key(at + 1))
            and (tokens.cases[at] != Case.CAPITALISED or tokens.key(at) == "i")
        ]
        at = np.array(seconds, np.int64)
        at = at[np.isfinite(self._doubling_priors[encoded.words[at]])]
        written, nothing = encoded.words[at], np.full(len(at), self._nothing)
        doubles = Pairs.of_words(at, written, nothing, DOUBLED, self._doubling_priors[written])
        is_extra_twin = (pairs.kinds == EXTRA) & is_twin[pairs.positions]
        return Pairs.joined([pairs.where(~is_extra_twin), doubles])

    def spelt(self, tokens: Tokens, pairs: Pairs) -> list[str]:
        """The rivals. A rare word's rival is an ending, which takes the place of its own."""
        entries = self.lexicon.entries
        rivals = [entries[rival] for rival in pairs.rivals.tolist()]
        for row, rival in enumerate(rivals):
            if is_ending(rival):
                key, written = tokens.key(pairs.positions[row]), entries[pairs.written[row]]
                rivals[row] = key.removesuffix(written[1:]) + rival[1:]
        return rivals


def verb_in(contraction: str) -> str | None:
    return _VERBS.get(contraction)


def _with_next(tokens: Tokens, positions: Ints) -> Ints:
    firsts = positions[:-1][positions[1:] == positions[:-1] + 1]
    return np.asarray(firsts[~tokens.glued[firsts + 1]])
