"""Default models that were built with an earlier release, in today's layout."""

from dataclasses import replace

import numpy as np

from whichword.models.file import ModelFile

LAYOUT = 2

# The first layout named no kinds: it numbered them in this order.
_KINDS = ["swap", "article", "doubled", "split", "joined", "inflection", "missing", "extra"]
_TERMS = ("hybrid", "network", "prior", "rarity", "fit", "commoner")
_CUTS = {"written": "glance_cut", "first": "first_cut", "hybrid": "second_cut"}
# The weights that went with the first layout, for the answers of roberta-base.
_MASKED = {
    kind: dict(zip(("own", "masked", "prior", "offset"), weights, strict=True))
    for kind, weights in {
        "swap": (0.55, 0.6, 0.45, 0.5),
        "article": (0.8, 0.15, 0, 0),
        "doubled": (0.1, 0.7, 0.9, -1.3),
        "split": (0.7, 0.3, 0.7, 2.7),
        "joined": (0.7, 0.4, 0.2, -0.1),
        "inflection": (0.45, 0.75, 0.6, -0.25),
        "missing": (1, 0.15, 0, -0.9),
        "extra": (0.65, 0.55, 0.65, 3.1),
    }.items()
}


def upgraded(file: ModelFile) -> ModelFile:
    old, size = file.metadata, len(file.arrays["log_shares"])
    if (layout := old.get("layout", 1)) > LAYOUT:
        raise ValueError(f"its layout {layout} needs a later whichword")
    if layout == LAYOUT:
        return file
    weights, cuts = {}, {}
    for kind, blend in {"swap": old["blend"], **old.get("blends", {})}.items():
        # A caution raised the threshold of its kind, which comes to the same as a lower offset.
        caution = blend.get("caution", 0)
        weights[kind] = {term: blend.get(term, 0) for term in _TERMS}
        weights[kind]["offset"] = blend["offset"] - caution
        cuts[kind] = {stage: blend.get(name, -99) - caution for stage, name in _CUTS.items()}
        cuts[kind] |= {"short": -1.4, "full": 99, "alone": 0}
    weights["swap"]["usage"] = -0.75
    thresholds = old["thresholds"] | {"sure": old["blend"].get("sure", 3.8), "string": 1.0}
    metadata = {
        "layout": LAYOUT,
        "kinds": _KINDS,
        "weights": weights,
        "cuts": cuts,
        "thresholds": thresholds,
        "opinions": {
            n: {"weights": _MASKED, "thresholds": thresholds} for n in ("reader", "masked")
        },
        "first_patterns": old["first_patterns"],
        "other_patterns": old["other_patterns"],
    }
    of_swaps_alone = {
        "slip_kinds": np.zeros(len(file.arrays["rivals"]), np.int8),
        "phrases": np.array([[size**2], [0]]),
    }
    return replace(file, metadata=metadata, arrays=of_swaps_alone | file.arrays)
