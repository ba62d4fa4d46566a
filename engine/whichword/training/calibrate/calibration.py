"""From a model, fixes and clean text to the same model with fitted weights."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

from whichword.errors import WhichwordError
from whichword.models.file import ModelFile
from whichword.models.fitted.regression import CAUTIONS, ByKind
from whichword.models.opinion.questions import SecondOpinion
from whichword.store.progress import Progress
from whichword.text.tokens import tokenise
from whichword.training.calibrate.cuts import Traffic, fit_cuts
from whichword.training.calibrate.observing import (
    Looker,
    Observations,
    by_itself,
    observe,
    with_opinion,
    without_sightings,
)
from whichword.training.calibrate.samples import FOLDS, Sample, fix_samples
from whichword.training.calibrate.weighing import fit_weights
from whichword.training.fitted.slips.rates import TOKENS_PER_SWAP
from whichword.training.fixes import Fix

_TRAFFIC_CHARACTERS = 700_000


class Calibration:
    def __init__(self, fixes: Sequence[Fix], clean: Sequence[Sample], progress: Progress) -> None:
        self._fixes, self._clean, self._progress = fixes, clean, progress

    def of_model(self, file: ModelFile, thresholds: Mapping[str, float]) -> ModelFile:
        """A kind of which there are too few fixes keeps the weights that it had."""
        seen, clean_weight = self.observed(file, self._fixes, by_itself)
        weights = _shifted(fit_weights(seen, clean_weight), thresholds)
        if "swap" not in weights:
            raise WhichwordError("there are too few swaps among the fixes to calibrate on")
        texts = [sample.text for sample in self._clean]
        texts = texts[:: 1 + sum(map(len, texts)) // _TRAFFIC_CHARACTERS]
        slips, old = seen.where(seen.is_true), file.metadata
        traffic = Traffic(file, texts, _draft_tokens(fix_samples(self._fixes)))
        cuts = fit_cuts(slips, traffic, weights, thresholds)
        fitted = {"weights": {**old["weights"], **weights}, "cuts": {**old["cuts"], **cuts}}
        return replace(file, metadata=old | fitted | {"thresholds": thresholds})

    def of_opinion(
        self,
        file: ModelFile,
        opinion: SecondOpinion,
        learned: Sequence[str],
        thresholds: Mapping[str, float],
    ) -> ModelFile:
        """`learned` are the sources whose fixes the second opinion was trained on."""
        fixes = [fix for fix in self._fixes if fix.source not in learned and fix.kind != "typo"]
        fitted = fit_weights(*self.observed(file, fixes, lambda file: with_opinion(file, opinion)))
        own, fitted = file.metadata["weights"], _shifted(fitted, thresholds)
        weights = own | {kind: _with_own_spelt_out(fitted[kind], own[kind]) for kind in fitted}
        stored = {"weights": weights, "thresholds": thresholds}
        opinions = file.metadata["opinions"] | {opinion.term: stored}
        return replace(file, metadata=file.metadata | {"opinions": opinions})

    def observed(
        self, file: ModelFile, fixes: Sequence[Fix], looker: Callable[[ModelFile], Looker]
    ) -> tuple[Observations, float]:
        """Each source is seen by a model whose rates have not counted its slips."""
        samples, parts, done = list(fix_samples(fixes)), [], 0

        def advance(count: int) -> None:
            nonlocal done
            self._progress(
                "Looking at the slips", (done := done + count) / (len(samples) + len(self._clean))
            )

        for fold in range(FOLDS):
            if own := [sample for sample in samples if sample.fold == fold]:
                unbiased = without_sightings(file, self._fixes, fold)
                parts.append(observe(looker(unbiased), own, advance))
        parts.append(observe(looker(file), self._clean, advance))
        tokens = len(tokenise([s.text for s in [*samples, *self._clean] if not s.fix]))
        return Observations.joined(parts), _draft_tokens(samples) / tokens


def _shifted(weights: ByKind, thresholds: Mapping[str, float]) -> ByKind:
    """A kind's own threshold goes into its offset, so that one floor serves all in checking."""
    shifts = {kind: by for kind, by in thresholds.items() if kind not in CAUTIONS}
    return {
        kind: {**own, "offset": round(own["offset"] - shifts.get(kind, 0), 3)}
        for kind, own in weights.items()
    }


def _with_own_spelt_out(fitted: Mapping[str, float], own: Mapping[str, float]) -> dict[str, float]:
    """The model's own odds are a sum of its terms, all but usage, which comes later."""
    weights = dict(fitted)
    share = weights.pop("own")
    for term in own.keys() - {"usage"}:
        weights[term] = round(weights.get(term, 0) + share * own[term], 3)
    return dict(sorted(weights.items()))


def _draft_tokens(samples: Iterable[Sample]) -> float:
    """How long a draft with these slips would be."""
    return TOKENS_PER_SWAP * sum(s.weight for s in samples if s.fix and s.fix.kind == "swap")
