"""Prediction accuracy: hide each word of a set, and see whether a model would choose it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from whichword.models.base import Model
from whichword.text.tokens import Tokens
from whichword.training.cases import positions_of
from whichword.training.sets import ConfusionSet


@dataclass
class Score:
    """How a model did on one set."""

    cases: Counter[str]
    right: float = 0.0

    @property
    def accuracy(self) -> float:
        return self.right / self.cases.total()

    def add(self, word: str, rival_odds: Sequence[float]) -> None:
        """A tie earns what a guess among the tied words would."""
        self.cases[word] += 1
        if max(rival_odds) <= 0:
            self.right += 1 / (1 + rival_odds.count(0))

    def baseline(self, commonest: str) -> float:
        return self.cases[commonest] / self.cases.total()


def evaluate(model: Model, sets: Sequence[ConfusionSet], batches: Iterable[Tokens]) -> list[Score]:
    """The text is presumed correct. The model must hold the words of each set to be rivals."""
    scores = [Score(Counter()) for _ in sets]
    for tokens in batches:
        odds: dict[int, dict[str, float]] = defaultdict(dict)
        positions = positions_of((word for words in sets for word in words), tokens)
        for doubt in model.context_odds(tokens, positions) if len(positions) else ():
            odds[doubt.position][doubt.rival] = doubt.odds
        for words, score in zip(sets, scores, strict=True):
            for position in positions_of(words, tokens).tolist():
                word = tokens.key(position)
                score.add(word, [odds[position][rival] for rival in words if rival != word])
    return scores


def covers(model: Model, words: ConfusionSet) -> bool:
    return all(word in model.words and set(words) <= {word, *model.rivals(word)} for word in words)
