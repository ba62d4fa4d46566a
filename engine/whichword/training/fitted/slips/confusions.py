"""Every confusion that the default model is trained on, by kind of slip."""

from collections.abc import Callable

from whichword.models.fitted.lexicon import NOTHING
from whichword.training.fitted.slips.inflections import generate_inflections
from whichword.training.fitted.slips.spacing import generate_joins, generate_splits
from whichword.training.fitted.slips.swaps import generate_swaps
from whichword.training.fitted.slips.wordlists import (
    Confusions,
    Vocabulary,
    listed_pairs,
    listed_sets,
)


def generate_confusions(vocabulary: Vocabulary) -> dict[str, Confusions]:
    """A pair has one kind: the first that claims it."""
    confusions: dict[str, Confusions] = {}
    for kind, generate in _GENERATORS.items():
        taken = {pair for found in confusions.values() for pair in found}
        confusions[kind] = {
            p: traits for p, traits in generate(vocabulary).items() if p not in taken
        }
    return confusions


def _articles(_: Vocabulary) -> Confusions:
    return dict.fromkeys([("a", "an"), ("an", "a")], frozenset())


def _prepositions(_: Vocabulary) -> Confusions:
    pairs = listed_pairs("prepositions.txt") - listed_pairs("mix-ups.txt")
    return {pair: frozenset({f"writes {pair[0]}", f"means {pair[1]}"}) for pair in pairs}


def _missing_words(_: Vocabulary) -> Confusions:
    lines = listed_sets("small-words.txt")
    return {(NOTHING, word): frozenset({f"like {line[0]}"}) for line in lines for word in line}


def _extra_words(vocabulary: Vocabulary) -> Confusions:
    return {pair[::-1]: traits for pair, traits in _missing_words(vocabulary).items()}


_GENERATORS: dict[str, Callable[[Vocabulary], Confusions]] = {
    "article": _articles,
    "preposition": _prepositions,
    "swap": generate_swaps,
    "split": generate_splits,
    "joined": generate_joins,
    "inflection": generate_inflections,
    "missing": _missing_words,
    "extra": _extra_words,
}
