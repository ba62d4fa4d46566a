"""Put the trained parts of the default model into one model file."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from whichword.findings import KINDS, Kind
from whichword.models.default.blend import Blend
from whichword.models.default.lexicon import Lexicon
from whichword.models.default.sounds import EITHER
from whichword.models.file import ModelFile, pack_words, unpack_words
from whichword.text.arrays import Ints
from whichword.training.fitted.corpus import Corpus
from whichword.training.fitted.pattern_list import FIRST_PATTERNS, OTHER_PATTERNS
from whichword.training.fitted.slips.doubling import doubling_priors
from whichword.training.fitted.slips.prior import Rates

# Set by measuring on the benchmark, as docs/accuracy.md describes.
THRESHOLDS = {"low": 1.0, "normal": 0.0, "high": -2.3}
# fmt: off
_BLENDS: dict[str, tuple[float, ...]] = {
    #              swap   artic. doubl. split  joined infl.  miss.  extra
    "hybrid":     (0.25,  0.0,   0.0,   0.35,  0.5,   0.3,   0.2,   0.35),
    "network":    (0.85,  0.4,   0.6,   0.5,   0.8,   0.9,   0.85,  0.85),
    "prior":      (0.95,  0.0,   0.9,   1.25,  1.55,  1.1,   0.8,   1.2),
    "rarity":     (0.15,  0.0,   0.0,   0.0,   0.45,  0.15,  0.0,   0.15),
    "fit":        (0.0,   0.8,   0.0,   0.0,   0.0,   0.0,   0.0,   0.9),
    "commoner":   (0.0,   0.0,   0.0,   0.3,   0.0,   0.0,   0.0,   0.0),
    "offset":     (0.75,  5.0,  -0.5,   1.7,   7.1,   1.7,  -0.4,   2.5),
    "caution":    (0.16,  1.2,   2.6,   0.55,   1.1,   2.1,   2.05,   2.2),
    "sure":       (3.8,   4.0,   4.3,   3.5,   3.5,   5.0,   5.0,   5.0),
    "glance_cut": (-11.3, 0.0,   0.0,  -5.0,  -7.0,  -7.8,  -9.0,  -7.0),
    "first_cut":  (-8.0,  0.0,   0.0,  -4.0,  -6.5,  -6.0,  -5.2,  -5.0),
    "second_cut": (-5.4,  0.0,   0.0,  -3.5,  -4.0,  -3.0,  -2.4,  -3.0),
}
# fmt: on
BLENDS: dict[Kind, Blend] = {
    kind: Blend(**{term: values[column] for term, values in _BLENDS.items()})
    for column, kind in enumerate(KINDS)
}


def assemble(
    corpus: Corpus,
    classes: Mapping[str, Ints],
    weights: NDArray[np.int16],
    network: Mapping[str, NDArray[Any]],
    sounds: Mapping[str, str],
    rates: Rates,
) -> ModelFile:
    metadata = {
        "thresholds": THRESHOLDS,
        "blend": BLENDS["swap"]._asdict(),
        "blends": {kind: blend._asdict() for kind, blend in BLENDS.items() if kind != "swap"},
        "first_patterns": FIRST_PATTERNS,
        "other_patterns": OTHER_PATTERNS,
    }
    arrays = {
        "lexicon": pack_words(corpus.lexicon.entries),
        "phrases": corpus.lexicon.phrase_table(),
        "log_shares": np.log(corpus.shares).astype(np.float32),
        "doubling_priors": doubling_priors(corpus),
        "weights": weights,
        **{f"class.{name}": array for name, array in classes.items()},
        **{f"network.{name}": array for name, array in network.items()},
        **{
            f"sounds.{article}": pack_words(sorted(s for s in sounds if sounds[s] == article))
            for article in ("a", "an", EITHER)
        },
    }
    return with_slip_rates(ModelFile("fitted", metadata, arrays), rates)


def with_slip_rates(file: ModelFile, rates: Rates) -> ModelFile:
    """The model with these rivals and priors, as far as its lexicon has their words."""
    numbers = Lexicon(unpack_words(file.arrays["lexicon"])).numbers
    rows = sorted(
        (numbers[written], numbers[meant], KINDS.index(kind), math.log(rate))
        for kind, of_kind in rates.items()
        for (written, meant), rate in of_kind.items()
        if written in numbers and meant in numbers
    )
    written, meant, kinds, priors = zip(*rows, strict=True)
    arrays: dict[str, NDArray[Any]] = {
        "first_rival": np.searchsorted(written, np.arange(len(numbers) + 1)).astype(np.int32),
        "rivals": np.array(meant, np.int32),
        "slip_kinds": np.array(kinds, np.int8),
        "slip_priors": np.array(priors, np.float32),
    }
    return replace(file, arrays=file.arrays | arrays)
