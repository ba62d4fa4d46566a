"""The decision rule: which of the models' doubts become findings."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from whichword.findings import Finding
from whichword.methods.base import Model, Sensitivity
from whichword.neural import Question, SecondOpinion
from whichword.neural.blend import ASKING_ODDS, SURE_ODDS, blended_odds, question_about
from whichword.scoring import ScoredPassage, Suspect, score_passages
from whichword.text.long_passages import in_parts
from whichword.text.prose import Prose
from whichword.usage import MOST_SUPPORT, Usage
from whichword.verdicts import Place, Verdict, finding_at, places_of, surest

_PLAUSIBLE = 0.03

Answers = Callable[[Suspect, Question], float | None]
"""The second opinion's answer, or None while there is none."""


@dataclass(frozen=True)
class ScoredDocument:
    text: str
    prose: Prose
    scored: dict[str, ScoredPassage]
    usage: Usage


@dataclass(frozen=True)
class Judge:
    models: Sequence[Model]
    sensitivity: Sensitivity
    ignored_words: frozenset[str]
    ignored_pairs: frozenset[tuple[str, str]]
    second_opinion: SecondOpinion | None

    def decide(self, suspect: Suspect, usage: Usage, answers: Answers) -> Verdict | None:
        """Flag a word when the odds that the writer meant another pass the threshold."""
        odds = {
            rival: from_context + usage.shift(suspect, rival)
            for rival, from_context in suspect.odds.items()
            if (suspect.key, rival) not in self.ignored_pairs
        }
        if not odds or suspect.key in self.ignored_words:
            return None
        best = max(odds, key=odds.__getitem__)
        threshold = suspect.model.thresholds[self.sensitivity]
        if not self._asks_about(suspect.model) or odds[best] >= max(threshold, SURE_ODDS):
            return Verdict(odds) if odds[best] >= threshold else None
        if odds[best] < ASKING_ODDS:
            return None
        answer = answers(suspect, question_about(suspect, best))
        if answer is None:
            return None
        blended = blended_odds(odds[best], answer, suspect.model.slip_prior(suspect.key, best))
        return Verdict({best: blended}, True) if blended >= threshold else None

    def score(self, texts: Sequence[str]) -> dict[str, ScoredPassage]:
        floors = {
            model: (ASKING_ODDS if self._asks_about(model) else model.thresholds[self.sensitivity])
            - (MOST_SUPPORT if model.usage_weight else 0)
            for model in self.models
        }
        return score_passages(texts, floors)

    def finding(self, text: str, place: Place, usage: Usage, answers: Answers) -> Finding | None:
        verdict = self.decide(place.suspect, usage, answers)
        return finding_at(text, place, verdict, usage, _PLAUSIBLE) if verdict else None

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
        return [
            surest(
                self.finding(d.text, at, d.usage, answers) for at in places_of(d.prose, d.scored)
            )
            for d in documents
        ]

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
        scored = score_passages(texts, dict.fromkeys(self.models, -math.inf), every_word=True)
        usage = Usage.of(prose, scored)
        weighed = []
        for place in places_of(prose, scored):
            suspect = place.suspect
            odds = {r: o + usage.shift(suspect, r) for r, o in suspect.odds.items()}
            weighed.append(finding_at(text, place, Verdict(odds), usage, 0))
        return sorted(weighed, key=lambda finding: finding.start)

    def _asks_about(self, model: Model) -> bool:
        return self.second_opinion is not None and model is self.models[0]
