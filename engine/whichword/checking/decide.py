"""The decision.

    log odds(meant r, wrote w) = offset[kind] + Σ weight[kind, term] · term

The terms are the hybrid's and the network's log P(r | context) / P(w | context), the log of
P(writes w | means r), the rarity of w, and a second opinion's log odds if there is one. The model
has added those up. What is left is the one term that depends on the whole document.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from whichword.checking import guards
from whichword.checking.doubts import Doubt
from whichword.checking.usage import Usage
from whichword.kinds import KINDS
from whichword.models.base import Sensitivity
from whichword.models.opinion.questions import MASKED, READER
from whichword.text.words import fold


class Decided(NamedTuple):
    doubt: Doubt
    """With its final odds."""
    is_sure: bool = False
    took_second_opinion: bool = False
    uses_to_excuse: int = 0


def decide(
    doubt: Doubt, usage: Usage, is_string: bool, sensitivity: Sensitivity, ignored: "IgnoreLists"
) -> Decided | None:
    """Flag a word when the odds that the writer meant another pass the threshold."""
    doubt = usage.applied(doubt)
    odds = {rival: value for rival, value in doubt.odds.items() if not ignored.holds(doubt, rival)}
    if not odds or usage.may_be_foreign(doubt):
        return None
    doubt = replace(doubt, odds=odds)
    cautions = doubt.scale.cautions
    threshold = doubt.scale.thresholds[sensitivity] + cautions.get(doubt.slip.kind, 0)
    threshold += cautions.get("string", 0) * is_string
    if odds[doubt.best] < threshold:
        return None
    uses_to_excuse = guards.uses_to_excuse(doubt, threshold)
    if 0 < uses_to_excuse <= usage.uses(doubt.key):
        return None
    without_opinion = doubt.slip.terms.get("own", math.inf)
    is_sure = (
        odds[doubt.best] >= doubt.scale.sure + cautions.get(f"{doubt.slip.kind}-fix", 0)
        and without_opinion >= doubt.model.thresholds["normal"]
        and all(doubt.slip.terms.get(opinion, 1) > 0 for opinion in (READER, MASKED))
        and not doubt.is_unread
        and KINDS[doubt.slip.kind].may_be_fixed
        and not any(guard(doubt) for guard in guards.AGAINST_FIXING)
    )
    took_second_opinion = without_opinion < doubt.model.thresholds[sensitivity]
    return Decided(doubt, is_sure, took_second_opinion, uses_to_excuse)


class IgnoreLists:
    def __init__(
        self, words: Iterable[str], pairs: Iterable[Sequence[str]], kinds: Iterable[str]
    ) -> None:
        self.kinds, self._words = frozenset(kinds), frozenset(map(fold, words))
        self._groups: dict[str, set[int]] = defaultdict(set)
        for number, group in enumerate(pairs):
            for word in group:
                self._groups[fold(word)].add(number)

    def holds(self, doubt: Doubt, rival: str) -> bool:
        return (
            doubt.slips[rival].kind in self.kinds
            or not self._words.isdisjoint((doubt.key, *doubt.key.split()))
            or not self._groups.get(doubt.key, set()).isdisjoint(self._groups.get(rival, ()))
        )
