"""Put the trained parts of the default model into one model file."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from whichword.models.default.lexicon import Lexicon
from whichword.models.default.model import Blend
from whichword.models.file import ModelFile, pack_words, unpack_words
from whichword.text.arrays import Floats, Ints
from whichword.training.fitted.pattern_list import FIRST_PATTERNS, OTHER_PATTERNS
from whichword.training.fitted.wordlists import Pair

# Set by measuring on the benchmark, as docs/accuracy.md describes.
THRESHOLDS = {"low": 1.0, "normal": 0.0, "high": -2.3}
BLEND = Blend(
    hybrid=0.35, network=0.75, prior=1, rarity=0.2, offset=1.55, first_cut=-7.5, second_cut=-5.5
)


def assemble(
    lexicon: Lexicon,
    counts: Floats,
    classes: Mapping[str, Ints],
    weights: NDArray[np.int16],
    network: Mapping[str, NDArray[Any]],
    rates: Mapping[Pair, float],
) -> ModelFile:
    metadata = {
        "thresholds": THRESHOLDS,
        "blend": BLEND._asdict(),
        "first_patterns": FIRST_PATTERNS,
        "other_patterns": OTHER_PATTERNS,
    }
    arrays = {
        "lexicon": pack_words(lexicon.entries),
        "log_shares": np.log(counts / counts.sum()).astype(np.float32),
        "weights": weights,
        **{f"class.{name}": array for name, array in classes.items()},
        **{f"network.{name}": array for name, array in network.items()},
    }
    return with_slip_rates(ModelFile("fitted", metadata, arrays), rates)


def with_slip_rates(file: ModelFile, rates: Mapping[Pair, float]) -> ModelFile:
    """The model with these rivals and priors, as far as its lexicon has their words."""
    numbers = Lexicon(unpack_words(file.arrays["lexicon"])).numbers
    rows = sorted(
        (numbers[written], numbers[meant], math.log(rate))
        for (written, meant), rate in rates.items()
        if written in numbers and meant in numbers
    )
    written, meant, priors = zip(*rows, strict=True)
    arrays = {
        "first_rival": np.searchsorted(written, np.arange(len(numbers) + 1)).astype(np.int32),
        "rivals": np.array(meant, np.int32),
        "slip_priors": np.array(priors, np.float32),
    }
    return replace(file, arrays=file.arrays | arrays)
