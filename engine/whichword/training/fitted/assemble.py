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
from whichword.training.fitted.slips.prior import Rates, doubling_priors

# Set by measuring on the benchmark, as docs/accuracy.md describes.
THRESHOLDS = {"low": 1.0, "normal": 0.0, "high": -2.3}
# fmt: off
BLENDS: dict[Kind, Blend] = {
    #                   hybrid network prior rarity offset first second glance fit
    "swap":       Blend(0.35,  0.75,   1.0,  0.2,   1.55,  -7.5, -5.5,  -99,   0.0),
    "article":    Blend(0.0,   0.0,    0.0,  0.0,   7.0,   0.0,  0.0,   0.0,   1.0),
    "doubled":    Blend(0.0,   0.5,    1.0,  0.0,   0.0,   0.0,  0.0,   0.0,   0.0),
    "split":      Blend(0.35,  0.75,   1.0,  0.0,   -1.0,  -7.5, -5.5,  -99,   0.0),
    "joined":     Blend(0.35,  0.75,   1.0,  0.0,   -1.0,  -7.5, -5.5,  -99,   0.0),
    "inflection": Blend(0.35,  0.75,   1.0,  0.2,   0.0,   -7.5, -5.5,  -99,   0.0),
    "missing":    Blend(0.35,  0.75,   1.0,  0.0,   -2.0,  -7.5, -5.5,  -99,   0.0),
    "extra":      Blend(0.35,  0.75,   1.0,  0.0,   -1.0,  -7.5, -5.5,  -99,   0.0),
}
# fmt: on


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
