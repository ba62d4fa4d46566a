"""Which rivals the model is to have, how likely each is, and the lexicon that this takes."""

from collections.abc import Collection, Iterable

from whichword.models.fitted.lexicon import is_ending
from whichword.training.fitted.corpus import Corpus
from whichword.training.fitted.slips.confusions import generate_confusions
from whichword.training.fitted.slips.rates import Rates, slip_rates
from whichword.training.fitted.slips.sightings import Sightings
from whichword.training.fitted.slips.wordlists import WELL_KNOWN, Vocabulary
from whichword.training.fixes import Pair

# A rate is that of one word, and an ending stands for about this many.
_WORDS_WITH_AN_ENDING = 1000


def vocabulary_of(corpus: Corpus, listed: Collection[str]) -> Vocabulary:
    counts = zip(corpus.lexicon.entries, corpus.lower_case_counts().tolist(), strict=True)
    return Vocabulary({word: count for word, count in counts if count}, listed)


def plan_slips(corpus: Corpus, vocabulary: Vocabulary, sightings: Sightings) -> dict[str, Rates]:
    confusions = generate_confusions(vocabulary)
    for pair in sightings.listed.difference(*confusions.values()):
        confusions["swap"][pair] = frozenset({WELL_KNOWN})
    wide = corpus.narrowed(spans_of(confusions.values()))
    shares = {
        entry: share / (_WORDS_WITH_AN_ENDING if is_ending(entry) else 1)
        for entry, share in zip(wide.lexicon.entries, wide.shares.tolist(), strict=True)
    }
    return slip_rates(confusions, shares.__getitem__, sightings)


def spans_of(tables: Iterable[Iterable[Pair]]) -> set[str]:
    return {span for pairs in tables for pair in pairs for span in pair}
