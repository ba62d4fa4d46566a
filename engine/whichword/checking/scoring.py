"""Run models over passages. The result depends on a passage's text alone, so it can be cached."""

import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from whichword.checking.doubts import Doubt, doubts_from
from whichword.checking.echoes import without_echoes
from whichword.models.base import Model
from whichword.text.eligibility import may_be_flagged
from whichword.text.english import Language, first_impressions, language_of
from whichword.text.tokens import tokenise

# Large enough to hide the cost of each numpy call, small enough to keep memory low.
_BATCH_CHARACTERS = 300_000


@dataclass(frozen=True, slots=True)
class ScoredPassage:
    keys: tuple[str, ...]
    doubts: tuple[Doubt, ...]
    curly_lead: int
    """How many more curly apostrophes than straight ones the passage has."""
    is_foreign: bool


def score_passages(
    texts: Iterable[str], floors: Mapping[Model, float], *, every_word: bool = False
) -> dict[str, ScoredPassage]:
    """Keep each model's doubts that reach its floor; `every_word` includes names and compounds."""
    scored: dict[str, ScoredPassage] = {}
    for batch in _batches(dict.fromkeys(texts)):
        tokens = tokenise(batch)
        doubts = defaultdict(list)
        positions = np.flatnonzero(tokens.is_word)
        if not every_word:
            positions = positions[may_be_flagged(tokens, positions)]
        for model, floor in floors.items() if len(positions) else ():
            slips = model.slip_odds(tokens, positions, floor)
            doubted = list(doubts_from(model, batch, tokens, slips, every_word))
            for passage, doubt in doubted if every_word else without_echoes(doubted, floor):
                doubts[passage].append(doubt)
        keys = np.array([sys.intern(key) for key in tokens.keys], object)[tokens.ids].tolist()
        bounds = tokens.boundaries.tolist()
        is_plain, marked = (flags.tolist() for flags in first_impressions(tokens))
        vocabulary = next(iter(floors)).words
        for number, text in enumerate(batch):
            found, language = doubts.get(number, []), Language.ENGLISH
            if not (every_word or is_plain[number]) and (found or marked[number]):
                language = language_of(text, vocabulary)
            if language is Language.UNCLEAR:
                found = [replace(doubt, may_be_foreign=True) for doubt in found]
            scored[text] = ScoredPassage(
                keys=tuple(keys[bounds[number] + 1 : bounds[number + 1]]),
                doubts=() if language is Language.OTHER else tuple(found),
                curly_lead=text.count("’") - text.count("'"),
                is_foreign=language is Language.OTHER and marked[number],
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
