"""The outline that the paper's methods share (its Figures 1 and 2), for one confusion set."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Self

import numpy as np

from whichword.findings import Seen
from whichword.models.paper.context import Context
from whichword.models.paper.pruning import discriminates, has_enough_data
from whichword.models.paper.strength import reliability
from whichword.models.paper.tag_dictionary import TagDictionary
from whichword.text.arrays import Floats, Ints

Cases = Mapping[str, Sequence[Context]]
"""The contexts in which each word of a confusion set was found."""


@dataclass(frozen=True)
class Parameters:
    """The defaults are the paper's."""

    window: int = 3
    """k: how far a context word may be from the target."""
    length: int = 2
    """ℓ: the most elements in a collocation."""
    min_occurrences: int = 10
    """Tmin."""
    significance: float = 0.05
    """The level of the chi-square test."""
    topical: bool = False
    """Not in the paper: only the nouns, verbs and adjectives of the target's own sentence are
    context words. The window can then be wide, which makes the most of a few examples."""


@dataclass(frozen=True, eq=False)
class Classifier:
    """A feature is held as the paper prints it: `corps` or `PREP the __`."""

    words: tuple[str, ...]
    totals: Sequence[int]
    """How many training cases each word had."""
    features: Sequence[str]
    """Strongest first."""
    counts: Ints
    """For each feature, how many cases of each word it matched."""
    parameters: Parameters
    dictionary: TagDictionary

    @classmethod
    def reach(cls, parameters: Parameters) -> int:
        """How many tokens the method needs on each side of the target."""
        return max(parameters.window, parameters.length)

    def propose(self, context: Context) -> Iterable[str]:
        """Every possible feature that matches the context, once each."""
        return ()

    def strength(self, counts: Sequence[int], totals: Sequence[int]) -> float:
        return reliability(counts, totals)

    def accept(self, matching: list[str]) -> list[str]:
        """Which of the matching features, given strongest first, count as evidence."""
        return matching

    @classmethod
    def train(cls, cases: Cases, parameters: Parameters, dictionary: TagDictionary) -> Self:
        totals = [len(contexts) for contexts in cases.values()]
        blank = cls(tuple(cases), totals, [], np.zeros(0, np.uint32), parameters, dictionary)
        seen = [Counter(chain.from_iterable(map(blank.propose, found))) for found in cases.values()]
        kept = {}
        for feature in set().union(*seen):
            counts = [counter.get(feature, 0) for counter in seen]
            enough = has_enough_data(counts, totals, parameters.min_occurrences)
            if enough and discriminates(counts, totals, parameters.significance):
                kept[feature] = counts

        def order(feature: str) -> tuple[float, int, str]:
            smoothed = [count + 1 for count in kept[feature]]
            strength = blank.strength(smoothed, [total + 2 for total in totals])
            return -strength, -sum(smoothed), feature

        features = sorted(kept, key=order)
        table = np.array([kept[feature] for feature in features], np.uint32)
        return replace(blank, features=features, counts=table.reshape(-1, len(totals)))

    def scores(self, context: Context) -> Floats:
        """The log probability of each word in this context, up to a shared constant."""
        rows = [self._ranks[feature] for feature in self._accepted(context)]
        scores: Floats = self.log_priors + self._log_likelihoods[rows].sum(axis=0)
        return scores

    def evidence(self, context: Context) -> dict[Seen, Floats]:
        """What each thing seen in the context adds to the score of each word."""
        names = self._accepted(context)
        return {_seen(name): self._log_likelihoods[self._ranks[name]] for name in names}

    @cached_property
    def log_priors(self) -> Floats:
        return np.asarray(np.log(self.totals) - np.log(sum(self.totals)))

    def _accepted(self, context: Context) -> list[str]:
        matching = self._ranks.keys() & self.propose(context)
        return self.accept(sorted(matching, key=self._ranks.__getitem__))

    @cached_property
    def _ranks(self) -> dict[str, int]:
        return {feature: rank for rank, feature in enumerate(self.features)}

    @cached_property
    def _log_likelihoods(self) -> Floats:
        """p(feature | word), with one more case that has the feature and one more that lacks it."""
        return np.asarray(np.log((self.counts + 1.0) / (np.array(self.totals) + 2.0)))


def _seen(feature: str) -> Seen:
    if " " not in feature:
        return Seen("nearby", after=feature)
    before, _, after = f" {feature} ".partition(" __ ")
    return Seen("neighbours", before.strip(), after.strip())
