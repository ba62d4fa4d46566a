"""Run models over passages. The result depends on a passage's text and on what the second opinion
has read, and on nothing else in the document, so it can be kept from edit to edit."""

import math
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from whichword.batches import in_batches
from whichword.checking import guards
from whichword.checking.doubts import Doubt, doubts_from
from whichword.checking.review import Review, Wanted
from whichword.models.base import Model, Sensitivity
from whichword.text.arrays import Bools
from whichword.text.eligibility import may_be_flagged
from whichword.text.english import Language, first_impressions, language_of
from whichword.text.tokens import Tokens, tokenise


@dataclass(frozen=True, slots=True)
class ScoredPassage:
    keys: tuple[str, ...]
    doubts: tuple[Doubt, ...]
    curly_lead: int
    """How many more curly apostrophes than straight ones the passage has."""
    british_lead: int
    """The same for British spellings against American ones."""
    is_foreign: bool
    wanted: tuple[Wanted, ...]
    """What the second opinion has yet to read."""


@dataclass(frozen=True)
class Scorer:
    models: Sequence[Model]
    sensitivity: Sensitivity | None
    """None weighs every word, right or wrong, and names and compounds too."""
    finds_typos: bool = True
    review: Review | None = None
    """Of the first model's doubts."""
    batch_characters: int = 700_000
    """A large batch is quicker, and takes more memory."""

    def score(self, texts: Iterable[str]) -> dict[str, ScoredPassage]:
        scored: dict[str, ScoredPassage] = {}
        for batch in in_batches(dict.fromkeys(texts), len, self.batch_characters):
            scored |= zip(batch, self._score(batch), strict=True)
        return scored

    def _score(self, texts: list[str]) -> Iterator[ScoredPassage]:
        tokens = tokenise(texts)
        is_open = tokens.is_word.copy()
        if self.sensitivity:
            is_open[is_open] = may_be_flagged(tokens, np.flatnonzero(is_open))
        doubts, wanted = self._doubts(texts, tokens, is_open)
        keys = np.array([sys.intern(key) for key in tokens.keys], object)[tokens.ids].tolist()
        bounds, leads = tokens.boundaries.tolist(), self._british_leads(tokens)
        is_plain, marked = (flags.tolist() for flags in first_impressions(tokens))
        for number, text in enumerate(texts):
            found, language = doubts.get(number, []), Language.ENGLISH
            is_at_stake = found or marked[number] or number in wanted
            if self.sensitivity and is_at_stake and not is_plain[number]:
                language = language_of(text, self.models[0].words)
            if language is Language.UNCLEAR:
                found = [replace(doubt, may_be_foreign=True) for doubt in found]
            is_english = language is not Language.OTHER
            yield ScoredPassage(
                keys=tuple(keys[bounds[number] + 1 : bounds[number + 1]]),
                doubts=tuple(found) if is_english else (),
                curly_lead=text.count("’") - text.count("'"),
                british_lead=leads[number],
                is_foreign=marked[number] and not is_english,
                wanted=tuple(wanted.get(number, ())) if is_english else (),
            )

    def _doubts(
        self, texts: list[str], tokens: Tokens, is_open: Bools
    ) -> tuple[dict[int, list[Doubt]], dict[int, list[Wanted]]]:
        """Each by the number of its passage."""
        doubts: dict[int, list[Doubt]] = defaultdict(list)
        wanted: dict[int, list[Wanted]] = {}
        positions = np.flatnonzero(is_open)
        for model in self.models:
            floor = model.thresholds[self.sensitivity] if self.sensitivity else -math.inf
            review = self.review if model is self.models[0] else None
            if review and self.sensitivity:
                slips, wanted = review.slip_odds(texts, tokens, positions, self.sensitivity)
            else:
                slips = model.slip_odds(tokens, positions, floor) if len(positions) else []
            slips += model.typo_odds(tokens, floor) if self.finds_typos else []
            found = defaultdict(list)
            scale_of = review.scale_of if review else lambda _, model=model: model
            for number, doubt in doubts_from(model, texts, tokens, is_open, slips, scale_of):
                if doubt.slip.kind != "typo" and any(
                    w.covers(doubt) for w in wanted.get(number, ())
                ):
                    doubt = replace(doubt, is_unread=True)
                found[number].append(doubt)
            for number, of_passage in found.items():
                doubts[number] += self._flaggable(of_passage) if self.sensitivity else of_passage
        return doubts, wanted

    def _flaggable(self, doubts: list[Doubt]) -> list[Doubt]:
        level = self.sensitivity or "normal"
        return [d for d in guards.allowed(doubts) if d.odds[d.best] >= d.scale.thresholds[level]]

    def _british_leads(self, tokens: Tokens) -> list[int]:
        dialects = self.models[0].dialects if self.finds_typos else {}
        of_keys = np.array([dialects[key][0] if key in dialects else 0 for key in tokens.keys])
        leads: list[int] = np.bincount(tokens.passages, of_keys[tokens.ids]).astype(int).tolist()
        return leads
