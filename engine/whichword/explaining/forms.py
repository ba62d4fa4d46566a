"""Which forms of one word two spellings are."""

from functools import cache
from importlib.resources import files
from typing import Literal

Form = Literal["plain", "s", "past", "participle", "ing"]


def forms_of(written: str, meant: str) -> tuple[set[Form], set[Form]]:
    """What each may be. Both are empty if they are not forms of one word."""
    stems = [written, meant, *(stem for word in (written, meant) for stem in _stems(word))]
    for stem in filter(None, stems):
        spellings = _spellings(stem)
        first, second = (
            {form for form, ways in spellings.items() if word in ways} for word in (written, meant)
        )
        if first and second:
            return first, second
    return set(), set()


def _stems(word: str) -> list[str]:
    cut = [word[:-count] + ending for count in (1, 2, 3, 4) for ending in ("", "e", "y")]
    return [*(stem for stem, forms in _irregular().items() if word in forms), *cut]


def _spellings(stem: str) -> dict[Form, set[str]]:
    """More than are right, which does no harm: both words are known to exist."""
    bases = {stem, stem.removesuffix("e"), stem + stem[-1]}
    with_i = {f"{stem[:-1]}i"} if stem.endswith("y") else set()
    past = participle = {f"{base}ed" for base in bases | with_i}
    if stem in _irregular():
        past, participle = ({form} for form in _irregular()[stem])
    return {
        "plain": {stem},
        "s": {"has"} if stem == "have" else {f"{stem}s", *(f"{b}es" for b in {stem} | with_i)},
        "past": past,
        "participle": participle,
        "ing": {f"{base}ing" for base in bases},
    }


@cache
def _irregular() -> dict[str, list[str]]:
    lines = (files(__package__) / "irregular-verbs.txt").read_text("utf-8").splitlines()
    return {stem: forms for stem, *forms in map(str.split, lines) if stem != "#"}
