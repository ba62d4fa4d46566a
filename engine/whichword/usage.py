"""What the rest of a document says about its writer's words and apostrophes."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Self, TypeVar

from whichword.scoring import ScoredPassage, Suspect
from whichword.text.prose import Prose

MOST_SUPPORT = 1.5
"""The most that usage can add to the log odds of a slip."""

# The training corpus counts for this many tokens of the document's own.
_PRIOR_TOKENS = 5000.0
# A slip that is made this often comes of a wrong belief and not of the fingers, so it repeats.
_HABITUAL_SLIP = math.log(0.005)

_Item = TypeVar("_Item", bound=Hashable)


class Usage:
    def __init__(self) -> None:
        self._uses: Counter[str] = Counter()
        self._doubts: Counter[tuple[str, str]] = Counter()
        self._curly_lead = 0

    @classmethod
    def of(cls, prose: Prose, scored: Mapping[str, ScoredPassage]) -> Self:
        """A passage that is repeated word for word says nothing new, and counts once."""
        usage = cls()
        for text in {passage.text for _, passage in prose.passages}:
            usage.add(scored[text])
        return usage

    def add(self, passage: ScoredPassage) -> None:
        self._uses.update(passage.keys)
        if passage.suspects:
            self._doubts.update(_strong_doubts(passage.suspects))
        self._curly_lead += passage.curly_lead

    def remove(self, passage: ScoredPassage) -> None:
        _take_away(self._uses, passage.keys)
        _take_away(self._doubts, _strong_doubts(passage.suspects))
        self._curly_lead -= passage.curly_lead

    def apostrophe_for(self, written: str) -> str:
        if "’" in written or "'" in written:
            return "’" if "’" in written else "'"
        return "’" if self._curly_lead > 0 else "'"

    def shift(self, suspect: Suspect, rival: str) -> float:
        """A word that the writer keeps using is no slip; a rival that they use is likelier."""
        model, word = suspect.model, suspect.key
        if not model.usage_weight:
            return 0.0
        other_uses = self._uses[word] - 1
        other_doubts = self._doubts.get((word, rival), 0) - _is_strong(suspect, rival)
        if other_doubts > 0 and model.slip_prior(word, rival) >= _HABITUAL_SLIP:
            other_uses -= other_doubts
        for_rival = 1 + self._uses.get(rival, 0) / (_PRIOR_TOKENS * model.frequency(rival))
        for_word = 1 + other_uses / (_PRIOR_TOKENS * model.frequency(word))
        return min(MOST_SUPPORT, model.usage_weight * math.log(for_rival / for_word))


def _strong_doubts(suspects: Iterable[Suspect]) -> Iterator[tuple[str, str]]:
    return ((s.key, rival) for s in suspects for rival in s.odds if _is_strong(s, rival))


def _is_strong(suspect: Suspect, rival: str) -> bool:
    model = suspect.model
    return bool(model.usage_weight) and suspect.odds[rival] >= model.thresholds["normal"]


def _take_away(counts: Counter[_Item], items: Iterable[_Item]) -> None:
    """Entries that reach zero go, or every half-typed word would stay for ever."""
    for item in items:
        counts[item] -= 1
        if not counts[item]:
            del counts[item]
