"""The cuts of the cascade, as quantiles of what each stage makes of the slips that are caught."""

from collections.abc import Mapping

import numpy as np

from whichword.models.fitted.cascade import FIRST, HYBRID, WRITTEN
from whichword.models.fitted.model import ALONE, SHORT
from whichword.models.fitted.regression import ByKind
from whichword.models.fitted.rivals import KIND_NAMES, TYPO
from whichword.text.arrays import Floats
from whichword.training.calibrate.observing import Observations
from whichword.training.calibrate.weighing import odds_of

# The share of those slips that each stage may lose.
_LOST = 0.012
# A kind with few slips borrows this many from all the kinds, or its cuts would be mere chance.
_BORROWED = 60


def fit_cuts(
    seen: Observations, weights: ByKind, thresholds: Mapping[str, float]
) -> tuple[ByKind, float]:
    """Also their lenience: how far they must fall for each step that the threshold does."""
    slips = seen.where(seen.is_true)
    normal, high = (_cuts(slips, weights, thresholds[level]) for level in ("normal", "high"))
    falls = [normal["swap"][stage] - high["swap"][stage] for stage in (WRITTEN, FIRST, HYBRID)]
    return normal, round(
        max(0.1, float(np.mean(falls)) / (thresholds["normal"] - thresholds["high"])), 3
    )


def _cuts(slips: Observations, weights: ByKind, threshold: float) -> ByKind:
    slips = slips.where(odds_of(weights, slips) >= threshold)
    terms, zeros = slips.terms, np.zeros(len(slips.kinds))

    def odds_with(**changed: Floats) -> Floats:
        return odds_of(weights, slips._replace(terms=terms | changed | {"usage": zeros}))

    fixed = odds_with(hybrid=zeros, network=zeros, fit=zeros)
    scores = {
        WRITTEN: fixed + terms["commoner"] + terms[f"stage:{WRITTEN}"],
        FIRST: fixed + terms["commoner"] + terms[f"stage:{FIRST}"],
        HYBRID: fixed + terms["hybrid"],
        SHORT: odds_with(network=terms["stage:network"], fit=terms["stage:fit"]) - threshold,
        ALONE: fixed - threshold,
    }
    cuts: dict[str, dict[str, float]] = {}
    for name in weights:
        is_own = slips.kinds == KIND_NAMES.index(name)
        is_alike = (slips.kinds == TYPO) == (name == "typo")
        counts = is_own + is_alike * _BORROWED / max(is_alike.sum(), 1)
        cuts[name] = {
            stage: round(
                float(np.quantile(values, _LOST, weights=counts, method="inverted_cdf")), 2
            )
            for stage, values in scores.items()
            if counts.any() and (stage == ALONE) == (name == "typo")
        }
    return cuts
