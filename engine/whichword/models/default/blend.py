"""How the terms of the default model add up to the log odds of a slip."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from whichword.findings import KINDS
from whichword.text.arrays import Floats


class Blend(NamedTuple):
    """What each term counts for in one kind of slip, and when to stop looking."""

    hybrid: float
    network: float
    prior: float
    rarity: float
    """Of the written span's log frequency: few examples make a rare word look wrong too easily."""
    offset: float
    first_cut: float
    second_cut: float
    """The log odds that a rival needs after the first features, and after all of the hybrid's."""
    glance_cut: float = -99.0
    """And before those, when only the written span has been looked up."""
    fit: float = 0.0
    """Of the rival's log probability: where neither fits, the sentence is only unusual."""
    commoner: float = 0.0
    """Of the rival's log frequency over the written span's, beyond what the context gives it."""
    caution: float = 0.0
    """How far above the threshold this kind must be, to stay within its share of false alarms."""
    sure: float = 3.8
    """The log odds from which `fix` mends it unasked."""


def blends_by_kind(metadata: Mapping[str, Any]) -> dict[str, Floats]:
    """For each field of `Blend`, its value for each of `KINDS`. `blend` is that of swaps."""
    stored = metadata.get("blends", {})
    blends = [Blend(**stored.get(kind, metadata["blend"])) for kind in KINDS]
    return dict(zip(Blend._fields, np.array(blends, np.float32).T, strict=True))
