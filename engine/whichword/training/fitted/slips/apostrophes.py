"""Plurals, possessives and contractions that differ by an apostrophe."""

from collections.abc import Iterator

from whichword.models.fitted.lexicon import RARE_PLURAL, RARE_PLURAL_POSSESSIVE, RARE_POSSESSIVE
from whichword.training.fitted.slips.inflections import FEWEST_USES_OF_OWN, word_forms
from whichword.training.fitted.slips.wordlists import Confusions, Vocabulary
from whichword.training.fixes import Pair


def generate_apostrophe_slips(vocabulary: Vocabulary) -> Confusions:
    return {pair: frozenset({trait}) for pair, trait in _slips(vocabulary)}


def _slips(vocabulary: Vocabulary) -> Iterator[tuple[Pair, str]]:
    for word in vocabulary.used(FEWEST_USES_OF_OWN):
        bare = word.replace("'", "")
        if bare != word and not word.endswith("'s") and bare in vocabulary.listed:
            yield (bare, word), "contraction's apostrophe dropped"
            yield (word, bare), "contraction's apostrophe added"
    nouns = [(RARE_PLURAL, RARE_POSSESSIVE, RARE_PLURAL_POSSESSIVE, True)]
    for forms in word_forms(vocabulary):
        plural, possessive = forms.get("-s", ""), forms["plain"] + "'s"
        if vocabulary.count(plural) >= FEWEST_USES_OF_OWN:
            is_noun = possessive in vocabulary.listed or vocabulary.count(possessive) > 1
            nouns.append((plural, possessive, plural + "'", is_noun))
    for plural, possessive, plural_possessive, is_noun in nouns:
        if is_noun or vocabulary.count(possessive):
            yield (possessive, plural), "apostrophe added before s"
        if is_noun:
            yield (plural, possessive), "apostrophe dropped"
            yield (plural, plural_possessive), "apostrophe dropped"
            yield (possessive, plural_possessive), "apostrophe moved"
