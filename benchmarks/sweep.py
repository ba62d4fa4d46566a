"""Check texts at many thresholds at once."""

from whichword import Checker
from whichword.formats import ProseReader
from whichword.text.long_passages import in_parts
from whichword.usage import Usage
from whichword.verdicts import places_of, surest


def sweep(model, texts, thresholds, opinion=None):
    """For each threshold, the findings in each text. The texts are scored only once."""
    judge = Checker(model, sensitivity="low", second_opinion=opinion).judge
    saved = dict(model.thresholds)
    documents = [(text, in_parts(ProseReader("text").read(text))) for text in texts]
    model.thresholds = saved | {"low": min(thresholds)}
    scored = judge.score([p.text for _, prose in documents for _, p in prose.passages])
    usages = [Usage.of(prose, scored) for _, prose in documents]

    def findings(threshold, answers):
        model.thresholds = saved | {"low": threshold}
        return [
            surest(judge.finding(text, at, usage, answers) for at in places_of(prose, scored))
            for (text, prose), usage in zip(documents, usages, strict=True)
        ]

    questions = []
    findings(max(thresholds), lambda _, question: questions.append(question))
    answered = opinion.answer(questions) if opinion else {}
    results = {t: findings(t, lambda _, question: answered[question]) for t in thresholds}
    model.thresholds = saved
    return results
