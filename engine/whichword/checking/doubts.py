"""What a model doubts in a passage: one or two words, and what may have been meant."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from whichword.findings import Evidence, Seen
from whichword.models.base import Model, RivalOdds, Scale
from whichword.text.arrays import Bools
from whichword.text.eligibility import starts_sentence
from whichword.text.tokens import Tokens, tokenise
from whichword.text.words import BOUNDARY, Case, case_of, display, fold, respell

Span = tuple[int, int]

_NEARBY_WORDS = 3
_EXCERPT_TOKENS = 24


@dataclass(frozen=True, slots=True, eq=False)
class Doubt:
    """Offsets and the position count from the start of the passage.

    A missing or extra word takes a neighbour in, so neither the words nor a rival are ever empty.
    """

    model: Model
    scale: Scale
    """The model's own, or that of its second opinion."""
    position: int
    words: tuple[Span, ...]
    neighbours: tuple[Span | None, Span | None]
    """The word before and the word after, where nothing but space parts them from `words`."""
    written: str
    key: str
    odds: dict[str, float]
    slips: dict[str, RivalOdds]
    """For each rival, what the model would change. Its position counts from the first word."""
    starts_sentence: bool
    nearby: tuple[str, str, str]
    before: str
    after: str
    may_be_foreign: bool = False
    """Whether the passage is too short to tell its language."""
    is_unread: bool = False
    """Whether a second opinion has yet to read its sentence."""
    runner_up: float = -math.inf
    """The log odds of the best other explanation nearby, which gave way to this one."""

    @property
    def start(self) -> int:
        return self.words[0][0]

    @property
    def end(self) -> int:
        return self.words[-1][1]

    @property
    def best(self) -> str:
        return max(self.odds, key=self.odds.__getitem__)

    @property
    def slip(self) -> RivalOdds:
        """That of the best rival."""
        return self.slips[self.best]

    def mended(self, rival: str, apostrophe: str = "'") -> list[str]:
        """The words with the slip mended, spelt to fit."""
        slip, words = self.slips[rival], self.written.split()
        head, tail = words[: slip.position], words[slip.position + slip.length :]
        if slip.rival:
            is_shouted = case_of(self.written) is Case.UPPER and self.before.isupper()
            like = self.written if slip.length or is_shouted else self.written.lower()
            new = respell(
                slip.rival, like, starts_sentence=self.starts_sentence, apostrophe=apostrophe
            )
            return [*head, new, *tail]
        if not head and self.starts_sentence and words[0][0].isupper() and tail[0].islower():
            return [tail[0].capitalize()]
        return [*head, *tail]

    def evidence(self, rival: str) -> list[Evidence]:
        tokens, slip = tokenise([self.before + self.written + self.after]), self.slips[rival]
        first = int(np.flatnonzero(tokens.starts == len(self.before))[0])
        evidence = self.model.evidence(tokens, slip._replace(position=first + slip.position))
        if of_usage := slip.odds - self.odds[rival]:
            written = " ".join(self.key.split()[slip.position :][: slip.length])
            evidence.append(Evidence.of(Seen("usage"), display(written), of_usage))
            evidence.sort(key=lambda piece: -piece.strength)
        if slip.length and slip.rival:
            return evidence
        # One side is no word at all, so both are named with the neighbour.
        return [
            replace(
                piece, favours=display(rival if fold(piece.favours) == slip.rival else self.key)
            )
            for piece in evidence
        ]


def doubts_from(
    model: Model,
    texts: Sequence[str],
    tokens: Tokens,
    is_open: Bools,
    slips: Iterable[RivalOdds],
    scale_of: Callable[[RivalOdds], Scale],
) -> Iterator[tuple[int, Doubt]]:
    """In the order of the text, each with the number of its passage.

    `is_open` tells which tokens may be flagged.
    """
    gathered = sorted(_gather(tokens, is_open, slips).items())
    if not gathered:
        return
    positions = np.array([position for (position, _), _ in gathered])
    edges = tokens.around(positions, [-_EXCERPT_TOKENS, _EXCERPT_TOKENS]).T.tolist()
    initial = starts_sentence(tokens, positions).tolist()
    for ((position, count), rivals), (first, last), is_initial in zip(
        gathered, edges, initial, strict=True
    ):
        passage, stop = int(tokens.passages[position]), position + count
        text, words = texts[passage], tuple(_span(tokens, at) for at in range(position, stop))
        start, end = words[0][0], words[-1][1]
        if count > 1 and _is_column_gap(text[words[0][1] : words[1][0]]):
            continue
        excerpt_end = len(text) if tokens.key(last) == BOUNDARY else int(tokens.starts[last])
        key = tokens.phrase(position, count)
        doubt = Doubt(
            model=model,
            scale=scale_of(max(rivals.values(), key=lambda slip: slip.odds)),
            position=position - int(tokens.boundaries[passage]),
            words=words,
            neighbours=(
                _span(tokens, position - 1) if _is_beside(tokens, position - 1, position) else None,
                _span(tokens, stop) if _is_beside(tokens, stop, stop) else None,
            ),
            written=text[start:end],
            key=key,
            odds={rival: slip.odds for rival, slip in rivals.items()},
            slips=rivals,
            starts_sentence=is_initial,
            nearby=(
                _keys(tokens, max(first, position - _NEARBY_WORDS), position),
                key,
                _keys(tokens, stop, min(last, stop + _NEARBY_WORDS)),
            ),
            before=text[max(0, int(tokens.starts[first])) : start],
            after=text[end:excerpt_end],
        )
        yield passage, doubt


def _gather(
    tokens: Tokens, is_open: Bools, slips: Iterable[RivalOdds]
) -> dict[tuple[int, int], dict[str, RivalOdds]]:
    """By the position and number of the words that are doubted, and then by rival."""
    gathered: dict[tuple[int, int], dict[str, RivalOdds]] = defaultdict(dict)
    for slip in slips:
        first, count = slip.position, slip.length
        if not count:
            first, count = first - (not is_open[first]), 1
        elif not slip.rival:
            keeps_next = slip.kind != "doubled" and _is_beside(tokens, first + 1, first + 1)
            if not keeps_next and not _is_beside(tokens, first - 1, first):
                continue
            first, count = first - (not keeps_next), 2
        at, keys = slip.position - first, tokens.phrase(first, count).split(" ")
        rival = " ".join([*keys[:at], *slip.rival.split(), *keys[at + slip.length :]])
        known = gathered[first, count].get(rival)
        if known is None or slip.odds > known.odds:
            gathered[first, count][rival] = slip._replace(position=at)
    return gathered


def _is_beside(tokens: Tokens, neighbour: int, later: int) -> bool:
    """Whether `neighbour` is a word, with a space before the `later` of the two."""
    return bool(tokens.is_word[neighbour] and not tokens.glued[later])


def _is_column_gap(space: str) -> bool:
    return not space.isspace() or (len(space.expandtabs(4)) > 2 and not {"\n", "\r"} & {*space})


def _span(tokens: Tokens, position: int) -> Span:
    start = int(tokens.starts[position])
    return start, start + len(tokens.spelling(position))


def _keys(tokens: Tokens, start: int, stop: int) -> str:
    keys = map(tokens.keys.__getitem__, tokens.ids[start:stop].tolist())
    return " ".join(key for key in keys if key != BOUNDARY)
