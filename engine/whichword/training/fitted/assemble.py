"""Put the trained parts of the default model into one model file."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from whichword.models.file import ModelFile, pack_words
from whichword.models.fitted.sounds import EITHER
from whichword.models.fitted.upgrade import LAYOUT, upgraded
from whichword.store.bundle import open_bundled
from whichword.training.fitted.corpus import Corpus
from whichword.training.fitted.pattern_list import FIRST_PATTERNS, OTHER_PATTERNS
from whichword.training.fitted.slips.rates import Rates

Arrays = dict[str, NDArray[Any]]

_CALIBRATED = ("weights", "cuts", "thresholds", "opinions")


def assemble(corpus: Corpus, rates: Mapping[str, Rates], arrays: Arrays) -> ModelFile:
    """It has the bundled model's calibration, until it is given its own."""
    bundled, numbers = upgraded(open_bundled("default")).metadata, corpus.lexicon.numbers
    metadata = {
        "layout": LAYOUT,
        "kinds": list(rates),
        "steadiness": {kind: of_kind.steadiness for kind, of_kind in rates.items()},
        "first_patterns": FIRST_PATTERNS,
        "other_patterns": OTHER_PATTERNS,
        **{name: bundled[name] for name in _CALIBRATED},
    }
    rows = sorted(
        (numbers[written], numbers[meant], kind, math.log(rate))
        for kind, of_kind in enumerate(rates.values())
        for (written, meant), rate in of_kind.rates.items()
    )
    written, meant, kinds, priors = zip(*rows, strict=True)
    table: Arrays = {
        "lexicon": pack_words(corpus.lexicon.entries),
        "phrases": corpus.lexicon.phrase_table(),
        "log_shares": np.log(corpus.shares).astype(np.float32),
        "first_rival": np.searchsorted(written, np.arange(len(numbers) + 1)).astype(np.int32),
        "rivals": np.array(meant, np.int32),
        "slip_kinds": np.array(kinds, np.int8),
        "slip_priors": np.array(priors, np.float32),
    }
    return ModelFile("fitted", metadata, table | arrays)


def under(prefix: str, arrays: Mapping[str, NDArray[Any]]) -> Arrays:
    return {f"{prefix}.{name}": array for name, array in arrays.items()}


def sound_arrays(sounds: Mapping[str, str]) -> Arrays:
    articles = "a", "an", EITHER
    return {
        a: pack_words(sorted(start for start in sounds if sounds[start] == a)) for a in articles
    }
