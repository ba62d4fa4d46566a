"""Bring the second opinion into the default model's odds, as one more term of the regression.

It never runs the language model. It uses the answers that are known, and says what else it wants.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from whichword.checking.doubts import Doubt
from whichword.models.base import RivalOdds, Scale, Sensitivity
from whichword.models.fitted.model import RUNNERS_UP, FittedModel
from whichword.models.fitted.regression import Candidates, Regression
from whichword.models.opinion.questions import (
    FAINTEST,
    READER,
    Answer,
    Question,
    Request,
    SecondOpinion,
)
from whichword.text.arrays import Ints
from whichword.text.sentences import sentences_in
from whichword.text.tokens import Tokens
from whichword.text.words import display

# A masked model is asked only about doubts this close to the threshold, since each takes 0.1 s.
_WORTH_ASKING = 3.0
_CHARACTERS_EACH_SIDE = 300

_Change = tuple[int, int, str]
"""A position, a length and a rival."""


class Wanted(NamedTuple):
    start: int
    end: int
    """In the passage."""
    request: Request

    def covers(self, doubt: Doubt) -> bool:
        return self.start <= doubt.end and doubt.start <= self.end


class Heard(NamedTuple):
    candidates: Candidates
    """What the second opinion has judged, with its term."""
    unheard: list[RivalOdds]
    """The model's own slips where it has not."""
    wanted: dict[int, list[Wanted]]
    """By the number of the passage."""


class Review:
    def __init__(self, model: FittedModel, opinion: SecondOpinion, regression: Regression) -> None:
        self._model, self.opinion, self._regression = model, opinion, regression
        self._known: Callable[[Request], Answer | None] = opinion.known

    def knowing(self, answers: Mapping[Request, Answer]) -> "Review":
        """With these answers too, of which there may be more than the second opinion keeps."""
        review = Review(self._model, self.opinion, self._regression)
        review._known = lambda r: answers[r] if r in answers else self.opinion.known(r)
        return review

    def slip_odds(
        self, texts: Sequence[str], tokens: Tokens, positions: Ints, sensitivity: Sensitivity
    ) -> tuple[list[RivalOdds], dict[int, list[Wanted]]]:
        heard = self.heard(texts, tokens, positions, self._model.thresholds[sensitivity])
        floor = self._regression.thresholds[sensitivity] - RUNNERS_UP
        return heard.candidates.listed(self._regression, floor) + heard.unheard, heard.wanted

    def scale_of(self, slip: RivalOdds) -> Scale:
        return self._regression if self.opinion.term in slip.terms else self._model

    def heard(self, texts: Sequence[str], tokens: Tokens, positions: Ints, floor: float) -> Heard:
        model, is_reader = self._model, self.opinion.term == READER
        floor -= 0 if is_reader else _WORTH_ASKING
        own = [slip for slip in model.slip_odds(tokens, positions, floor) if slip.odds >= floor]
        said, wanted = (
            self._read(texts, tokens, positions) if is_reader else self._asked(texts, tokens, own)
        )
        unheard = []
        for slip in own:
            start, number = tokens.starts[slip.position], int(tokens.passages[slip.position])
            change = slip.position, slip.length, slip.rival
            if is_reader and not any(w.start <= start < w.end for w in wanted.get(number, ())):
                said.setdefault(change, FAINTEST - slip.terms["prior"])
            elif change not in said:
                unheard.append(slip)

        encoded, (starts, lengths) = (
            model.encoded(tokens),
            np.array([c[:2] for c in said], int).reshape(-1, 2).T,
        )
        pairs = model.table.every_pair_at(encoded, positions, starts, lengths)
        changes = zip(
            *(c.tolist() for c in pairs[:2]), model.table.spelt(tokens, pairs), strict=True
        )
        pairs = pairs.where(np.array([change in said for change in changes], bool))
        found = model.weighed(encoded, pairs, model.thresholds["high"])
        changes = zip(*(c.tolist() for c in found.pairs[:2]), found.rivals, strict=True)
        terms = {
            self.opinion.term: np.array([said[change] for change in changes]),
            "own": model.regression.odds(found.pairs.kinds, found.terms),
        }
        return Heard(found.with_terms(terms), unheard, dict(wanted))

    def _read(
        self, texts: Sequence[str], tokens: Tokens, positions: Ints
    ) -> tuple[dict[_Change, float], dict[int, list[Wanted]]]:
        said, wanted = {}, defaultdict(list)
        for number in np.unique(tokens.passages[positions]).tolist():
            text, (first, stop) = texts[number], tokens.boundaries[number : number + 2]
            for start, end in sentences_in(text):
                proposals = self._known(text[start:end])
                if not isinstance(proposals, tuple):
                    wanted[number].append(Wanted(start, end, text[start:end]))
                    continue
                for offset, length, rival, odds in proposals:
                    position = first + tokens.starts[first:stop].searchsorted(start + offset)
                    said[int(position), length, rival] = odds
        return said, wanted

    def _asked(
        self, texts: Sequence[str], tokens: Tokens, slips: Sequence[RivalOdds]
    ) -> tuple[dict[_Change, float], dict[int, list[Wanted]]]:
        said, wanted = {}, defaultdict(list)
        for slip in slips:
            number, last = int(tokens.passages[slip.position]), slip.position + slip.length - 1
            text, start = texts[number], int(tokens.starts[slip.position])
            end = int(tokens.starts[last]) + len(tokens.spelling(last)) if slip.length else start
            written, rival = text[start:end], display(slip.rival) + " " * (not slip.length)
            question = Question(
                text[max(0, start - _CHARACTERS_EACH_SIDE) : start],
                written,
                rival[:1].upper() + rival[1:] if written[:1].isupper() else rival,
                text[end : end + _CHARACTERS_EACH_SIDE],
            )
            if isinstance(answer := self._known(question), float):
                said[slip.position, slip.length, slip.rival] = answer
            else:
                wanted[number].append(Wanted(start - 1, end, question))
        return said, wanted
