"""Run models over passages. The result depends on a passage's text alone, so it can be cached."""

import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from whichword.findings import Evidence
from whichword.models.base import Model
from whichword.text.eligibility import is_contrasted, may_be_flagged, starts_sentence
from whichword.text.english import is_english
from whichword.text.tokens import Tokens, tokenise
from whichword.text.words import BOUNDARY, respell

# Large enough to hide the cost of each numpy call, small enough to keep memory low.
_BATCH_CHARACTERS = 120_000
_NEARBY_WORDS = 3
_EXCERPT_TOKENS = 24
# How far a slip can make its neighbours look wrong.
_ECHO_TOKENS = 4


@dataclass(frozen=True, slots=True, eq=False)
class Doubt:
    """A word that a model doubts. Offsets and the position count from the start of its passage."""

    model: Model
    position: int
    start: int
    end: int
    written: str
    key: str
    odds: dict[str, float]
    starts_sentence: bool
    nearby: tuple[str, str, str]
    before: str
    after: str
    second_opinion: bool = False
    """Whether the second opinion gave the odds."""

    def evidence(self, rival: str) -> list[Evidence]:
        tokens = tokenise([self.before + self.written + self.after])
        position = int(np.flatnonzero(tokens.starts == len(self.before))[0])
        return self.model.evidence(tokens, position, rival)


@dataclass(frozen=True, slots=True)
class ScoredPassage:
    keys: tuple[str, ...]
    doubts: tuple[Doubt, ...]
    curly_lead: int
    """How many more curly apostrophes than straight ones the passage has."""


def score_passages(
    texts: Iterable[str], floors: Mapping[Model, float], *, every_word: bool = False
) -> dict[str, ScoredPassage]:
    """Keep each model's doubts that reach its floor; `every_word` includes names and compounds."""
    scored: dict[str, ScoredPassage] = {}
    for batch in _batches(dict.fromkeys(texts)):
        tokens = tokenise(batch)
        doubts = defaultdict(list)
        for model, floor in floors.items():
            doubted = list(_doubts_of(model, floor, batch, tokens, every_word))
            for passage, doubt in doubted if every_word else _without_echoes(doubted, floor):
                doubts[passage].append(doubt)
        keys = np.array([sys.intern(key) for key in tokens.keys], object)[tokens.ids].tolist()
        bounds = tokens.boundaries.tolist()
        for number, text in enumerate(batch):
            found = doubts.get(number, [])
            scored[text] = ScoredPassage(
                keys=tuple(keys[bounds[number] + 1 : bounds[number + 1]]),
                doubts=tuple(found) if found and (every_word or is_english(text)) else (),
                curly_lead=text.count("’") - text.count("'"),
            )
    return scored


def _batches(texts: Iterable[str]) -> Iterator[list[str]]:
    batch: list[str] = []
    size = 0
    for text in texts:
        batch.append(text)
        size += len(text)
        if size >= _BATCH_CHARACTERS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _doubts_of(
    model: Model, floor: float, texts: Sequence[str], tokens: Tokens, every_word: bool
) -> Iterator[tuple[int, Doubt]]:
    words = model.words
    positions = np.flatnonzero(np.array([key in words for key in tokens.keys])[tokens.ids])
    if not every_word:
        positions = positions[may_be_flagged(tokens, positions)]
    if not len(positions):
        return
    odds: dict[int, dict[str, float]] = defaultdict(dict)
    for weighed in model.slip_odds(tokens, positions, floor):
        if every_word or not is_contrasted(tokens, weighed.position, weighed.rival):
            odds[weighed.position][weighed.rival] = weighed.odds
    if not odds:
        return
    doubted = np.array(sorted(odds))
    edges = tokens.around(doubted, [-_EXCERPT_TOKENS, _EXCERPT_TOKENS]).T.tolist()
    initial = starts_sentence(tokens, doubted).tolist()
    for position, (first, last), is_initial in zip(doubted.tolist(), edges, initial, strict=True):
        passage = int(tokens.passages[position])
        text, written = texts[passage], tokens.spelling(position)
        start = int(tokens.starts[position])
        end = start + len(written)
        stop = len(text) if tokens.key(last) == BOUNDARY else int(tokens.starts[last])
        yield (
            passage,
            Doubt(
                model=model,
                position=position - int(tokens.boundaries[passage]),
                start=start,
                end=end,
                written=written,
                key=tokens.key(position),
                odds=odds[position],
                starts_sentence=is_initial,
                nearby=_nearby(tokens, position, first, last),
                before=text[max(0, int(tokens.starts[first])) : start],
                after=text[end:stop],
            ),
        )


def _without_echoes(doubted: list[tuple[int, Doubt]], floor: float) -> list[tuple[int, Doubt]]:
    """One slip gives one finding: a word near a likelier slip is judged again with that mended."""
    echoes: dict[int, tuple[str, str]] = {}
    for index, (passage, doubt) in enumerate(doubted):
        neighbours = [
            other
            for place, other in doubted[max(0, index - _ECHO_TOKENS) : index + _ECHO_TOKENS + 1]
            if place == passage and abs(other.position - doubt.position) <= _ECHO_TOKENS
        ]
        slip = max(neighbours, key=lambda other: max(other.odds.values()))
        if slip is not doubt and max(slip.odds.values()) >= slip.model.thresholds["high"] - 1:
            echoes[index] = _context_with_fix(doubt, slip)
    if not echoes:
        return doubted
    tokens = tokenise([b + doubted[index][1].written + a for index, (b, a) in echoes.items()])
    starts = np.array([*(len(before) for before, _ in echoes.values()), -2])
    positions = np.flatnonzero(tokens.starts == starts[tokens.passages])
    indexes = list(echoes)
    left: dict[int, dict[str, float]] = {index: {} for index in echoes}
    for position, rival, odds in doubted[0][1].model.slip_odds(tokens, positions, floor):
        index = indexes[tokens.passages[position]]
        if rival in (first_odds := doubted[index][1].odds):
            left[index][rival] = min(odds, first_odds[rival])
    return [
        (passage, replace(doubt, odds=left[index]) if index in left else doubt)
        for index, (passage, doubt) in enumerate(doubted)
        if left.get(index, True)
    ]


def _context_with_fix(doubt: Doubt, slip: Doubt) -> tuple[str, str]:
    rival = max(slip.odds, key=slip.odds.__getitem__)
    fix = respell(rival, slip.written, starts_sentence=slip.starts_sentence, apostrophe="'")
    before, after = doubt.before, doubt.after
    if slip.start < doubt.start:
        cut = len(before) - doubt.start
        return before[: cut + slip.start] + fix + before[cut + slip.end :], after
    return before, after[: slip.start - doubt.end] + fix + after[slip.end - doubt.end :]


def _nearby(tokens: Tokens, position: int, first: int, last: int) -> tuple[str, str, str]:
    def words(start: int, stop: int) -> str:
        keys = map(tokens.keys.__getitem__, tokens.ids[start:stop].tolist())
        return " ".join(key for key in keys if key != BOUNDARY)

    return (
        words(max(first, position - _NEARBY_WORDS), position),
        tokens.key(position),
        words(position + 1, min(last, position + 1 + _NEARBY_WORDS)),
    )
