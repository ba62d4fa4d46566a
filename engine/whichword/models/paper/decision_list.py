"""Section 3.4: pool context words and collocations, and trust the strongest one that matches."""

from collections.abc import Iterable, Sequence

from whichword.models.paper.classifier import Classifier
from whichword.models.paper.collocations import collocations
from whichword.models.paper.context import Context
from whichword.models.paper.context_words import context_words
from whichword.models.paper.strength import uncertainty


class DecisionList(Classifier):
    def propose(self, context: Context) -> Iterable[str]:
        return pooled_features(self, context)

    def accept(self, matching: list[str]) -> list[str]:
        return matching[:1]


class ByUncertainty(Classifier):
    """Mixed into a method, it ranks features by U(x|y) in place of reliability."""

    def strength(self, counts: Sequence[int], totals: Sequence[int]) -> float:
        return uncertainty(counts, totals)


class UncertaintyDecisionList(ByUncertainty, DecisionList):
    pass


def pooled_features(classifier: Classifier, context: Context) -> list[str]:
    parameters, dictionary = classifier.parameters, classifier.dictionary
    return [
        *context_words(context, parameters, dictionary),
        *collocations(context, parameters.length, dictionary),
    ]
