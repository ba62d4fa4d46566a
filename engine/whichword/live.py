"""Check successive versions of one document, scoring only the passages that changed."""

from whichword.checker import Checker
from whichword.findings import Finding
from whichword.formats import ProseReader
from whichword.neural import Question
from whichword.scoring import ScoredPassage, Suspect
from whichword.text.long_passages import in_parts, is_long
from whichword.text.prose import Prose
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
        self._known: set[str] = set()
        self._doubted: dict[str, ScoredPassage] = {}
        self._usage = Usage()
        self._last_answers: dict[_Landmark, float] = {}

    def check(self, text: str) -> list[Finding]:
        prose = self._rescore(self._reader.read(text))
        self.questions = []
        earlier, self._last_answers = self._last_answers, {}
        return self._judge.findings(
            text, prose, self._doubted, self._usage, lambda s, q: self._answer(s, q, earlier)
        )

    def _rescore(self, prose: Prose) -> Prose:
        """Each pass over all the passages slows every keystroke, so few are made."""
        texts = {passage.text for _, passage in prose.passages}
        new = texts - self._known
        if any(map(is_long, new)):
            prose = in_parts(prose)
            texts = {passage.text for _, passage in prose.passages}
            new = texts - self._known
        added = self._judge.score(sorted(new))
        for text in self._known - texts:
            self._usage.remove(self._scored.pop(text))
            self._doubted.pop(text, None)
        for text, passage in added.items():
            self._usage.add(passage)
            if passage.suspects:
                self._doubted[text] = passage
        self._scored |= added
        self._known = texts
        return prose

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
