"""The cuts of the cascade: each as high as it can be before it loses more than it saves in time."""

from collections.abc import Mapping, Sequence

import numpy as np

from whichword.models.file import ModelFile
from whichword.models.fitted.cascade import FIRST, HYBRID, WRITTEN
from whichword.models.fitted.model import ALONE, FULL, SHORT, FittedModel
from whichword.models.fitted.regression import ByKind, Terms
from whichword.models.fitted.rivals import KIND_NAMES, TYPO
from whichword.text.arrays import Floats, Ints
from whichword.text.eligibility import may_be_flagged
from whichword.text.tokens import tokenise
from whichword.training.calibrate.observing import Observations
from whichword.training.calibrate.weighing import odds_of

# In microseconds: what passing each stage goes on to cost, and what one sure catch is worth. That
# price is the one knob for speed.
_COSTS = {HYBRID: 190.0, FIRST: 3.0, WRITTEN: 0.4}
_PRICE = 60_000.0
# The later stages are cheap to pass, and lose just this share of what is caught.
_LOST = {ALONE: 0.003, SHORT: 0.01, FULL: 0.005}
# A kind with few slips borrows this many from the others, or its cuts would be mere chance.
_BORROWED = 40
_BATCH = 100


class Traffic:
    """Every rival in some clean text, as the first stages see it."""

    def __init__(self, file: ModelFile, texts: Sequence[str], draft_tokens: float) -> None:
        model, kinds, parts, size = FittedModel(file), [], [], 0
        for start in range(0, len(texts), _BATCH):
            tokens = tokenise(texts[start : start + _BATCH])
            encoded, positions = model.encoded(tokens), np.flatnonzero(tokens.is_word)
            pairs = model.table.every_pair(encoded, positions[may_be_flagged(tokens, positions)])
            terms = {f"stage:{n}": r for n, r in model.cascade.stage_ratios(encoded, pairs).items()}
            terms["hybrid"] = model.cascade.hybrid_term(encoded, pairs)
            parts.append(terms | model.cascade.fixed_terms(pairs))
            kinds.append(pairs.kinds)
            size += len(tokens)
        self.kinds: Ints = np.concatenate(kinds)
        self.terms: Terms = {name: np.concatenate([p[name] for p in parts]) for name in parts[0]}
        self.weight = draft_tokens / size


def fit_cuts(
    slips: Observations, traffic: Traffic, weights: ByKind, thresholds: Mapping[str, float]
) -> ByKind:
    threshold = thresholds["normal"] + thresholds.get("typo", 0) * (slips.kinds == TYPO)
    leads = odds_of(weights, slips.kinds, slips.terms) - threshold
    # A slip that only just passes comes with nearly its worth in false alarms.
    worths = slips.weights * -np.expm1(-leads.clip(0))
    of_slips = _early_scores(weights, slips.kinds, slips.terms)
    of_clean = _early_scores(weights, traffic.kinds, traffic.terms)
    short = {name: slips.terms[f"stage:{name}"] for name in ("network", "fit")}
    late = {
        SHORT: odds_of(weights, slips.kinds, slips.terms | short, "usage", "neighbour_fit")
        - threshold,
        FULL: odds_of(weights, slips.kinds, slips.terms, "usage", "neighbour_fit") - threshold,
        ALONE: odds_of(weights, slips.kinds, slips.terms, "usage", "network") - threshold,
    }
    cuts: dict[str, dict[str, float]] = {}
    for name in weights:
        kind = KIND_NAMES.index(name)
        is_alike = (slips.kinds == TYPO) == (kind == TYPO)
        gains = worths * ((slips.kinds == kind) + is_alike * _BORROWED / (worths @ is_alike + 1))
        cuts[name], is_own = {}, traffic.kinds == kind
        costs = np.zeros(is_own.sum())
        for stage, cost in _COSTS.items() if kind != TYPO else ():
            costs += cost * traffic.weight / _PRICE
            cut = cuts[name][stage] = _best_cut(
                of_slips[stage], gains, of_clean[stage][is_own], costs
            )
            gains, costs = (
                gains * (of_slips[stage] >= cut),
                costs * (of_clean[stage][is_own] >= cut),
            )
        for stage in [ALONE] if kind == TYPO else [SHORT, FULL]:
            cut = np.quantile(
                late[stage], _LOST[stage], weights=gains + 1e-9, method="inverted_cdf"
            )
            cuts[name][stage] = float(cut)
    return {
        name: {s: round(cut - 0.005, 2) for s, cut in own.items()} for name, own in cuts.items()
    }


def _early_scores(weights: ByKind, kinds: Ints, terms: Terms) -> Terms:
    """As `Cascade` works them out."""
    fixed = odds_of(weights, kinds, {name: terms[name] for name in ("prior", "rarity", "commoner")})
    scores = {s: fixed + terms["commoner"] + terms[f"stage:{s}"] for s in (WRITTEN, FIRST)}
    return scores | {HYBRID: fixed + terms["hybrid"]}


def _best_cut(of_slips: Floats, gains: Floats, of_clean: Floats, costs: Floats) -> float:
    scores = np.concatenate([of_slips, of_clean])
    order = np.argsort(-scores)
    profits = np.cumsum(np.concatenate([gains, -costs])[order])
    return float(scores[order[profits.argmax()]])
