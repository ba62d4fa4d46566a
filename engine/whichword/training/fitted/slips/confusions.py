"""Every confusion that the default model is trained on, by kind of slip."""

from collections.abc import Mapping

from whichword.findings import Kind
from whichword.models.default.lexicon import NOTHING
from whichword.training.fitted.slips.inflections import generate_inflections
from whichword.training.fitted.slips.spacing import generate_splits
from whichword.training.fitted.slips.swaps import generate_swaps
from whichword.training.fitted.slips.wordlists import Confusions, listed_sets


def generate_confusions(lower_counts: Mapping[str, int]) -> dict[Kind, Confusions]:
    """`lower_counts` counts words in lower case, which excludes names."""
    small = [word for words in listed_sets("small-words.txt") for word in words]
    splits = generate_splits(lower_counts)
    return {
        "swap": generate_swaps(lower_counts),
        "article": dict.fromkeys([("a", "an"), ("an", "a")], frozenset()),
        "split": splits,
        "joined": {(whole, phrase): traits for (phrase, whole), traits in splits.items()},
        "inflection": generate_inflections(lower_counts),
        "missing": {(NOTHING, word): frozenset() for word in small},
        "extra": {(word, NOTHING): frozenset() for word in small},
    }
