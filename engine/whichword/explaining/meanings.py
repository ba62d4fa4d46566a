"""What the words of a confusion mean. The glosses are data, and a model wrote them."""

from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from whichword.lists import rows_in
from whichword.text.words import fold

_NOT_NOUNS = frozenset(
    {"her", "here", "how", "our", "that", "their", "there", "when", "where", "why", "your"}
)


class Gloss(NamedTuple):
    word: str
    meaning: str
    example: str


def meanings_of(pair: Sequence[str], kind: str, others: Sequence[str] = ()) -> list[Gloss]:
    """Those of both the pair's folded words, then any of the other rivals'. Or none at all."""
    # Which preposition fits is a matter of idiom, and not of what each means alone.
    if kind in ("doubled", "missing", "extra", "typo", "preposition"):
        return []
    if not all(word in glosses() for word in pair):
        return _with_and_without_apostrophe(*pair)
    words = dict.fromkeys([*pair, *map(fold, others)])
    return [glosses()[word] for word in words if word in glosses()]


@cache
def glosses() -> dict[str, Gloss]:
    """By folded word or phrase."""
    lists = (files(__package__) / "glosses").iterdir()
    every = (Gloss(*map(str.strip, row)) for path in lists for row in rows_in(path, "|"))
    return {fold(gloss.word): gloss for gloss in every}


def _with_and_without_apostrophe(*words: str) -> list[Gloss]:
    stem = words[0].replace("'", "").removesuffix("s")
    forms = {form.format(stem): glosses()[form] for form in ("{}s", "{}'s", "{}s'")}
    # "Here's" owns nothing, and "yours" is no plural.
    if not forms.keys() >= set(words) or stem in _NOT_NOUNS:
        return []
    return [Gloss(w, forms[w].meaning.replace("{}", stem), forms[w].example) for w in words]
