"""Text in, findings out."""

from collections.abc import Iterable, Sequence
from itertools import permutations

from whichword.errors import WhichwordError
from whichword.findings import Finding
from whichword.formats import ProseReader
from whichword.judge import Judge
from whichword.methods.base import SENSITIVITIES, Model, Sensitivity
from whichword.models.store import load_model
from whichword.neural import SecondOpinion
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
    ) -> None:
        if sensitivity not in SENSITIVITIES:
            raise WhichwordError(f"sensitivity is low, normal or high, not {sensitivity!r}")
        if isinstance(ignore_words, str):
            raise WhichwordError(f"ignore_words is a list of words, such as [{ignore_words!r}]")
        models = [load_model(m) if isinstance(m, str) else m for m in (model, *extra_models)]
        if second_opinion and models[0].method != "fitted":
            raise WhichwordError("the second opinion works only with the default model")
        self.judge = Judge(
            models=models,
            sensitivity=sensitivity,
            ignored_words=frozenset(map(fold, ignore_words)),
            ignored_pairs=frozenset(
                pair for words in ignore_pairs for pair in permutations(map(fold, words), 2)
            ),
            second_opinion=second_opinion,
        )

    def check(self, text: str, format: str = "text") -> list[Finding]:
        """The words that are probably not the ones meant, in the order of the text."""
        return self.judge.check_all([(text, ProseReader(format).read(text))])[0]

    def explain(self, text: str, format: str = "text") -> list[Finding]:
        """Every word that has rivals, right or wrong, with all of them as its suggestions."""
        return self.judge.weigh_every_word(text, ProseReader(format).read(text))
