"""How likely it is that a word which stands twice was typed twice by a slip."""

from collections import Counter
from collections.abc import Mapping

import numpy as np

from whichword.models.fitted.lexicon import is_ending
from whichword.text.arrays import Bools, Floats, Ints
from whichword.training.fitted.corpus import Corpus
from whichword.training.fitted.slips.rates import TOKENS_PER_SWAP
from whichword.training.fitted.slips.sightings import Sightings
from whichword.training.fitted.slips.wordlists import listed_sets

# About this share of a draft's slips are left in the corpus.
_SLIPS_LEFT = 0.1
# Keeps one repeat of a rare word from counting for too much.
_SMOOTHING = 0.2
_DEGREES = ("very", "so", "too")
_GRADED_SHARE = 0.005
_FEWEST_USES = 150
# The commonest words follow "so" without being adjectives.
_SMALL_SHARE = 1e-3


def doubling_priors(
    corpus: Corpus, sightings: Sightings, tag_counts: Mapping[str, Counter[str]]
) -> Floats:
    """For each entry, the log rate of doubling, less the log of how much oftener it is repeated
    than slips explain. It is minus infinity for a word that people repeat for effect."""
    rate = (sightings.total("doubled") + 1) / (sightings.total("swap") + 1) / TOKENS_PER_SWAP
    repeats = _uses_after(corpus, corpus.words[:-1] == corpus.words[1:])
    priors = np.log(rate) - np.log1p(repeats / (_SMOOTHING + _SLIPS_LEFT * rate * corpus.counts))
    return np.where(_are_repeated_for_effect(corpus, tag_counts), -np.inf, priors).astype("f4")


def _are_repeated_for_effect(corpus: Corpus, tag_counts: Mapping[str, Counter[str]]) -> Bools:
    """Edited text hardly shows this, so it goes by the sort of word: whatever can be more or less
    so (big big, really really), cries and noises, and words too rare to tell (tum tum)."""
    numbers, entries = corpus.lexicon.numbers, corpus.lexicon.entries
    after_degree = _uses_after(
        corpus, np.isin(corpus.words[:-1], [numbers.get(d, -1) for d in _DEGREES])
    )
    takes_very = _uses_after(corpus, corpus.words[:-1] == numbers.get("very", -1)) > 1
    is_graded = (
        (after_degree > _GRADED_SHARE * corpus.counts) & takes_very & (corpus.shares < _SMALL_SHARE)
    )
    listed = {word for line in listed_sets("repeated.txt") for word in line}
    by_sort = [
        entry in listed
        or is_ending(entry)
        or (entry.endswith("ly") and entry[:-2] in numbers)
        or _usual_tag(tag_counts.get(entry)) == "INTJ"
        for entry in entries
    ]
    return np.asarray(is_graded | by_sort | (corpus.lower_case_counts() < _FEWEST_USES))


def _usual_tag(counts: Counter[str] | None) -> str | None:
    return counts.most_common(1)[0][0] if counts else None


def _uses_after(corpus: Corpus, is_before: Bools) -> Ints:
    """How often each entry, in lower case, follows one of the marked positions."""
    found = corpus.words[1:][is_before & (corpus.shapes[1:] == 0)]
    return np.bincount(found, minlength=len(corpus.lexicon))
