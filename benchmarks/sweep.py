"""Check texts at many thresholds at once."""

from whichword import Checker
from whichword.formats import ProseReader


def sweep(model, texts, thresholds, opinion=None):
    """For each threshold, the findings in each text. The texts are scored only once."""
    judge = Checker(model, sensitivity="low", second_opinion=opinion).judge
    saved = dict(model.thresholds)
    model.thresholds = saved | {"low": min(thresholds)}
    scored = judge.score_all([(text, ProseReader("text").read(text)) for text in texts])

    def findings(threshold, answers):
        model.thresholds = saved | {"low": threshold}
        return judge.findings(scored, answers)

    questions = []
    findings(max(thresholds), lambda _, question: questions.append(question))
    answered = opinion.answer(questions) if opinion else {}
    results = {t: findings(t, lambda _, question: answered[question]) for t in thresholds}
    model.thresholds = saved
    return results
