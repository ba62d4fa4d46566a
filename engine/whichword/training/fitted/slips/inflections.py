"""The forms of each noun, verb and adjective, as rivals of one another."""

import re
from itertools import permutations

from whichword.explaining.verbs import irregular_verbs
from whichword.training.fitted.slips.wordlists import (
    Confusions,
    Vocabulary,
    listed_pairs,
)

FEWEST_USES_OF_OWN = 40
"""A rarer word is no rival, and a rarer plural is known to the model by its ending alone."""

_FEWEST_USES = 6
# A form that no dictionary has, such as "repos", is a word once it is used this often.
_FEWEST_USES_UNLISTED = 60
_STEM = re.compile(r"[a-z]{3,}")


def generate_inflections(vocabulary: Vocabulary) -> Confusions:
    """Each pair with its traits, such as "plain for -s"."""
    common = vocabulary.used(FEWEST_USES_OF_OWN)
    found: Confusions = {}
    for forms in word_forms(vocabulary):
        is_verb = "-ing" in forms
        for (its_form, written), (form, meant) in permutations(forms.items(), 2):
            both = {its_form, form}
            # An adverb or an adjective in -ed is mistaken for its stem, and for no other form.
            is_derived = "-ly" in both or (not is_verb and "-ed" in both)
            is_known = meant in common and (written in common or its_form != "-s")
            if written != meant and is_known and (not is_derived or "plain" in both):
                traits = {f"{its_form} for {form}", *["verb"] * (is_verb and "-ly" not in both)}
                found[written, meant] = found.get((written, meant), frozenset()) | traits
    known = vocabulary.used(_FEWEST_USES)
    agreeing = (pair for pair in listed_pairs("agreeing.txt") if known.issuperset(pair))
    return found | dict.fromkeys(agreeing, frozenset({"agreeing"}))


def word_forms(vocabulary: Vocabulary) -> list[dict[str, str]]:
    """For each stem, its forms by their names: "plain", "-s", "past" and so on."""
    known = {word for word in vocabulary.used(_FEWEST_USES) if word in vocabulary.listed}
    known |= vocabulary.used(_FEWEST_USES_UNLISTED)
    irregular = irregular_verbs()
    families = []
    for stem in sorted(word for word in known if _STEM.fullmatch(word) or word in irregular):
        forms = _regular_forms(stem, known)
        if stem in irregular:
            regularised = forms.pop("-ed", None)
            forms |= dict(zip(("past", "participle"), irregular[stem], strict=True))
            if regularised and stem.endswith("y"):
                forms["regularised"] = regularised
        elif "-ed" not in forms:
            forms.pop("-ing", None)
        families.append({name: form for name, form in forms.items() if form in known})
    return [forms for forms in families if len(forms) > 1]


def _regular_forms(stem: str, known: set[str]) -> dict[str, str]:
    """Of the spellings that a form may have, the first that the corpus uses."""
    hissing = stem.endswith(("s", "x", "z", "ch", "sh", "o"))
    short, doubled = stem[:-1], stem + stem[-1]
    if stem.endswith("e"):
        adverbs = [f"{stem}ly", *[f"{short}y"] * stem.endswith("ble")]
        spellings = [f"{stem}s"], [f"{stem}d"], [f"{short}ing", f"{stem}ing"], adverbs
    elif re.search(r"[^aeiou]y$", stem):
        spellings = [f"{short}ies"], [f"{short}ied"], [f"{stem}ing"], [f"{short}ily"]
    else:
        spellings = (
            [f"{stem}es"] * hissing + [f"{stem}s"] * (not stem.endswith("s")),
            [f"{doubled}ed", f"{stem}ed"],
            [f"{doubled}ing", f"{stem}ing"],
            [f"{stem}ly", *[f"{stem}ally"] * stem.endswith("ic")],
        )
    forms = {"plain": stem}
    for name, choices in zip(("-s", "-ed", "-ing", "-ly"), spellings, strict=True):
        if used := [choice for choice in choices if choice in known]:
            forms[name] = used[0]
    return forms
