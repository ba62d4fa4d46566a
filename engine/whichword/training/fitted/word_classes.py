"""What each entry of the lexicon shares with others: its tags, its ending and its stem."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from whichword.models.fitted.lexicon import ONE, RESERVED, Lexicon, parts_of
from whichword.text.arrays import Ints
from whichword.text.words import NUMBER, PLACEHOLDERS
from whichword.training.fitted.slips.inflections import word_forms
from whichword.training.fitted.slips.wordlists import Vocabulary

_LEAST_TAG_SHARE = 0.05
_LEAST_GUESSES = 5


@dataclass(frozen=True)
class WordClasses:
    tags: Ints
    """The likeliest tag."""
    tag_sets: Ints
    endings: Ints
    stems: Ints
    """0 for a word that has no other forms."""


def classify(
    lexicon: Lexicon, tag_counts: Mapping[str, Counter[str]], vocabulary: Vocabulary
) -> WordClasses:
    """A word that the tag dictionary lacks takes the usual tag of words that end as it does."""
    by_ending: dict[str, Counter[str]] = defaultdict(Counter)
    for word, counts in tag_counts.items():
        for length in range(min(4, len(word) - 2) + 1):
            by_ending[word[len(word) - length :]][counts.most_common(1)[0][0]] += 1

    def tags_of(entry: str) -> list[str]:
        if entry in RESERVED or entry in PLACEHOLDERS or entry in (NUMBER, ONE):
            return [entry]
        if len(parts := parts_of(entry)) > 1:
            return [" ".join(tags_of(word)[0] for word in parts)]
        if counts := tag_counts.get(entry):
            least = _LEAST_TAG_SHARE * counts.total()
            return [tag for tag, count in counts.most_common(3) if count >= least]
        guesses = (by_ending[entry[len(entry) - length :]] for length in (4, 3, 2, 1, 0))
        return [next(g for g in guesses if g.total() >= _LEAST_GUESSES).most_common(1)[0][0], "?"]

    # Of two stems that claim a form, the commoner has it.
    families = sorted(word_forms(vocabulary), key=lambda forms: vocabulary.count(forms["plain"]))
    stems = {form: forms["plain"] for forms in families for form in forms.values()}
    tags = [tags_of(entry) for entry in lexicon.entries]
    return WordClasses(
        tags=_numbered(found[0] for found in tags),
        tag_sets=_numbered((found[0], frozenset(found)) for found in tags),
        endings=_numbered(entry[-2:] for entry in lexicon.entries),
        stems=_numbered(stems.get(entry.removesuffix("'s")) for entry in lexicon.entries),
    )


def _numbered(values: Iterable[Hashable]) -> Ints:
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(value, len(numbers)) for value in values], np.uint16)
