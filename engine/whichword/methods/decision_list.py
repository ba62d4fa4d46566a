"""Section 3.4: pool context words and collocations, and trust the strongest one that matches."""

from collections.abc import Iterable, Sequence

from whichword.methods.classifier import Classifier
from whichword.methods.collocations import collocations
from whichword.methods.context import Context
from whichword.methods.context_words import context_words
from whichword.methods.strength import uncertainty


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
    settings, lexicon = classifier.settings, classifier.lexicon
    return [
        *context_words(context, settings, lexicon),
        *collocations(context, settings.length, lexicon),
    ]
