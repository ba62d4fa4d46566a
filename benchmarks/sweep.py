"""Check texts at many thresholds at once."""

from copy import copy

from whichword import Checker
from whichword.formats import ProseReader


def sweep(model, texts, thresholds, opinion=None):
    """For each threshold, the findings in each text. The texts are scored only once."""
    model = copy(model)
    saved = dict(model.thresholds)
    model.thresholds = saved | {"low": min(thresholds)}
    judge = Checker(model, sensitivity="low", second_opinion=opinion).judge
    scored = judge.score_all([(text, ProseReader("text").read(text)) for text in texts])
    questions = []
    judge.findings(scored, lambda _, question: questions.append(question))
    answered = opinion.answer(questions) if opinion else {}
    results = {}
    for threshold in thresholds:
        model.thresholds = saved | {"low": threshold}
        results[threshold] = judge.findings(scored, lambda _, question: answered[question])
    return results
