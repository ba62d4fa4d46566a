"""Tag dictionaries and tag trigrams, counted from tagged text over our own tokens."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from whichword.models.paper.tag_dictionary import EDGE, TagDictionary
from whichword.text.tokens import tokenise
from whichword.training.paper.inventory import TAGS
from whichword.training.paper.nltk_corpora import TaggedSentence, masc_sentences

_MARKS = {".": "STOP", "!": "STOP", "?": "STOP", ",": "COMMA", "&": "CONJ", "%": "NS", "$": "NUM"}
# A word's rarest tags are mistakes or oddities, which would match wherever the word stands.
_LEAST_SHARE = 0.02


def masc_tag_counts() -> dict[str, Counter[str]]:
    """How often each key has each tag in MASC."""
    return _tag_counts(_retokenised(masc_sentences()))


def count_tag_dictionary(sentences: Sequence[TaggedSentence]) -> TagDictionary:
    tagged = _retokenised(sentences)
    counts = {
        key: {tag: n for tag, n in tags.items() if n >= _LEAST_SHARE * tags.total()}
        for key, tags in _tag_counts(tagged).items()
    }
    names = (EDGE, *TAGS)
    trigrams = np.zeros((len(names),) * 3, np.uint32)
    for trigram, count in Counter(_trigrams(tagged)).items():
        trigrams[tuple(map(names.index, trigram))] = count
    return TagDictionary.from_counts(names, counts, trigrams)


def _tag_counts(sentences: Sequence[TaggedSentence]) -> dict[str, Counter[str]]:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for (key, tag), count in Counter(pair for pairs in sentences for pair in pairs).items():
        counts[key][tag] = count
    return dict(counts)


def _trigrams(sentences: Sequence[TaggedSentence]) -> Iterator[tuple[str, str, str]]:
    """Those across a full stop count too, since a passage may hold several sentences."""
    ending: list[str] = []
    for sentence in sentences:
        tags = [tag for _, tag in sentence]
        for run in [EDGE, EDGE, *tags, EDGE], ending + tags[:2]:
            yield from zip(run, run[1:], run[2:], strict=False)
        ending = tags[-2:]


def _retokenised(sentences: Sequence[TaggedSentence]) -> list[TaggedSentence]:
    """Keys in place of words. Each part of a compound takes the tag it most often has alone."""
    pairs = Counter(pair for sentence in sentences for pair in sentence)
    tokens = tokenise([word.replace("``", '"').replace("''", '"') for word, _ in pairs])
    keys, bounds = [tokens.keys[number] for number in tokens.ids], tokens.boundaries
    parts = {pair: keys[bounds[n] + 1 : bounds[n + 1]] for n, pair in enumerate(pairs)}
    rarest_first = sorted(pairs, key=pairs.__getitem__)
    usual = {parts[pair][0]: pair[1] for pair in rarest_first if len(parts[pair]) == 1}

    def tagged(keys: list[str], tag: str) -> TaggedSentence:
        alone = sum(key[0].isalnum() for key in keys) == 1
        return [
            (key, tag if alone else usual.get(key, tag))
            if key[0].isalnum()
            else (key, _MARKS.get(key, "PUNC"))
            for key in keys
        ]

    split = {pair: tagged(parts[pair], pair[1]) for pair in pairs}
    return [[part for pair in sentence for part in split[pair]] for sentence in sentences]
