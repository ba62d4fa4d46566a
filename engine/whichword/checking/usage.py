"""What the rest of a document says about its writer's words, spelling and languages."""

import math
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import chain
from typing import Self, TypeVar

from whichword.checking.doubts import Doubt
from whichword.checking.scoring import ScoredPassage
from whichword.text.prose import Prose

# The training corpus counts for this many tokens of the document's own.
_PRIOR_TOKENS = 5000.0

_Item = TypeVar("_Item", bound=Hashable)


class Usage:
    def __init__(self) -> None:
        self._uses: Counter[str] = Counter()
        self._doubts: Counter[tuple[str, str]] = Counter()
        self._curly_lead = self._british_lead = 0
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
        self._british_lead += sum(p.british_lead for p in new) - sum(p.british_lead for p in gone)
        self._foreign_passages += sum(p.is_foreign for p in new) - sum(p.is_foreign for p in gone)
        doubted = _exchange(self._doubts, _strong_doubts(gone), _strong_doubts(new))
        return {*_exchange(self._uses, _words(gone), _words(new)), *chain(*doubted)}

    @property
    def habits(self) -> tuple[bool, int, bool]:
        """What bears on every doubt: curly apostrophes, the dialect, and other languages."""
        dialect = (self._british_lead > 0) - (self._british_lead < 0)
        return self._curly_lead > 0, dialect, self._foreign_passages > 0

    def may_be_foreign(self, doubt: Doubt) -> bool:
        return doubt.may_be_foreign and self._foreign_passages > 0

    def uses(self, word: str) -> int:
        return self._uses.get(word, 0)

    def apostrophe_for(self, written: str) -> str:
        if "’" in written or "'" in written:
            return "’" if "’" in written else "'"
        return "’" if self._curly_lead > 0 else "'"

    def applied(self, doubt: Doubt) -> Doubt:
        """With the term for usage in its odds, and a typo's rivals in the document's dialect."""
        odds: dict[str, float] = {}
        slips = {}
        for rival in sorted(doubt.odds, key=doubt.odds.__getitem__):
            slip, value = doubt.slips[rival], doubt.odds[rival]
            if weight := _weight(doubt, rival):
                others = self.uses(doubt.key) - 1
                # A wrong belief, such as "loose" for "lose", repeats: doubted uses say nothing.
                others -= max(0, self._doubts[doubt.key, rival] - _is_strong(doubt, rival))
                value += weight * usage_term(slip.kind, slip.terms, others, self.uses(rival))
            dialect, twin = (
                doubt.model.dialects.get(rival, (0, "")) if slip.kind == "typo" else (0, "")
            )
            if dialect and dialect == -self.habits[1]:
                rival, slip = twin, slip._replace(rival=twin)
            odds[rival], slips[rival] = value, slip
        return replace(doubt, odds=odds, slips=slips)


def usage_term(kind: str, terms: Mapping[str, float], others: int, of_rival: int) -> float:
    """The log of how much more than usual the document uses the written word, against its rival.

    It is never below 0: usage can excuse a word, but not accuse it.
    """
    if kind == "typo":
        return 0.0 if terms["well_known"] else math.log1p(others)
    usual = _PRIOR_TOKENS * math.exp(terms["rarity"])
    for_rival = math.log1p(of_rival / (usual * math.exp(terms["commoner"])))
    return max(0.0, math.log1p(others / usual) - for_rival)


def is_weighed(written: str, rival: str) -> bool:
    """One word against one. A writer needs both "who's" and "whose", so not those."""
    return written.isalpha() and rival.isalpha()


def words_weighed(doubt: Doubt) -> set[str]:
    """The words whose usage bears on this doubt."""
    return {doubt.key, *(rival for rival in doubt.odds if _weight(doubt, rival))}


def _weight(doubt: Doubt, rival: str) -> float:
    kind = doubt.slips[rival].kind
    return doubt.scale.weight(kind, "usage") if is_weighed(doubt.key, rival) else 0.0


def _words(passages: Iterable[ScoredPassage]) -> Iterator[str]:
    return chain.from_iterable(passage.keys for passage in passages)


def _strong_doubts(passages: Iterable[ScoredPassage]) -> Iterator[tuple[str, str]]:
    doubts = (doubt for passage in passages for doubt in passage.doubts)
    return ((s.key, rival) for s in doubts for rival in s.odds if _is_strong(s, rival))


def _is_strong(doubt: Doubt, rival: str) -> bool:
    is_word = doubt.slips[rival].kind != "typo" and bool(_weight(doubt, rival))
    return is_word and doubt.odds[rival] >= doubt.scale.thresholds["normal"]


def _exchange(counts: Counter[_Item], gone: Iterable[_Item], new: Iterable[_Item]) -> list[_Item]:
    """Entries that reach zero go, or every half-typed word would stay for ever."""
    difference = Counter(new)
    difference.subtract(gone)
    changed = [item for item, change in difference.items() if change]
    for item in changed:
        if count := counts.pop(item, 0) + difference[item]:
            counts[item] = count
    return changed
