"""Which forms of one word two spellings are."""

from typing import Literal

from whichword.explaining.verbs import irregular_verbs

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
    return [*(stem for stem, forms in irregular_verbs().items() if word in forms), *cut]


def _spellings(stem: str) -> dict[Form, set[str]]:
    """More than are right, which does no harm: both words are known to exist."""
    bases = {stem, stem.removesuffix("e"), stem + stem[-1]}
    with_i = {f"{stem[:-1]}i"} if stem.endswith("y") else set()
    past = participle = {f"{base}ed" for base in bases | with_i}
    if stem in irregular_verbs():
        past, participle = ({form} for form in irregular_verbs()[stem])
    return {
        "plain": {stem},
        "s": {"has"} if stem == "have" else {f"{stem}s", *(f"{b}es" for b in {stem} | with_i)},
        "past": past,
        "participle": participle,
        "ing": {f"{base}ing" for base in bases},
    }
