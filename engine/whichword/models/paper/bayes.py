"""Section 3.5: the Bayesian hybrid, which weighs every feature that no stronger one overrules."""

from collections.abc import Iterable

from whichword.models.paper.collocations import TARGET, Collocations, overlap
from whichword.models.paper.context import Context
from whichword.models.paper.decision_list import ByUncertainty, pooled_features


class Bayes(Collocations):
    def propose(self, context: Context) -> Iterable[str]:
        return pooled_features(self, context)

    def conflict(self, one: str, other: str) -> bool:
        return conflict(one, other)


class UncertaintyBayes(ByUncertainty, Bayes):
    pass


def conflict(one: str, other: str) -> bool:
    """Context words never conflict; collocations do if they overlap; a collocation and a context
    word do if the collocation tests for that very word."""
    if TARGET in one:
        return overlap(one, other) if TARGET in other else other in one.split(" ")
    return TARGET in other and one in other.split(" ")
