"""When to ask for a second opinion, and how to weigh it against the default model's."""

from collections.abc import Mapping
from typing import NamedTuple

from whichword.checking.doubts import Doubt
from whichword.findings import KINDS, Kind
from whichword.models.opinion.questions import Question

# A word with an apostrophe is several tokens to RoBERTa, which makes its answers milder.
_APOSTROPHE = 2.0


class Weights(NamedTuple):
    own: float
    answer: float
    prior: float
    offset: float
    caution: float
    """How far above the threshold this kind must be, to stay within its share of false alarms."""

    def blend(self, doubt: Doubt, rival: str, answer: float) -> float:
        slip = doubt.slips[rival]
        allowance = _APOSTROPHE * (slip.kind == "swap" and "'" in doubt.key + rival)
        terms = self.own * doubt.odds[rival] + self.answer * answer + self.prior * slip.prior
        return terms + self.offset + allowance


ASKING_ODDS: Mapping[Kind, float] = dict.fromkeys(KINDS, -1.5) | {"swap": -4.5, "missing": -0.5}
"""Below these log odds, a doubt is not worth the time that a question takes."""

# Rounded from a logistic regression on the benchmark.
_ROBERTA: Mapping[Kind, Weights] = {
    "swap": Weights(0.55, 0.6, 0.45, 0.35, 0.22),
    "article": Weights(0.8, 0.15, 0.0, 0.0, 1.0),
    "doubled": Weights(0.1, 0.7, 0.9, 0.0, 1.6),
    "split": Weights(0.7, 0.3, 0.7, 3.2, 0.9),
    "joined": Weights(0.7, 0.4, 0.2, 0.45, 1.3),
    "inflection": Weights(0.45, 0.75, 0.6, 0.7, 1.9),
    "missing": Weights(1.0, 0.15, 0.0, -0.9, 2.05),
    "extra": Weights(0.65, 0.55, 0.65, 4.6, 2.9),
}
_DISTILROBERTA: Mapping[Kind, Weights] = {
    "swap": Weights(0.55, 0.55, 0.3, -0.6, 0.7),
    "article": Weights(0.9, 0.1, 0.0, 0.0, 1.0),
    "doubled": Weights(0.4, 0.45, 0.55, -0.5, 1.7),
    "split": Weights(0.7, 0.35, 0.55, 1.8, 1.0),
    "joined": Weights(0.85, 0.4, 0.15, 1.2, 1.4),
    "inflection": Weights(0.45, 0.7, 0.35, -0.6, 2.3),
    "missing": Weights(1.0, 0.15, 0.0, -0.8, 2.05),
    "extra": Weights(0.8, 0.3, 0.2, 0.2, 2.5),
}
_BY_MODEL = {"distilbert/distilroberta-base": _DISTILROBERTA}


def weights_for(name: str, kind: Kind) -> Weights:
    """A model with no weights of its own takes those of roberta-base."""
    return _BY_MODEL.get(name, _ROBERTA)[kind]


def question_about(doubt: Doubt, rival: str) -> Question:
    return Question(doubt.before, doubt.written, " ".join(doubt.mended(rival)), doubt.after)
