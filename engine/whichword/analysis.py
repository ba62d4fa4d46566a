"""The one way in for the commands, the server and the API: check a text, check many, keep a live
document, or explain."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from whichword.checking.decide import Decided, IgnoreLists, decide
from whichword.checking.live import LiveDocument
from whichword.checking.placed_findings import PlacedFindings
from whichword.checking.placing import PLAUSIBLE, finding_at, guarded, placed_doubts, surest
from whichword.checking.review import Review, Wanted
from whichword.checking.scoring import ScoredPassage, Scorer
from whichword.checking.usage import Usage
from whichword.errors import ModelError, WhichwordError
from whichword.findings import Finding
from whichword.formats import DamagedError, ProseReader, check_patterns
from whichword.kinds import KINDS
from whichword.models.base import SENSITIVITIES, Model, Sensitivity
from whichword.models.fitted.model import FittedModel
from whichword.models.opinion.questions import Request, SecondOpinion
from whichword.store.named import load_model, model_path
from whichword.store.opinions import download_size, is_downloaded, load_second_opinion
from whichword.text.long_passages import in_parts
from whichword.text.prose import Passage, Prose

__all__ = [
    "NOT_LOADED",
    "Analysis",
    "DamagedError",
    "Document",
    "LiveDocument",
    "Model",
    "ModelError",
    "PlacedFindings",
    "Request",
    "SecondOpinion",
    "download_size",
    "is_downloaded",
    "load_second_opinion",
    "model_path",
]

NOT_LOADED = SecondOpinion(lambda _: ())
"""Stands in while the real one loads. It has read nothing, so what it may overrule waits."""

# A server keeps the most memory that it has ever needed.
_LIVE_BATCH_CHARACTERS = 50_000


class Document(NamedTuple):
    text: str
    prose: Prose
    changed: Sequence[tuple[int, int]] | None = None
    """If given, the second opinion reads only the sentences that touch these spans."""


class Analysis:
    """Loads its models once. It never changes afterwards, so threads may share it."""

    def __init__(
        self,
        model: str | Model = "default",
        *,
        sensitivity: Sensitivity = "normal",
        ignore_words: Iterable[str] = (),
        ignore_pairs: Iterable[Sequence[str]] = (),
        ignore_kinds: Iterable[str] = (),
        ignore_patterns: Iterable[str] = (),
        strings: bool = False,
        extra_models: Iterable[str | Model] = (),
        second_opinion: SecondOpinion | None = None,
    ) -> None:
        if sensitivity not in SENSITIVITIES:
            raise WhichwordError(f"sensitivity is low, normal or high, not {sensitivity!r}")
        if isinstance(ignore_words, str):
            raise WhichwordError(f"ignore_words is a list of words, such as [{ignore_words!r}]")
        check_patterns(patterns := tuple(ignore_patterns))
        ignored = IgnoreLists(ignore_words, ignore_pairs, ignore_kinds)
        if unknown := sorted(ignored.kinds.difference(KINDS)):
            raise WhichwordError(f"the kinds of slip are {', '.join(KINDS)}, not {unknown[0]!r}")
        models = [load_model(m) if isinstance(m, str) else m for m in (model, *extra_models)]
        self.second_opinion = second_opinion
        review = _review(models[0], second_opinion) if second_opinion else None
        self._scorer = Scorer(models, sensitivity, "typo" not in ignored.kinds, review)
        self._decide = partial(decide, sensitivity=sensitivity, ignored=ignored)
        self._reader = partial(ProseReader, strings=strings, ignore_patterns=patterns)

    def read(self, text: str, format: str) -> Document:
        return Document(text, self._reader(format).read(text))

    def check(self, text: str, format: str) -> list[Finding]:
        return self.check_many([self.read(text, format)])[0]

    def check_many(
        self, documents: Sequence[Document], progress: Callable[[float], None] = lambda done: None
    ) -> list[list[Finding]]:
        """Much quicker than checking small ones one by one. `progress` is the second opinion's."""
        documents = [document._replace(prose=in_parts(document.prose)) for document in documents]
        scored = self._scorer.score(p.text for d in documents for _, p in d.prose.passages)
        if review := self._scorer.review:
            wanted = [pair for document in documents for pair in _wanted(document, scored)]
            answers = review.opinion.answer((request for _, request in wanted), progress)
            scorer = replace(self._scorer, review=review.knowing(answers))
            scored |= scorer.score(text for text, _ in wanted)
        return [surest(self._findings(document, scored)) for document in documents]

    def live(self, format: str) -> LiveDocument:
        scorer = replace(self._scorer, batch_characters=_LIVE_BATCH_CHARACTERS)
        return LiveDocument(self._reader(format), scorer, self._decide)

    def explain(self, text: str, format: str) -> list[Finding]:
        """Every word that has rivals, right or wrong, with all of them as its suggestions."""
        prose = in_parts(self.read(text, format).prose)
        scorer = replace(self._scorer, sensitivity=None, review=None)
        scored = scorer.score(passage.text for _, passage in prose.passages)
        usage = Usage.of(prose, scored)
        weighed = (
            finding_at(text, Decided(usage.applied(doubt)), passage, base, usage, 0)
            for doubt, passage, base in placed_doubts(prose, scored)
        )
        return sorted(filter(None, weighed), key=lambda finding: finding.start)

    def _findings(
        self, document: Document, scored: Mapping[str, ScoredPassage]
    ) -> Iterator[Finding]:
        text, prose, _ = document
        usage = Usage.of(prose, scored)
        for doubt, passage, base in placed_doubts(prose, scored):
            decided = self._decide(doubt, usage, passage.is_string)
            if decided and (found := finding_at(text, decided, passage, base, usage, PLAUSIBLE)):
                yield guarded(found, passage, prose)


def _review(model: Model, opinion: SecondOpinion) -> Review:
    """A model that was not calibrated for this second opinion borrows the bundled weights."""
    if not isinstance(model, FittedModel):
        raise WhichwordError("the second opinion works only with the default model")
    calibrated = model if opinion.term in model.opinions else load_model("default")
    assert isinstance(calibrated, FittedModel)
    return Review(model, opinion, calibrated.opinions[opinion.term])


def _wanted(
    document: Document, scored: Mapping[str, ScoredPassage]
) -> Iterator[tuple[str, Request]]:
    for base, passage in document.prose.passages:
        for wanted in scored[passage.text].wanted:
            if document.changed is None or _touches(wanted, passage, base, document.changed):
                yield passage.text, wanted.request


def _touches(wanted: Wanted, passage: Passage, base: int, spans: Sequence[tuple[int, int]]) -> bool:
    offsets = range(max(wanted.start, 0), wanted.end)
    first, last = (
        next(filter(None, (passage.source_span(at, at + 1) for at in inward)), None)
        for inward in (offsets, reversed(offsets))
    )
    return bool(
        first and last and any(a < base + last[1] and base + first[0] < b for a, b in spans)
    )
