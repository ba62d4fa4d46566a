"""The doubts of an open document at their places, in arrays, so that no edit visits them all."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from whichword.checking.doubts import Doubt
from whichword.checking.placed_findings import PlacedFindings
from whichword.checking.placing import guarded, surest
from whichword.checking.usage import words_weighed
from whichword.findings import Finding
from whichword.text.arrays import Bools, Ints
from whichword.text.prose import Passage, Prose

# The rows of the table. Offsets count from the base of the passage, which is known by its number.
_PASSAGE, _AGE, _SPLICE, _FIRST, _LAST, _MUTING, _START, _END = range(8)
_NONE = -1
_PARTLY_MUTED = 2


class Site(NamedTuple):
    doubt: Doubt
    passage: Passage


class Sites:
    """Each has a slot, which it keeps for as long as its passage stands."""

    def __init__(self) -> None:
        self._table = np.zeros((8, 0), np.int64)
        self._findings = np.zeros(0, object)
        self._passages = np.zeros(0, object)
        self._doubts: dict[int, Doubt] = {}
        self._free: list[int] = []
        self._by_word: defaultdict[str, set[int]] = defaultdict(set)
        self._ages, self._splices = count(), 0

    def __getitem__(self, slot: int) -> Site:
        return Site(self._doubts[slot], self._passages[slot])

    def slots(self) -> Iterable[int]:
        return self._doubts.keys()

    def base(self, slot: int, bases: Ints) -> int:
        return int(bases[self._table[_PASSAGE, slot]])

    def weighing(self, words: Iterable[str]) -> set[int]:
        """Those whose odds depend on the usage of one of the words."""
        return set[int]().union(*(self._by_word.get(word, ()) for word in words))

    def make_room(self, at: int, removed: int, added: int) -> list[int]:
        """Some passages give way to others. Returns the slots that this frees."""
        numbers = self._table[_PASSAGE]
        freed: list[int] = np.flatnonzero((numbers >= at) & (numbers < at + removed)).tolist()
        numbers[numbers >= at + removed] += added - removed
        self._table[:, freed] = _NONE
        self._findings[freed] = self._passages[freed] = None
        for slot in freed:
            for word in words_weighed(self._doubts.pop(slot)):
                self._by_word[word].discard(slot)
        self._free += freed
        self._splices += 1
        return freed

    def add(self, passage_number: int, site: Site) -> int:
        if not self._free:
            self._grow()
        slot, (doubt, passage) = self._free.pop(), site
        spans = [span for word in doubt.words if (span := passage.source_span(*word))]
        first, last = min(spans)[0], max(spans)[1]
        self._table[:_START, slot] = passage_number, next(self._ages), self._splices, first, last, 0
        self._doubts[slot], self._passages[slot] = doubt, passage
        for word in words_weighed(doubt):
            self._by_word[word].add(slot)
        return slot

    def settle(self, slot: int, base: int, finding: Finding | None) -> None:
        self._findings[slot] = finding
        self._table[_START:, slot] = (
            (finding.start - base, finding.end - base) if finding else _NONE
        )

    def muted_anew(self, bases: Ints, muted: Sequence[tuple[int, int]]) -> list[int]:
        """Those that directives may have muted, or let speak, since the last call."""
        slots = np.flatnonzero(self._table[_MUTING] >= (0 if muted else 1))
        table = self._table[:, slots]
        spans = table[_FIRST : _LAST + 1] + bases[table[_PASSAGE]]
        first, last = np.searchsorted(np.ravel(muted), spans, "right")
        muting = self._table[_MUTING, slots] = np.where(first == last, first % 2, _PARTLY_MUTED)
        changed: list[int] = slots[(muting != table[_MUTING]) | (first != last)].tolist()
        return changed

    def newest_first(self, slots: list[int], bases: Ints) -> tuple[list[int], Ints]:
        """With their spans. Those of one edit are in the order of the text."""
        table = self._table[:, slots]
        order = np.lexsort((table[_AGE], -table[_SPLICE]))
        spans = table[_FIRST : _LAST + 1] + bases[table[_PASSAGE]]
        return [slots[index] for index in order.tolist()], spans.T[order]

    def findings(self, bases: Ints, prose: Prose) -> PlacedFindings:
        slots = np.flatnonzero(self._table[_END] != _NONE)
        table = self._table[:, slots]
        starts, ends = table[_START:] + bases[table[_PASSAGE]]
        order = np.lexsort((table[_AGE], ends, starts))
        slots, starts, ends = slots[order], starts[order], ends[order]
        passages = self._passages[slots]

        def guard(finding: Finding) -> Finding:
            """Left until a finding is taken out, as it may search the whole text for links."""
            at = starts.searchsorted(finding.start)
            return guarded(finding, passages[at], prose) if at < len(starts) else finding

        found = PlacedFindings(starts, ends, self._findings[slots], guard)
        overlaps = starts[1:] < np.maximum.accumulate(ends)[:-1]
        if not overlaps.any():
            return found
        is_rival: Bools = np.append(overlaps, False) | np.append(False, overlaps)
        return found[~is_rival].joined(PlacedFindings.of(surest(found[is_rival])))

    def _grow(self) -> None:
        size = len(self._findings)
        more = max(size, 16)
        self._table = np.pad(self._table, ((0, 0), (0, more)), constant_values=_NONE)
        self._findings = np.append(self._findings, np.full(more, None))
        self._passages = np.append(self._passages, np.full(more, None))
        self._free += range(size + more - 1, size - 1, -1)
