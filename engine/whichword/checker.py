"""Text in, findings out."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from whichword.checking.blend import ASKING_ODDS, question_about, weights_for
from whichword.checking.doubts import Doubt
from whichword.checking.judge import Answers, Judge
from whichword.checking.usage import MOST_SUPPORT, Usage
from whichword.errors import WhichwordError
from whichword.findings import KINDS, Finding
from whichword.formats import ProseReader
from whichword.models.base import SENSITIVITIES, Model, Sensitivity
from whichword.models.opinion.questions import SecondOpinion
from whichword.store.named import load_model
from whichword.text.words import fold


class Checker:
    """Loads its models once. It never changes afterwards, so threads may share it."""

    def __init__(
        self,
        model: str | Model = "default",
        *,
        sensitivity: Sensitivity = "normal",
        ignore_words: Iterable[str] = (),
        ignore_pairs: Iterable[Sequence[str]] = (),
        extra_models: Iterable[str | Model] = (),
        second_opinion: SecondOpinion | None = None,
        ignore_kinds: Iterable[str] = (),
    ) -> None:
        if sensitivity not in SENSITIVITIES:
            raise WhichwordError(f"sensitivity is low, normal or high, not {sensitivity!r}")
        if isinstance(ignore_words, str):
            raise WhichwordError(f"ignore_words is a list of words, such as [{ignore_words!r}]")
        self._ignored_kinds = frozenset(ignore_kinds)
        if unknown := sorted(self._ignored_kinds.difference(KINDS)):
            raise WhichwordError(f"the kinds of slip are {', '.join(KINDS)}, not {unknown[0]!r}")
        models = [load_model(m) if isinstance(m, str) else m for m in (model, *extra_models)]
        if second_opinion and models[0].method != "fitted":
            raise WhichwordError("the second opinion works only with the default model")
        self._sensitivity = sensitivity
        self._ignored_words = frozenset(map(fold, ignore_words))
        self._ignored_groups: dict[str, set[int]] = defaultdict(set)
        for number, words in enumerate(ignore_pairs):
            for word in words:
                self._ignored_groups[fold(word)].add(number)
        self._asks_about = models[0] if second_opinion else None
        self._opinion_name = second_opinion.name if second_opinion else ""
        self.judge = Judge(self._decide, {m: self._floor(m) for m in models}, second_opinion)

    def check(self, text: str, format: str = "text") -> list[Finding]:
        """The words that are probably not the ones meant, in the order of the text."""
        return self.judge.check_all([(text, ProseReader(format).read(text))])[0]

    def explain(self, text: str, format: str = "text") -> list[Finding]:
        """Every word that has rivals, right or wrong, with all of them as its suggestions."""
        return self.judge.weigh_every_word(text, ProseReader(format).read(text))

    def _decide(self, doubt: Doubt, usage: Usage, answers: Answers) -> Doubt | None:
        """Flag a word when the odds that the writer meant another pass the threshold."""
        odds = {
            rival: from_context + usage.shift(doubt, rival)
            for rival, from_context in doubt.odds.items()
            if not self._is_ignored(doubt, rival)
        }
        if not odds or (doubt.may_be_foreign and usage.is_multilingual):
            return None
        doubt = replace(doubt, odds=odds)
        best, threshold = doubt.best, doubt.model.thresholds[self._sensitivity]
        slip, is_flagged = doubt.slips[best], doubt.margin(best) >= threshold
        if doubt.model is not self._asks_about:
            return replace(doubt, is_sure=odds[best] >= slip.sure) if is_flagged else None

        weights = weights_for(self._opinion_name, slip.kind)
        if odds[best] < ASKING_ODDS[slip.kind]:
            return None
        if (answer := answers(doubt, question_about(doubt, best))) is None:
            return None
        blended = weights.blend(doubt, best, answer)
        if blended < threshold + weights.caution:
            return None
        return replace(
            doubt,
            odds={best: blended},
            second_opinion=not is_flagged,
            is_sure=is_flagged and answer > 0 and blended >= slip.sure,
        )

    def _is_ignored(self, doubt: Doubt, rival: str) -> bool:
        groups = self._ignored_groups
        return (
            doubt.slips[rival].kind in self._ignored_kinds
            or not self._ignored_words.isdisjoint((doubt.key, *doubt.key.split()))
            or not groups.get(doubt.key, set()).isdisjoint(groups.get(rival, ()))
        )

    def _floor(self, model: Model) -> float:
        lowest = (
            min(ASKING_ODDS.values())
            if model is self._asks_about
            else model.thresholds[self._sensitivity]
        )
        return lowest - (MOST_SUPPORT if model.usage_weight else 0)
