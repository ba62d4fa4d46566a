"""How likely each word is to be repeated on purpose."""

import numpy as np

from whichword.text.arrays import Bools, Floats, Ints
from whichword.training.fitted.corpus import Corpus
from whichword.training.fitted.slips.wordlists import listed_sets

# How often a word is doubled by a slip, in the corpus too.
_SLIP_RATE = 1e-4
_DEGREES = ("very", "so", "too")
_GRADED_SHARE = 0.004
_FEWEST_USES = 150
_EMPHATIC, _UNFAMILIAR = -9.0, -14.0
# The commonest words follow "so" without being adjectives.
_SMALL_SHARE = 1e-3


def doubling_priors(corpus: Corpus) -> Floats:
    """For each entry, 0 less the log of how much oftener it is repeated than slips explain.

    Edited text understates that for emphasis (big big) and for names and noises (tum tum).
    """
    words, counts, numbers = corpus.words, corpus.counts, corpus.lexicon.numbers
    priors = -np.log1p(_uses_after(corpus, words[:-1] == words[1:]) / (1 + _SLIP_RATE * counts))
    degrees = np.isin(words[:-1], [numbers.get(word, -1) for word in _DEGREES])
    ungraded = _uses_after(corpus, words[:-1] == numbers.get("very", -1)) < 2
    is_graded = (_uses_after(corpus, degrees) > _GRADED_SHARE * counts) & ~ungraded
    listed = {word for line in listed_sets("repeated.txt") for word in line}
    is_listed = [entry in listed or entry.endswith("ly") for entry in corpus.lexicon.entries]
    priors[(is_graded & (corpus.shares < _SMALL_SHARE)) | is_listed] += _EMPHATIC
    is_ending = [entry.startswith("-") or entry.isupper() for entry in corpus.lexicon.entries]
    priors[(corpus.lower_case_counts() < _FEWEST_USES) | is_ending] += _UNFAMILIAR
    return np.asarray(priors, np.float32)


def _uses_after(corpus: Corpus, is_before: Bools) -> Ints:
    """How often each entry, in lower case, follows one of the marked positions."""
    found = corpus.words[1:][is_before & (corpus.shapes[1:] == 0)]
    return np.bincount(found, minlength=len(corpus.lexicon))
