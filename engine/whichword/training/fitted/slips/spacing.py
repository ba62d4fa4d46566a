"""Words that can be written as two, and two that can be written as one."""

import re
from collections.abc import Mapping

from whichword.training.fitted.slips.wordlists import Confusions, listed_sets

_FEWEST_USES = 60
_FEWEST_USES_OF_PART = 250
_WORD = re.compile(r"[a-z]+(?:'s)?")
_SHORT_WORDS = frozenset({*"a an as at be by do go in it no of on or so to up".split()})  # noqa: SIM905
_PARTICLES = frozenset({"back", "down", "in", "off", "on", "out", "over", "through", "up"})
_QUANTIFIERS = frozenset({"all", "any", "every", "no", "some"})
_OPEN = frozenset({"a", "an", "be", "in", "may", "on", "with"})


def generate_splits(lower_counts: Mapping[str, int]) -> Confusions:
    """Two words written for one. A join is the same pair the other way round."""
    parts = _SHORT_WORDS | {
        word
        for word, count in lower_counts.items()
        if count >= _FEWEST_USES_OF_PART and len(word) > 2 and _WORD.fullmatch(word)
    }
    free = {phrase for phrases in listed_sets("either-spacing.txt") for phrase in phrases}
    found: Confusions = {}
    for whole, count in lower_counts.items():
        for cut in range(1, len(whole) - 1) if count >= _FEWEST_USES else ():
            first, second = whole[:cut], whole[cut:]
            phrase = f"{first} {second}"
            if first in parts and second in parts and free.isdisjoint({phrase, phrase[:-1]}):
                found[phrase, whole] = _traits(first, second)
    return found


def _traits(first: str, second: str) -> frozenset[str]:
    traits = {
        "particle last": second in _PARTICLES,
        "particle first": first in _PARTICLES,
        "quantifier": first in _QUANTIFIERS,
        "small word first": first in _OPEN,
        "short part": min(len(first), len(second)) < 4,
    }
    return frozenset(name for name, holds in traits.items() if holds)
