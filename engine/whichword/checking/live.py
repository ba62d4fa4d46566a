"""Check successive versions of one document, scoring only the passages that changed."""

from dataclasses import replace
from functools import partial

from whichword.checking.doubts import Doubt
from whichword.checking.judge import Judge
from whichword.checking.placing import guarded, placed_doubts, surest
from whichword.checking.scoring import ScoredPassage
from whichword.checking.usage import Usage, words_weighed
from whichword.findings import Finding
from whichword.formats import ProseReader
from whichword.models.opinion.questions import Question
from whichword.text.long_passages import in_parts, is_long
from whichword.text.prose import Passage, Prose

# A written word and its rival, with the words on one side of them.
_Landmark = tuple[str, str, str, str]


class LiveDocument:
    """For one thread at a time. Its findings always equal those of a fresh check."""

    def __init__(self, judge: Judge, format: str) -> None:
        self.questions: list[Question] = []
        """What the last check would like the second opinion to answer. It never waits for it."""
        self._judge = judge
        self._reader = ProseReader(format)
        self._scored: dict[str, ScoredPassage] = {}
        self._known: set[str] = set()
        self._doubted: dict[str, ScoredPassage] = {}
        self._usage = Usage()
        self._last_answers: dict[_Landmark, float] = {}
        self._asked: set[Doubt] = set()
        self._settled: dict[Doubt, tuple[Passage, int, Finding | None]] = {}
        """Outcomes that needed no second opinion, and stand until their words' usage changes."""

    def check(self, text: str) -> list[Finding]:
        apostrophe = self._usage.apostrophe_for("")
        prose, recounted = self._rescore(self._reader.read(text))
        settled = self._settled if apostrophe == self._usage.apostrophe_for("") else {}
        answers = partial(self._answer, earlier=self._last_answers)
        self.questions, self._last_answers, self._settled, self._asked = [], {}, {}, set()

        findings = []
        for doubt, passage, base in placed_doubts(prose, self._doubted):
            was_in, was_at, finding = settled.get(doubt, (None, 0, None))
            if was_in is not passage or not recounted.isdisjoint(words_weighed(doubt)):
                finding = self._judge.finding(text, doubt, passage, base, self._usage, answers)
            elif finding and (move := base - was_at):
                finding = replace(finding, start=finding.start + move, end=finding.end + move)
            if doubt not in self._asked:
                self._settled[doubt] = passage, base, finding
            findings.append(finding and guarded(finding, passage, prose))
        return surest(findings)

    def _rescore(self, prose: Prose) -> tuple[Prose, set[str]]:
        """The prose as it was scored, and the words whose usage has changed."""
        # Each pass over all the passages slows every keystroke, so few are made.
        texts = {passage.text for _, passage in prose.passages}
        new = texts - self._known
        if any(map(is_long, new)):
            prose = in_parts(prose)
            texts = {passage.text for _, passage in prose.passages}
            new = texts - self._known
        added = self._judge.score(sorted(new))
        gone = []
        for text in self._known - texts:
            gone.append(self._scored.pop(text))
            self._doubted.pop(text, None)
        self._scored |= added
        self._doubted |= {text: passage for text, passage in added.items() if passage.doubts}
        self._known = texts
        return prose, self._usage.revise(gone, added.values())

    def _answer(
        self, doubt: Doubt, question: Question, earlier: dict[_Landmark, float]
    ) -> float | None:
        """While the words around a question are edited, its last answer stands: no flicker."""
        self._asked.add(doubt)
        before, _, after = doubt.nearby
        landmarks = [
            (before, question.written, question.rival, ""),
            ("", question.written, question.rival, after),
        ]
        opinion = self._judge.second_opinion
        answer = opinion.known(question) if opinion else None
        if answer is None:
            self.questions.append(question)
            answer = next((earlier[mark] for mark in landmarks if mark in earlier), None)
        if answer is not None:
            self._last_answers |= dict.fromkeys(landmarks, answer)
        return answer
