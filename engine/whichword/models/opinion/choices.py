"""Sentences as the reader sees them, in training and in checking: pieces, places and rivals."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import takewhile
from operator import eq
from typing import NamedTuple

import numpy as np

from whichword.models.fitted.rivals import DOUBLED, KIND_NAMES, Encoded, Pairs, RivalTable
from whichword.text.arrays import Bools, Floats, Ints
from whichword.text.eligibility import may_be_flagged
from whichword.text.tokens import Tokens, tokenise
from whichword.text.words import BOUNDARY, PLACEHOLDERS, display

START, END = 0, 2
"""RoBERTa's pieces for the edges of a sentence."""

_MOST_PIECES = 8
_LONGEST_WORD = 64
_SHORTEST_STEM = 3
_PLAIN_MARKS = str.maketrans("’‘“”", "''\"\"", "\u00ad")


class Choices(NamedTuple):
    tokens: Tokens
    pairs: Pairs
    rivals: list[str]
    pieces: Ints
    """Those of all the sentences, end to end."""
    lengths: Ints
    """How many pieces each sentence has."""
    places: Ints
    """Three rows for the spans that have rivals: first piece, number of pieces, number of words.
    A gap has the pieces of the word after it."""
    wordings: Ints
    """Two rows for all that is written or may be meant: its first piece, and its last or `END`."""
    columns: Ints
    """Four rows for the pairs: place, written wording, rival wording and change."""
    are_words: Bools
    """For each pair, whether neither side is nothing."""
    commoner: Floats


class Chooser:
    def __init__(
        self, table: RivalTable, encode: Callable[[str], list[int]], changes: Sequence[str]
    ) -> None:
        """`changes` are those that the reader has weights for, as `change_between` names them."""
        self._table = table
        self._changes = {change: number for number, change in enumerate(changes)}
        self._pieces = lru_cache(1 << 15)(lambda text: encode(_plain(text))[:_MOST_PIECES] or [END])
        self._change = lru_cache(1 << 16)(self._find_change)

    def choices(self, sentences: Sequence[str]) -> Choices:
        tokens = tokenise(sentences)
        positions = np.flatnonzero(tokens.is_word)
        positions = positions[may_be_flagged(tokens, positions)]
        pairs = self._table.every_pair(Encoded.of(tokens, self._table.lexicon), positions)
        rivals, (spans, places) = self._table.spelt(tokens, pairs), pairs.spans()
        of_spans = list(map(tokens.phrase, spans.positions.tolist(), spans.lengths.tolist()))
        written = [of_spans[place] for place in places.tolist()]
        numbers = {text: number for number, text in enumerate(dict.fromkeys(of_spans + rivals))}
        wordings = [self._pieces(" " + display(text)) for text in numbers]

        pieces, edges, lengths = self._cut(tokens)
        firsts, stops = edges[spans.positions], edges[spans.positions + spans.lengths.clip(1)]
        shares = self._table.log_shares
        return Choices(
            tokens=tokens,
            pairs=pairs,
            rivals=rivals,
            pieces=pieces,
            lengths=lengths,
            places=np.array([firsts, stops - firsts, spans.lengths]),
            wordings=np.array([[p[0], p[-1] if p[1:] else END] for p in wordings], int)
            .reshape(-1, 2)
            .T,
            columns=np.array(
                [
                    places,
                    [numbers[text] for text in written],
                    [numbers[text] for text in rivals],
                    list(map(self._change, written, rivals, pairs.kinds.tolist())),
                ],
                int,
            ),
            are_words=(pairs.lengths > 0) & np.array(list(map(bool, rivals)), bool),
            commoner=shares[pairs.rivals] - shares[pairs.written],
        )

    def lengths(self, sentences: Sequence[str]) -> Ints:
        return self._cut(tokenise(sentences))[2]

    def _cut(self, tokens: Tokens) -> tuple[Ints, Ints, Ints]:
        """The pieces, where those of each token start, and how many each sentence has."""
        by_token = [self._pieces_of(tokens, position) for position in range(len(tokens))]
        by_token[0], by_token[-1] = [START], [END]
        edges = np.cumsum([0, *map(len, by_token)])
        pieces = np.array([piece for pieces in by_token for piece in pieces])
        return pieces, edges, np.diff([0, *edges[tokens.boundaries[1:]] + 1])

    def _pieces_of(self, tokens: Tokens, position: int) -> list[int]:
        if (key := tokens.key(position)) == BOUNDARY:
            return [END, START]
        text = key if key in PLACEHOLDERS else tokens.spelling(position)[:_LONGEST_WORD]
        return self._pieces(text if tokens.glued[position] else " " + text)

    def _find_change(self, written: str, rival: str, kind: int) -> int:
        names = change_between(written, rival, kind)
        return next((self._changes[name] for name in names if name in self._changes), 0)


def change_between(written: str, rival: str, kind: int) -> list[str]:
    """Its names, narrowest first: the pair, then what happens to the ending, then the kind."""
    if kind == DOUBLED:
        return [KIND_NAMES[kind]]
    stem = sum(takewhile(bool, map(eq, written, rival)))
    by_ending = [f"-{written[stem:]}>-{rival[stem:]}"] * (stem >= _SHORTEST_STEM)
    return [f"{written}>{rival}", *by_ending, KIND_NAMES[kind]]


def _plain(text: str) -> str:
    return text.translate(_PLAIN_MARKS).encode(errors="replace").decode()
