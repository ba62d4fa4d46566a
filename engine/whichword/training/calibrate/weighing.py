"""Fit the regression: at each span, a choice between "right as written" and each of its rivals."""

import logging

import numpy as np
import torch
from torch import Tensor

from whichword.models.base import SENSITIVITIES
from whichword.models.fitted.regression import ByKind, Regression, Terms
from whichword.models.fitted.rivals import KIND_NAMES, TYPO
from whichword.text.arrays import Floats, Ints
from whichword.training.calibrate.observing import Observations
from whichword.training.calibrate.samples import FOLDS

_LOG = logging.getLogger(__name__)
# How firmly each kind is held to the weights that all share. Cross-validation chooses.
_FIRMNESSES = (3.0, 30.0, 300.0, 3000.0)
# The second fit leaves out what the first finds hopeless, so as to be most exact where it counts.
_IN_DOUBT = -3.0
_FEWEST_SLIPS = 5
_IS_TYPO = torch.arange(len(KIND_NAMES))[:, None] == TYPO


def fit_weights(seen: Observations, clean_weight: float) -> ByKind:
    """`clean_weight` makes the clean text as long as a draft with that many slips would be."""
    # A slip whose cure is not among the rivals says nothing about their weights.
    seen = seen.where(~seen.is_slip | np.isin(seen.sites, seen.sites[seen.is_true]))
    seen = seen.where(
        np.bincount(seen.kinds[seen.is_true], minlength=len(KIND_NAMES))[seen.kinds]
        >= _FEWEST_SLIPS
    )
    if not len(seen.kinds):
        return {}
    first = _Fit(seen, clean_weight).solved(_FIRMNESSES[1])
    seen = seen.where(odds_of(first.weights(), seen.kinds, seen.terms) >= _IN_DOUBT)
    seen = seen.where(~seen.is_slip | np.isin(seen.sites, seen.sites[seen.is_true]))
    losses = dict.fromkeys(_FIRMNESSES, 0.0)
    for fold in range(FOLDS):
        fit, held_out = (
            _Fit(seen.where((seen.folds == fold) == side), clean_weight) for side in (False, True)
        )
        for firmness in _FIRMNESSES:
            losses[firmness] += float(held_out.loss(*fit.solved(firmness).parameters()))
    _LOG.info("held-out loss by firmness: %s", {key: round(loss) for key, loss in losses.items()})
    return _Fit(seen, clean_weight).solved(min(losses, key=losses.__getitem__)).weights()


def odds_of(weights: ByKind, kinds: Ints, terms: Terms, *left_out: str) -> Floats:
    levels = dict.fromkeys([*SENSITIVITIES, "sure"], 0)
    terms = {name: values for name, values in terms.items() if name not in left_out}
    return Regression({"weights": weights, "thresholds": levels}).odds(kinds, terms)


class _Fit:
    def __init__(self, seen: Observations, clean_weight: float) -> None:
        self._names = [name for name in seen.terms if ":" not in name]
        self._terms = torch.tensor(np.array([seen.terms[name] for name in self._names], float).T)
        self._kinds, self._is_true = (
            torch.tensor(seen.kinds.astype(int)),
            torch.tensor(seen.is_true),
        )
        _, firsts, sites = np.unique(seen.sites, return_index=True, return_inverse=True)
        self._sites, self._is_slip = torch.tensor(sites), torch.tensor(seen.is_slip[firsts])
        self._weights = torch.tensor(np.where(seen.is_slip, seen.weights, clean_weight)[firsts])
        size = len(KIND_NAMES), len(self._names)
        self._shared, self._own, self._offsets = (
            torch.zeros(shape, dtype=torch.float64) for shape in (size[1], size, size[0])
        )
        self._left = torch.full((2,), -3.0, dtype=torch.float64)
        # Centred terms make the fit converge, whatever their levels.
        sums = self._own.index_add(0, self._kinds, self._terms)
        self._means = sums / self._kinds.bincount(minlength=size[0]).clamp(min=1)[:, None]

    def parameters(self) -> tuple[Tensor, Tensor, Tensor]:
        slopes = self._own + self._shared * ~_IS_TYPO
        if "usage" in self._names:  # It may only excuse.
            is_usage = torch.arange(len(self._names)) == self._names.index("usage")
            slopes = torch.where(is_usage, -torch.nn.functional.softplus(-slopes, 8), slopes)
        return slopes, self._offsets - (slopes * self._means).sum(1), self._left

    def loss(self, slopes: Tensor, offsets: Tensor, left: Tensor) -> Tensor:
        """Clean text still holds a share of a draft's slips: one for typos, and one for the rest.

        Without that, its true errors would be fitted as false alarms, and flatten every weight.
        """
        odds = ((slopes[self._kinds] * self._terms).sum(1) + offsets[self._kinds]).clamp(max=40)
        unlabelled = odds + left[(self._kinds == TYPO).long()]

        def by_site(values: Tensor) -> Tensor:
            return torch.zeros(len(self._weights), dtype=torch.float64).index_add(
                0, self._sites, values
            )

        of_clean = 1 + by_site(unlabelled.exp())
        truth = torch.where(self._is_slip, by_site(odds * self._is_true), of_clean.log())
        return ((of_clean + by_site(odds.exp())).log() - truth) @ self._weights

    def solved(self, firmness: float) -> "_Fit":
        free = [
            part.requires_grad_() for part in (self._shared, self._own, self._offsets, self._left)
        ]
        optimiser = torch.optim.LBFGS(
            free, max_iter=400, tolerance_change=1e-4, line_search_fn="strong_wolfe"
        )
        # A term that ranges widely is held more firmly, or a few slips would set its weight.
        spreads = (self._terms - self._means[self._kinds])[self._kinds != TYPO].square().mean(0)
        holds = torch.where(_IS_TYPO, 1.0, firmness * spreads.nan_to_num().clamp(min=1))

        def objective() -> Tensor:
            optimiser.zero_grad()
            penalty = (
                (holds * self._own**2).sum()
                + (self._shared**2).sum()
                + ((self._left + 3) ** 2).sum()
            )
            total = self.loss(*self.parameters()) + penalty / 2
            total.backward()  # type: ignore[no-untyped-call]
            return total

        optimiser.step(objective)  # type: ignore[no-untyped-call]
        for part in free:
            part.requires_grad_(False)
        return self

    def weights(self) -> ByKind:
        slopes, offsets, left = self.parameters()
        _LOG.debug("shares of slips left in clean text: %s", left.exp().tolist())
        weights = {}
        for kind in sorted(set(self._kinds.tolist())):
            is_used = self._terms[self._kinds == kind].any(dim=0).tolist()
            of_kind = zip(self._names, slopes[kind].tolist(), is_used, strict=True)
            weights[KIND_NAMES[kind]] = {
                name: round(value, 3) for name, value, used in of_kind if used
            }
            weights[KIND_NAMES[kind]]["offset"] = round(float(offsets[kind]), 3)
        return weights
