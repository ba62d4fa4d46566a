"""Text in, findings out: the public face of `analysis.Analysis`."""

from collections.abc import Iterable, Sequence

from whichword.analysis import Analysis, Model, SecondOpinion
from whichword.findings import Finding
from whichword.models.base import Sensitivity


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
        ignore_patterns: Iterable[str] = (),
        strings: bool = False,
    ) -> None:
        self._analysis = Analysis(
            model,
            sensitivity=sensitivity,
            ignore_words=ignore_words,
            ignore_pairs=ignore_pairs,
            ignore_kinds=ignore_kinds,
            ignore_patterns=ignore_patterns,
            strings=strings,
            extra_models=extra_models,
            second_opinion=second_opinion,
        )

    def check(self, text: str, format: str = "text") -> list[Finding]:
        """The words that are probably not the ones meant, in the order of the text."""
        return self._analysis.check(text, format)

    def explain(self, text: str, format: str = "text") -> list[Finding]:
        """Every word that has rivals, right or wrong, with all of them as its suggestions."""
        return self._analysis.explain(text, format)
