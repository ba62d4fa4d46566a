"""The forms of each noun and verb, as rivals of one another."""

import re
from collections.abc import Mapping
from itertools import permutations

from whichword.training.fitted.slips.wordlists import Confusions, listed_pairs, listed_sets

_COMMON_WORDS = 12_000
_FEWEST_USES = 12
_STEM = re.compile(r"[a-z]{3,}")


def generate_inflections(lower_counts: Mapping[str, int]) -> Confusions:
    """Each pair with its traits, such as "plain for -s"."""
    known = {word for word, count in lower_counts.items() if count >= _FEWEST_USES}
    common = set(sorted(known, key=lambda word: (-lower_counts[word], word))[:_COMMON_WORDS])
    irregular = {plain: forms for plain, *forms in listed_sets("irregular-verbs.txt")}
    found: Confusions = {}
    for stem in sorted({*filter(_STEM.fullmatch, known), *irregular}):
        forms = _regular_forms(stem, known)
        if stem in irregular:
            forms |= dict(zip(("past", "participle"), irregular[stem], strict=True))
            if stem.endswith("y") and (regularised := forms.get("-ed")):
                found[regularised, forms["participle"]] = frozenset({"regularised"})
            forms.pop("-ed", None)
        elif "-ed" not in forms or "-ing" not in forms:
            forms = {name: forms[name] for name in ("plain", "-s") if name in forms}
        for (its_form, written), (form, meant) in permutations(forms.items(), 2):
            if written != meant and meant in common and written in known:
                traits = found.get((written, meant), frozenset())
                found[written, meant] = traits | {f"{its_form} for {form}"}
    agreeing = (pair for pair in listed_pairs("agreeing.txt") if known.issuperset(pair))
    return found | dict.fromkeys(agreeing, frozenset({"agreeing"}))


def _regular_forms(stem: str, known: set[str]) -> dict[str, str]:
    """Of the spellings that a form may have, the first that the corpus uses."""
    hissing = stem.endswith(("s", "x", "z", "ch", "sh", "o"))
    short, doubled = stem[:-1], stem + stem[-1]
    if stem.endswith("e"):
        spellings = [f"{stem}s"], [f"{stem}d"], [f"{short}ing", f"{stem}ing"]
    elif re.search(r"[^aeiou]y$", stem):
        spellings = [f"{short}ies"], [f"{short}ied"], [f"{stem}ing"]
    else:
        plurals = [f"{stem}es"] * hissing + [f"{stem}s"] * (not stem.endswith("s"))
        spellings = plurals, [f"{doubled}ed", f"{stem}ed"], [f"{doubled}ing", f"{stem}ing"]
    forms = {"plain": stem}
    for name, choices in zip(("-s", "-ed", "-ing"), spellings, strict=True):
        if used := [choice for choice in choices if choice in known]:
            forms[name] = used[0]
    return forms
