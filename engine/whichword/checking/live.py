"""Check successive versions of one document, with work only where an edit has an effect."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain, islice

import numpy as np

from whichword.checking.decide import Decided
from whichword.checking.doubts import Doubt
from whichword.checking.placed_findings import PlacedFindings
from whichword.checking.placing import PLAUSIBLE, finding_at, is_open
from whichword.checking.scoring import ScoredPassage, Scorer
from whichword.checking.sites import Site, Sites
from whichword.checking.usage import Usage
from whichword.formats import ProseReader
from whichword.formats.blocks import Splice
from whichword.models.opinion.questions import Request
from whichword.text.arrays import Ints
from whichword.text.long_passages import in_parts, is_long
from whichword.text.prose import Passage, PlacedPassages, Prose

# More than the second opinion reads between two checks, and more than a screen holds.
_MOST_WANTED, _MOST_IN_VIEW = 16, 100
# From these log odds a slip does not wait: the reader overruled none of 381 such in calibration.
_SHOWN_UNREAD = 5.0


class LiveDocument:
    """For one thread at a time. With nothing unread, its findings equal a fresh check's."""

    def __init__(
        self,
        reader: ProseReader,
        scorer: Scorer,
        decide: Callable[[Doubt, Usage, bool], Decided | None],
    ) -> None:
        self.wanted: list[Request] = []
        """What the second opinion should read next: what is in view, then where findings wait for
        it, then the rest. A check never waits for it, and uses what it has read by then."""
        self.unread = 0
        """How many more sentences it has to read."""
        self.unread_spans: Ints = np.zeros((0, 2), np.int64)
        """The blocks of the source that those are in, in order."""
        self.undecided: Ints = np.zeros((0, 2), np.int64)
        """The spans where there would be a finding, but the second opinion may overrule it."""
        self._reader, self._scorer, self._decide = reader, scorer, decide
        self._copies: Counter[str] = Counter()
        self._scored: dict[str, ScoredPassage] = {}
        self._usage = Usage()
        self._sites = Sites()
        self._waiting: set[int] = set()
        self._unread: dict[str, None] = {}
        self._asked_about: set[str] = set()

    def check(
        self, text: str, unchanged: tuple[int, int] = (0, 0), in_view: tuple[int, int] = (0, 0)
    ) -> PlacedFindings:
        """`unchanged` gives the lengths of a head and a tail known to be as in the last version."""
        prose, placed, splices = self._reader.revise(text, unchanged)
        sites, habits, answered = self._sites, self._usage.habits, self._answered()
        splices = [*splices, *_in_place(placed, answered)]
        added = [list(_parts(splice.added)) for splice in splices]
        due = sites.weighing(self._rescore(splices, added, answered))
        for splice, parts in zip(splices, added, strict=True):
            freed = sites.make_room(splice.at, len(splice.removed), len(splice.added))
            due.difference_update(freed)
            self._waiting.difference_update(freed)
            due.update(
                sites.add(splice.at + number, Site(doubt, part))
                for number, part in parts
                if part.text in self._scored
                for doubt in self._scored[part.text].doubts
                if all(part.source_span(*word) for word in doubt.words)
            )
        due.update(sites.muted_anew(placed.bases, prose.muted))
        if habits != self._usage.habits:
            due.update(sites.slots())

        for slot in due:
            self._settle(text, prose, slot, sites.base(slot, placed.bases))
        waiting, self.undecided = sites.newest_first(list(self._waiting), placed.bases)
        self.wanted = self._next_to_read(placed, in_view, waiting) if self._unread else []
        self.unread_spans = self._unread_blocks(placed, len(text))
        return sites.findings(placed.bases, prose)

    def _rescore(
        self, splices: list[Splice], added: list[list[tuple[int, Passage]]], answered: set[str]
    ) -> set[str]:
        """Returns the words whose usage has changed."""
        change = Counter(part.text for parts in added for _, part in parts)
        change.subtract(part.text for splice in splices for _, part in _parts(splice.removed))
        self._copies.update(change)
        gone = [text for text in change if not self._copies[text]]
        for text in gone:
            del self._copies[text]
        old = {text: self._scored.pop(text) for text in answered.union(gone) & self._scored.keys()}
        new = self._scorer.score(
            sorted(t for t in change if t in self._copies and t not in self._scored)
        )
        self._scored |= new
        for text in old:
            self._unread.pop(text, None)
            self._asked_about.discard(text)
        self._unread |= dict.fromkeys(text for text in change if text in new and new[text].wanted)
        self.unread += sum(len(p.wanted) for p in new.values()) - sum(
            len(p.wanted) for p in old.values()
        )
        return self._usage.revise(old.values(), new.values())

    def _settle(self, text: str, prose: Prose, slot: int, base: int) -> None:
        doubt, passage = self._sites[slot]
        decided = None
        if is_open(doubt, passage, base, prose):
            decided = self._decide(doubt, self._usage, passage.is_string)
        self._waiting.discard(slot)
        if decided and doubt.is_unread and doubt.slip.odds < _SHOWN_UNREAD:
            self._waiting.add(slot)
            decided = None
        finding = decided and finding_at(text, decided, passage, base, self._usage, PLAUSIBLE)
        self._sites.settle(slot, base, finding)

    def _answered(self) -> set[str]:
        """The passages of which the second opinion has read more."""
        if not (review := self._scorer.review):
            return set()
        return {
            text
            for text in self._asked_about
            if any(review.opinion.known(w.request) is not None for w in self._scored[text].wanted)
        }

    def _unread_blocks(self, placed: PlacedPassages, length: int) -> Ints:
        unread = self._unread
        numbers = [
            number
            for number, passage in enumerate(placed.passages if unread else ())
            if passage.text in unread
            or (is_long(passage.text) and any(p.text in unread for _, p in _parts([passage])))
        ]
        starts = placed.bases[numbers]
        ends = np.append(placed.bases, length)[placed.bases.searchsorted(starts, "right")]
        return np.stack([starts, ends], 1)

    def _next_to_read(
        self, placed: PlacedPassages, in_view: tuple[int, int], waiting: list[int]
    ) -> list[Request]:
        first, stop = placed.bases.searchsorted(in_view, "right").tolist()
        first = int(placed.bases.searchsorted(placed.bases[max(first - 1, 0)]))
        shown = {part.text: None for _, part in _parts(placed.passages[first:stop][:_MOST_IN_VIEW])}
        held = [(passage.text, doubt) for doubt, passage in map(self._sites.__getitem__, waiting)]
        in_order = chain(
            ((t, w) for t, d in held if t in shown for w in self._scored[t].wanted if w.covers(d)),
            ((text, wanted) for text in shown for wanted in self._scored[text].wanted),
            ((t, w) for t, doubt in held for w in self._scored[t].wanted if w.covers(doubt)),
            ((text, wanted) for text in self._unread for wanted in self._scored[text].wanted),
        )
        chosen = list(islice(in_order, _MOST_WANTED))
        self._asked_about.update(text for text, _ in chosen)
        return list(dict.fromkeys(wanted.request for _, wanted in chosen))


def _in_place(placed: PlacedPassages, texts: set[str]) -> list[Splice]:
    """Splices that exchange the passages with these texts, or with such parts, for themselves."""
    return [
        Splice(at, [passage], [passage])
        for at, passage in enumerate(placed.passages if texts else ())
        if passage.text in texts or is_long(passage.text)
    ]


def _parts(passages: list[Passage]) -> Iterator[tuple[int, Passage]]:
    """Each with the number of the passage that it is a part of, or the whole of."""
    return iter(in_parts(Prose(list(enumerate(passages)), [])).passages)
