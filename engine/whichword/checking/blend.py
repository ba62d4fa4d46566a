"""When to ask for a second opinion, and how to weigh it against the hybrid's."""

from whichword.checking.doubts import Doubt
from whichword.models.opinion.questions import Question

ASKING_ODDS = -5.0
"""Below these log odds, a word is not worth the time that a question takes."""
SURE_ODDS = 3.0
"""From these log odds up, the hybrid's finding stands without a question."""

# A logistic regression on the benchmark gave the weights; the offset sets the false alarms.
_HYBRID_WEIGHT, _ANSWER_WEIGHT, _PRIOR_WEIGHT, _OFFSET = 0.7, 0.5, 0.3, 0.8


def question_about(doubt: Doubt, rival: str) -> Question:
    return Question(doubt.before, doubt.written, " ".join(doubt.mended(rival)), doubt.after)


def blended_odds(hybrid_odds: float, answer: float, slip_prior: float) -> float:
    return (
        _HYBRID_WEIGHT * hybrid_odds
        + _ANSWER_WEIGHT * answer
        + _PRIOR_WEIGHT * slip_prior
        + _OFFSET
    )
