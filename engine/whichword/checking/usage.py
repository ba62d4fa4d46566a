"""What the rest of a document says about its writer's words, apostrophes and languages."""

import math
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from itertools import chain
from typing import Self, TypeVar

from whichword.checking.doubts import Doubt
from whichword.checking.scoring import ScoredPassage
from whichword.text.prose import Prose

MOST_SUPPORT = 1.5
"""The most that usage can add to the log odds of a slip."""

# The training corpus counts for this many tokens of the document's own.
_PRIOR_TOKENS = 5000.0
# A slip that is made this often comes of a wrong belief and not of the fingers, so it repeats.
_HABITUAL_SLIP = math.log(0.005)
# Stands among the words that have changed when the languages have. No token has a space in it.
_LANGUAGES = "the languages"

_Item = TypeVar("_Item", bound=Hashable)


class Usage:
    def __init__(self) -> None:
        self._uses: Counter[str] = Counter()
        self._doubts: Counter[tuple[str, str]] = Counter()
        self._curly_lead = 0
        self._foreign_passages = 0

    @classmethod
    def of(cls, prose: Prose, scored: Mapping[str, ScoredPassage]) -> Self:
        """A passage that is repeated word for word says nothing new, and counts once."""
        usage = cls()
        usage.revise((), [scored[text] for text in {p.text for _, p in prose.passages}])
        return usage

    def revise(self, gone: Collection[ScoredPassage], new: Collection[ScoredPassage]) -> set[str]:
        """Exchange some passages for others, and return the words whose counts have changed."""
        self._curly_lead += sum(p.curly_lead for p in new) - sum(p.curly_lead for p in gone)
        was_multilingual = self.is_multilingual
        self._foreign_passages += sum(p.is_foreign for p in new) - sum(p.is_foreign for p in gone)
        doubted = _exchange(self._doubts, _strong_doubts(gone), _strong_doubts(new))
        changed = {*_exchange(self._uses, _words(gone), _words(new)), *chain(*doubted)}
        return changed | {_LANGUAGES} if was_multilingual != self.is_multilingual else changed

    @property
    def is_multilingual(self) -> bool:
        return self._foreign_passages > 0

    def apostrophe_for(self, written: str) -> str:
        if "’" in written or "'" in written:
            return "’" if "’" in written else "'"
        return "’" if self._curly_lead > 0 else "'"

    def shift(self, doubt: Doubt, rival: str) -> float:
        """A word that the writer keeps using is no slip; a rival that they use is likelier."""
        model, word = doubt.model, doubt.key
        if not _is_weighed(doubt, rival):
            return 0.0
        other_uses = self._uses[word] - 1
        other_doubts = self._doubts.get((word, rival), 0) - _is_strong(doubt, rival)
        if other_doubts > 0 and doubt.slips[rival].prior >= _HABITUAL_SLIP:
            other_uses -= other_doubts
        for_rival = 1 + self._uses.get(rival, 0) / (_PRIOR_TOKENS * model.frequency(rival))
        for_word = 1 + other_uses / (_PRIOR_TOKENS * model.frequency(word))
        return min(MOST_SUPPORT, model.usage_weight * math.log(for_rival / for_word))


def words_weighed(doubt: Doubt) -> set[str]:
    """The words whose usage bears on this doubt."""
    rivals = {rival for rival in doubt.odds if _is_weighed(doubt, rival)}
    words = rivals and rivals | {doubt.key}
    return words | {_LANGUAGES} if doubt.may_be_foreign else words


def _is_weighed(doubt: Doubt, rival: str) -> bool:
    """A writer needs every form of a word, so the use of one says nothing against another.

    That holds for "who's" and "whose" as it does for "seem" and "seems".
    """
    is_swap = doubt.slips[rival].kind == "swap"
    return bool(doubt.model.usage_weight) and is_swap and "'" not in doubt.key + rival


def _words(passages: Iterable[ScoredPassage]) -> Iterator[str]:
    return chain.from_iterable(passage.keys for passage in passages)


def _strong_doubts(passages: Iterable[ScoredPassage]) -> Iterator[tuple[str, str]]:
    doubts = (doubt for passage in passages for doubt in passage.doubts)
    return ((s.key, rival) for s in doubts for rival in s.odds if _is_strong(s, rival))


def _is_strong(doubt: Doubt, rival: str) -> bool:
    model = doubt.model
    return _is_weighed(doubt, rival) and doubt.odds[rival] >= model.thresholds["normal"]


def _exchange(counts: Counter[_Item], gone: Iterable[_Item], new: Iterable[_Item]) -> list[_Item]:
    """Entries that reach zero go, or every half-typed word would stay for ever."""
    difference = Counter(new)
    difference.subtract(gone)
    changed = [item for item, change in difference.items() if change]
    for item in changed:
        if count := counts.pop(item, 0) + difference[item]:
            counts[item] = count
    return changed
