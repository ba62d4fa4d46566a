"""Words that can be written as two, and two that can be written as one."""

import re

from whichword.training.fitted.slips.wordlists import (
    WELL_KNOWN,
    Confusions,
    Vocabulary,
    listed_sets,
)

_FEWEST_USES = 30
_FEWEST_USES_OF_PART = 40
# Among words of three letters, the rare ones are mostly abbreviations.
_FEWEST_USES_OF_SHORT_PART = 250
_WORD = re.compile(r"[a-z]{3,}(?:'s)?")
_SHORT_WORDS = frozenset({*"a an as at be by do go in it my no of on or so to up".split()})  # noqa: SIM905
_PARTICLES = frozenset({"back", "down", "in", "off", "on", "out", "over", "through", "up"})
_QUANTIFIERS = frozenset({"all", "any", "every", "no", "some"})
_OPEN = frozenset({"a", "an", "be", "in", "may", "on", "with"})
_ENDINGS = frozenset({"able", "age", "ally", "ant", "ate", "ion", "ions", "less", "ness", "ship"})


def generate_splits(vocabulary: Vocabulary) -> Confusions:
    """Two words written for one."""
    known = {word for words in listed_sets("split-words.txt") for word in words}
    return {
        pair: traits | {WELL_KNOWN} if pair[1] in known else traits
        for pair, traits in _cuts(vocabulary).items()
    }


def _cuts(vocabulary: Vocabulary) -> Confusions:
    parts = _SHORT_WORDS | {
        word
        for word in vocabulary.used(_FEWEST_USES_OF_PART)
        if _WORD.fullmatch(word)
        and word in vocabulary.listed
        and (len(word) > 3 or vocabulary.count(word) >= _FEWEST_USES_OF_SHORT_PART)
    }
    free = {phrase for phrases in listed_sets("either-spacing.txt") for phrase in phrases}
    found: Confusions = {}
    for whole in vocabulary.used(_FEWEST_USES):
        for cut in range(1, len(whole) - 1):
            first, second = whole[:cut], whole[cut:]
            phrase = f"{first} {second}"
            if first in parts and second in parts and free.isdisjoint({phrase, phrase[:-1]}):
                found[phrase, whole] = _traits(first, second)
    return found


def generate_joins(vocabulary: Vocabulary) -> Confusions:
    return {(whole, phrase): traits for (phrase, whole), traits in _cuts(vocabulary).items()}


def _traits(first: str, second: str) -> frozenset[str]:
    traits = {
        "particle last": second in _PARTICLES,
        "particle first": first in _PARTICLES,
        "quantifier": first in _QUANTIFIERS,
        "small word first": first in _OPEN,
        "ending last": second in _ENDINGS,
        "short part": min(len(first), len(second)) < 4,
    }
    return frozenset(name for name, holds in traits.items() if holds)
