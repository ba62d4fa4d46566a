"""The log odds of a slip as a weighted sum of terms, with the weights that calibration fitted."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from whichword.models.base import SENSITIVITIES, RivalOdds, Sensitivity
from whichword.models.fitted.rivals import KIND_NAMES, Pairs
from whichword.text.arrays import Bools, Floats, Ints

ByKind = Mapping[str, Mapping[str, float]]
Terms = dict[str, Floats]

CAUTIONS = ("typo", "typo-fix", "string")
"""What is added to the threshold for flagging a typo, for fixing one, and in a string."""

# The last digits of a matrix product depend on the size of its batch.
_STEPS = 32


class Regression:
    def __init__(self, stored: Mapping[str, Any]) -> None:
        self.weights: ByKind = stored["weights"]
        self.thresholds: Mapping[Sensitivity, float] = {
            level: float(stored["thresholds"][level]) for level in SENSITIVITIES
        }
        self.sure = float(stored["thresholds"]["sure"])
        self.cautions: Mapping[str, float] = {
            name: float(stored["thresholds"].get(name, 0)) for name in CAUTIONS
        }
        self._columns = columns_of(self.weights, 0)

    def odds(self, kinds: Ints, terms: Mapping[str, Floats]) -> Floats:
        """A term that is not given adds nothing."""
        odds = self._columns["offset"][kinds]
        for name in sorted(terms.keys() & self._columns.keys()):
            odds = odds + self._columns[name][kinds] * terms[name]
        return np.asarray(odds)

    def weight(self, kind: str, term: str) -> float:
        return self.weights.get(kind, {}).get(term, 0.0)


class Candidates(NamedTuple):
    """Pairs with their rivals spelt out, and the terms that are known so far."""

    pairs: Pairs
    rivals: list[str]
    terms: Terms

    def where(self, kept: Bools) -> "Candidates":
        rivals = [self.rivals[row] for row in np.flatnonzero(kept).tolist()]
        terms = {name: values[kept] for name, values in self.terms.items()}
        return Candidates(self.pairs.where(kept), rivals, terms)

    def with_terms(self, terms: Terms) -> "Candidates":
        return self._replace(terms=self.terms | terms)

    def listed(self, regression: Regression, floor: float) -> list[RivalOdds]:
        odds = np.rint(regression.odds(self.pairs.kinds, self.terms) * _STEPS) / _STEPS
        pairs, rivals, terms = self.where(odds >= floor)
        columns = pairs.positions, pairs.lengths, pairs.kinds, odds[odds >= floor], *terms.values()
        return [
            RivalOdds(
                at, rival, value, length, KIND_NAMES[kind], dict(zip(terms, row, strict=True))
            )
            for rival, at, length, kind, value, *row in zip(
                rivals, *(column.tolist() for column in columns), strict=True
            )
        ]


def columns_of(by_kind: ByKind, absent: float) -> dict[str, Floats]:
    """For each name that any kind has, its value for every kind, in the order of `KIND_NAMES`."""
    names = {name for values in by_kind.values() for name in values}
    return {
        name: np.array([by_kind.get(kind, {}).get(name, absent) for kind in KIND_NAMES], np.float32)
        for name in names
    }
