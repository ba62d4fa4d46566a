"""Check successive versions of one document, with work only where an edit has an effect."""

from collections import Counter
from collections.abc import Iterator
from functools import partial

import numpy as np

from whichword.checking.doubts import Doubt
from whichword.checking.judge import Judge
from whichword.checking.placed_findings import PlacedFindings
from whichword.checking.placing import is_open
from whichword.checking.scoring import ScoredPassage
from whichword.checking.sites import Site, Sites
from whichword.checking.usage import Usage
from whichword.formats import ProseReader
from whichword.formats.blocks import Splice
from whichword.models.opinion.questions import Question
from whichword.text.arrays import Ints
from whichword.text.long_passages import in_parts
from whichword.text.prose import Passage, Prose


class LiveDocument:
    """For one thread at a time. With no question open, its findings equal a fresh check's."""

    def __init__(self, judge: Judge, format: str) -> None:
        self.questions: list[Question] = []
        """What the last check would like the second opinion to answer, latest edits first.
        It never waits for it."""
        self.undecided: Ints = np.zeros((0, 2), np.int64)
        """The span of each question. There is no finding there until it is answered."""
        self._judge = judge
        self._reader = ProseReader(format)
        self._copies: Counter[str] = Counter()
        self._scored: dict[str, ScoredPassage] = {}
        self._usage = Usage()
        self._sites = Sites()
        self._open: dict[int, Question] = {}

    def check(self, text: str, unchanged: tuple[int, int] = (0, 0)) -> PlacedFindings:
        """`unchanged` gives the lengths of a head and a tail known to be as in the last version."""
        prose, placed, splices = self._reader.revise(text, unchanged)
        sites, apostrophe = self._sites, self._usage.apostrophe_for("")
        added = [list(_parts(splice.added)) for splice in splices]
        due = sites.weighing(self._rescore(splices, added))
        for splice, parts in zip(splices, added, strict=True):
            for slot in sites.make_room(splice.at, len(splice.removed), len(splice.added)):
                due.discard(slot)
                self._open.pop(slot, None)
            due.update(
                sites.add(splice.at + number, Site(doubt, part))
                for number, part in parts
                for doubt in self._scored[part.text].doubts
                if all(part.source_span(*word) for word in doubt.words)
            )
        due.update(sites.muted_anew(placed.bases, prose.muted))
        if apostrophe != self._usage.apostrophe_for(""):
            due.update(sites.slots())
        if opinion := self._judge.second_opinion:
            due.update(slot for slot, q in self._open.items() if opinion.known(q) is not None)

        for slot in due:
            self._decide(text, prose, slot, sites.base(slot, placed.bases))
        waiting, self.undecided = sites.newest_first(list(self._open), placed.bases)
        self.questions = [self._open[slot] for slot in waiting]
        return sites.findings(placed.bases, prose)

    def _rescore(self, splices: list[Splice], added: list[list[tuple[int, Passage]]]) -> set[str]:
        """Returns the words whose usage has changed."""
        change = Counter(part.text for parts in added for _, part in parts)
        change.subtract(part.text for splice in splices for _, part in _parts(splice.removed))
        new = self._judge.score(sorted(text for text in change if text not in self._scored))
        self._scored |= new
        self._copies.update(change)
        gone = [text for text in change if not self._copies[text]]
        for text in gone:
            del self._copies[text]
        return self._usage.revise([self._scored.pop(text) for text in gone], new.values())

    def _decide(self, text: str, prose: Prose, slot: int, base: int) -> None:
        doubt, passage = self._sites[slot]
        self._open.pop(slot, None)
        finding = None
        if is_open(doubt, passage, base, prose):
            answers = partial(self._answer, slot)
            finding = self._judge.finding(text, doubt, passage, base, self._usage, answers)
        self._sites.settle(slot, base, finding)

    def _answer(self, slot: int, _: Doubt, question: Question) -> float | None:
        opinion = self._judge.second_opinion
        answer = opinion.known(question) if opinion else None
        if answer is None:
            self._open[slot] = question
        return answer


def _parts(passages: list[Passage]) -> Iterator[tuple[int, Passage]]:
    """Each with the number of the passage that it is a part of, or the whole of."""
    return iter(in_parts(Prose(list(enumerate(passages)), [])).passages)
