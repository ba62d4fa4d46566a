"""The words of a text that no list has, each paired with what may have been meant."""

import numpy as np

from whichword.models.fitted.lexicon import Lexicon
from whichword.models.fitted.regression import Candidates
from whichword.models.fitted.rivals import TYPO, Encoded, Pairs
from whichword.models.typos.speller import Respelling, Speller
from whichword.text.eligibility import typo_traits


def unlisted_words(encoded: Encoded, lexicon: Lexicon, speller: Speller | None) -> Candidates:
    tokens = encoded.tokens
    positions, traits = typo_traits(tokens)
    ids, places = np.unique(tokens.ids[positions], return_inverse=True)
    keys = [tokens.keys[number] for number in ids.tolist()]
    by_word = speller.respellings(keys) if speller else [()] * len(keys)
    counts = np.array(list(map(len, by_word)), int)
    respellings = [respelling for of_word in by_word for respelling in of_word]
    # A row for each respelling of each occurrence.
    sizes = counts[places]
    occurrences = np.repeat(np.arange(len(positions)), sizes)
    firsts = (np.cumsum(counts) - counts)[places] - np.cumsum(sizes) + sizes
    rows = np.arange(len(occurrences)) + firsts[occurrences]

    names = Respelling._fields[1:]
    values = np.array([r[1:] for r in respellings], np.float32).reshape(-1, len(names))
    terms = dict(zip(names, values[rows].T, strict=True))
    terms |= {name: flags[occurrences].astype(np.float32) for name, flags in traits.items()}
    # The network has no entry for most runs of two words, and judges those by the second.
    spelt = [respelling.rival for respelling in respellings]
    entries = lexicon.encode([r if r in lexicon.numbers else r.split()[-1] for r in spelt])
    at = positions[occurrences]
    pairs = Pairs.of_words(at, encoded.words[at], entries[rows], TYPO, terms["prior"])
    return Candidates(pairs, [spelt[row] for row in rows.tolist()], terms)
