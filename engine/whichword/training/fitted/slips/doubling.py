"""How likely it is that a word which stands twice was typed twice by a slip."""

import numpy as np

from whichword.text.arrays import Floats
from whichword.training.fitted.corpus import Corpus
from whichword.training.fitted.slips.rates import TOKENS_PER_SWAP
from whichword.training.fitted.slips.sightings import Sightings
from whichword.training.fitted.slips.wordlists import listed_sets

# Rough shares: of slips that are left in edited text, of the uses of "very big" that someone else
# would write as "big big", and of the uses of a listed word that come in twos.
_SLIPS_LEFT, _FOR_VERY, _FOR_LISTED = 0.1, 0.1, 0.01
# Keeps one repeat of a rare word from counting for too much.
_SMOOTHING = 0.2


def doubling_priors(corpus: Corpus, sightings: Sightings) -> Floats:
    """For each entry, the log rate of doubling, less the log of how much oftener it is repeated
    than slips explain.

    Edited text understates that for emphasis, so a word that takes "very" counts as repeated too.
    """
    words, counts, numbers = corpus.words, corpus.counts, corpus.lexicon.numbers
    rate = (sightings.total("doubled") + 1) / (sightings.total("swap") + 1) / TOKENS_PER_SWAP
    is_plain = corpus.shapes[1:] == 0
    repeats = np.bincount(words[1:][is_plain & (words[:-1] == words[1:])], minlength=len(counts))
    after_very = is_plain & (words[:-1] == numbers.get("very", -1))
    emphatic = np.bincount(words[1:][after_very], minlength=len(counts)) * _FOR_VERY
    listed = [numbers[w] for line in listed_sets("repeated.txt") for w in line if w in numbers]
    emphatic[listed] += counts[listed] * _FOR_LISTED
    priors = np.log(rate) - np.log1p(
        (repeats + emphatic) / (_SMOOTHING + _SLIPS_LEFT * rate * counts)
    )
    return np.asarray(priors, np.float32)
