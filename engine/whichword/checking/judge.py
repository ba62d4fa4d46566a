"""Run a decision rule over whole documents: score their passages, decide, and place."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from whichword.checking.doubts import Doubt
from whichword.checking.placing import finding_at, guarded, placed_doubts, surest
from whichword.checking.scoring import ScoredPassage, score_passages
from whichword.checking.usage import Usage
from whichword.findings import Finding
from whichword.models.base import Model
from whichword.models.opinion.questions import Question, SecondOpinion
from whichword.text.long_passages import in_parts
from whichword.text.prose import Passage, Prose

_PLAUSIBLE = 0.03

Answers = Callable[[Doubt, Question], float | None]
"""The second opinion's answer, or None while there is none."""


@dataclass(frozen=True)
class ScoredDocument:
    text: str
    prose: Prose
    scored: dict[str, ScoredPassage]
    usage: Usage


@dataclass(frozen=True)
class Judge:
    decide: Callable[[Doubt, Usage, Answers], Doubt | None]
    """The doubt with its final odds, if it is to be flagged."""
    floors: Mapping[Model, float]
    """For each model, the log odds below which `decide` never flags."""
    second_opinion: SecondOpinion | None

    def score(self, texts: Sequence[str]) -> dict[str, ScoredPassage]:
        return score_passages(texts, self.floors)

    def finding(
        self, text: str, doubt: Doubt, passage: Passage, base: int, usage: Usage, answers: Answers
    ) -> Finding | None:
        decided = self.decide(doubt, usage, answers)
        return finding_at(text, decided, passage, base, usage, _PLAUSIBLE) if decided else None

    def score_all(self, documents: Sequence[tuple[str, Prose]]) -> list[ScoredDocument]:
        """Scoring documents together is much quicker than scoring small ones one by one."""
        documents = [(text, in_parts(prose)) for text, prose in documents]
        scored = self.score([p.text for _, prose in documents for _, p in prose.passages])
        return [
            ScoredDocument(text, prose, scored, Usage.of(prose, scored))
            for text, prose in documents
        ]

    def findings(
        self, documents: Sequence[ScoredDocument], answers: Answers
    ) -> list[list[Finding]]:
        return [surest(self._findings_in(document, answers)) for document in documents]

    def check_all(self, documents: Sequence[tuple[str, Prose]]) -> list[list[Finding]]:
        scored = self.score_all(documents)
        questions: list[Question] = []
        sure = self.findings(scored, lambda _, question: questions.append(question))
        if not self.second_opinion or not questions:
            return sure
        answered = self.second_opinion.answer(questions)
        return self.findings(scored, lambda _, question: answered[question])

    def weigh_every_word(self, text: str, prose: Prose) -> list[Finding]:
        prose = in_parts(prose)
        texts = [passage.text for _, passage in prose.passages]
        scored = score_passages(texts, dict.fromkeys(self.floors, -math.inf), every_word=True)
        usage = Usage.of(prose, scored)
        weighed = []
        for doubt, passage, base in placed_doubts(prose, scored):
            odds = {r: o + usage.shift(doubt, r) for r, o in doubt.odds.items()}
            weighed.append(finding_at(text, replace(doubt, odds=odds), passage, base, usage, 0))
        return sorted(filter(None, weighed), key=lambda finding: finding.start)

    def _findings_in(self, document: ScoredDocument, answers: Answers) -> Iterator[Finding]:
        text, prose, usage = document.text, document.prose, document.usage
        for doubt, passage, base in placed_doubts(prose, document.scored):
            if finding := self.finding(text, doubt, passage, base, usage, answers):
                yield guarded(finding, passage, prose)
