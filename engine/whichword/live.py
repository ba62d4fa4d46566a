"""Check successive versions of one document, scoring only the passages that changed."""

from whichword.checker import Checker
from whichword.findings import Finding
from whichword.formats import ProseReader
from whichword.neural import Question
from whichword.scoring import ScoredPassage, Suspect
from whichword.text.long_passages import in_parts
from whichword.usage import Usage

# A written word and its rival, with the words on one side of them.
_Landmark = tuple[str, str, str, str]


class LiveDocument:
    """For one thread at a time. Its findings always equal those of a fresh check."""

    def __init__(self, checker: Checker, format: str) -> None:
        self.questions: list[Question] = []
        """What the last check would like the second opinion to answer. It never waits for it."""
        self._judge = checker.judge
        self._reader = ProseReader(format)
        self._scored: dict[str, ScoredPassage] = {}
        self._usage = Usage()
        self._last_answers: dict[_Landmark, float] = {}

    def check(self, text: str) -> list[Finding]:
        prose = in_parts(self._reader.read(text))
        self._rescore([passage.text for _, passage in prose.passages])
        self.questions = []
        earlier, self._last_answers = self._last_answers, {}
        return self._judge.findings(
            text, prose, self._scored, self._usage, lambda s, q: self._answer(s, q, earlier)
        )

    def _rescore(self, texts: list[str]) -> None:
        added = self._judge.score([text for text in texts if text not in self._scored])
        for text in self._scored.keys() - texts:
            self._usage.remove(self._scored.pop(text))
        for passage in added.values():
            self._usage.add(passage)
        self._scored |= added

    def _answer(
        self, suspect: Suspect, question: Question, earlier: dict[_Landmark, float]
    ) -> float | None:
        """While the words around a question are edited, its last answer stands: no flicker."""
        before, _, after = suspect.nearby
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
