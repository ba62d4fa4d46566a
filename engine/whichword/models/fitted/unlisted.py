"""The words of a text that no list has, each paired with what may have been meant."""

from collections.abc import Sequence

import numpy as np

from whichword.models.fitted.lexicon import Lexicon
from whichword.models.fitted.regression import Candidates
from whichword.models.fitted.rivals import TYPO, Encoded, Pairs
from whichword.models.typos.speller import Respelling, Speller
from whichword.text.arrays import Floats, Ints
from whichword.text.eligibility import typo_traits
from whichword.text.english import looks_foreign
from whichword.text.tokens import Tokens
from whichword.text.words import Case

_NEARBY = [-4, -3, -2, -1, 1, 2, 3, 4]


def unlisted_words(encoded: Encoded, lexicon: Lexicon, speller: Speller | None) -> Candidates:
    tokens = encoded.tokens
    by_word = speller.respellings(tokens.keys) if speller else [None] * len(tokens.keys)
    counts = np.array([len(of_word) if of_word else 0 for of_word in by_word])
    respellings = [respelling for of_word in by_word if of_word for respelling in of_word]
    positions, traits = typo_traits(tokens, np.flatnonzero(counts[tokens.ids]))
    places = tokens.ids[positions]
    # A row for each respelling of each occurrence.
    sizes = counts[places]
    occurrences = np.repeat(np.arange(len(positions)), sizes)
    firsts = (np.cumsum(counts) - counts)[places] - np.cumsum(sizes) + sizes
    rows = np.arange(len(occurrences)) + firsts[occurrences]

    names = Respelling._fields[1:]
    values = np.array([r[1:] for r in respellings], np.float32).reshape(-1, len(names))
    terms = dict(zip(names, values[rows].T, strict=True))
    terms |= {name: flags[occurrences].astype(np.float32) for name, flags in traits.items()}
    terms["strange"] = _strange_neighbours(tokens, positions, by_word)[occurrences]
    # The network has no entry for most runs of two words, and judges those by the second.
    spelt = [respelling.rival for respelling in respellings]
    entries = lexicon.encode([r if r in lexicon.numbers else r.split()[-1] for r in spelt])
    at = positions[occurrences]
    pairs = Pairs.of_words(at, encoded.words[at], entries[rows], TYPO, terms["prior"])
    return Candidates(pairs, [spelt[row] for row in rows.tolist()], terms)


def _strange_neighbours(
    tokens: Tokens, positions: Ints, by_word: Sequence[Sequence[Respelling] | None]
) -> Floats:
    """Foreign, old and technical words come in runs."""
    near = tokens.around(positions, _NEARBY)
    ids, places = np.unique(tokens.ids[near], return_inverse=True)
    is_strange = [
        (by_word[number] is not None and len(tokens.keys[number]) > 1)
        or looks_foreign(tokens.keys[number])
        for number in ids.tolist()
    ]
    is_plain = tokens.is_word[near] & (tokens.cases[near] == Case.LOWER)
    counts = (np.array(is_strange, bool)[places.reshape(near.shape)] & is_plain).sum(axis=0)
    return np.asarray(np.sqrt(counts))
