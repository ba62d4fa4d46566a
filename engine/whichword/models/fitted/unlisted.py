"""The words of a text that no list has, each paired with what may have been meant."""

import numpy as np

from whichword.models.fitted.crowding import in_noise
from whichword.models.fitted.lexicon import Lexicon
from whichword.models.fitted.regression import Candidates
from whichword.models.fitted.rivals import TYPO, Encoded, Pairs
from whichword.models.typos.speller import Respelling, Speller
from whichword.text.arrays import Bools, Floats, Ints
from whichword.text.eligibility import typo_traits
from whichword.text.english import looks_foreign
from whichword.text.tokens import Tokens
from whichword.text.words import Case

_NEARBY = [-4, -3, -2, -1, 1, 2, 3, 4]


def unlisted_words(encoded: Encoded, lexicon: Lexicon, speller: Speller | None) -> Candidates:
    tokens = encoded.tokens
    is_unknown = speller.unknown_keys(tokens) if speller else np.zeros(len(tokens.keys), bool)
    positions: Ints = np.flatnonzero(is_unknown[tokens.ids])
    if speller and (is_noise := in_noise(tokens, positions, is_unknown)).any():
        is_known = speller.are_well_known(tokens.keys)[tokens.ids[positions]]
        positions = positions[is_known | ~is_noise]
    positions, traits = typo_traits(tokens, positions)
    ids, places = np.unique(tokens.ids[positions], return_inverse=True)
    by_word = speller.respellings([tokens.keys[n] for n in ids.tolist()]) if speller else []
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
    terms["strange"] = _strange_neighbours(tokens, positions, is_unknown)[occurrences]
    # The network has no entry for most runs of two words, and judges those by the second.
    spelt = [respelling.rival for respelling in respellings]
    entries = lexicon.encode([r if r in lexicon.numbers else r.split()[-1] for r in spelt])
    at = positions[occurrences]
    pairs = Pairs.of_words(at, encoded.words[at], entries[rows], TYPO, terms["prior"])
    return Candidates(pairs, [spelt[row] for row in rows.tolist()], terms)


def _strange_neighbours(tokens: Tokens, positions: Ints, is_unknown: Bools) -> Floats:
    """Foreign, old and technical words come in runs."""
    near = tokens.around(positions, _NEARBY)
    is_strange, ids = is_unknown.copy(), np.unique(tokens.ids[near]).tolist()
    is_strange[[number for number in ids if looks_foreign(tokens.keys[number])]] = True
    is_strange = is_strange[tokens.ids[near]]
    return np.asarray(np.sqrt((is_strange & (tokens.cases[near] == Case.LOWER)).sum(axis=0)))
