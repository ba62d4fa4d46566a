"""What overrules the odds. `benchmarks/ablation.py` shows what each guard earns."""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import replace

from whichword.checking.doubts import Doubt

RIVALRY = 2
"""Doubts this many tokens apart are taken for two explanations of one oddity."""
PROJECT_USES = 3
"""A word that a project has used this often is its own, unless it is a well-known misspelling."""

_LIST_MARKS = (",", "/", "and", "or", "not", "vs", "versus")
_TWO_WAYS = re.compile(r"an \W*h|a \W*(?:[flmnrsx]|h(?![aeiou]))")
_CLEAR_LEAD = math.log(200)
_UNFAMILIAR = math.log(1e-5)
_SMALL_WORD = math.log(1e-3)


def is_contrasted(doubt: Doubt, rival: str) -> bool:
    """A writer who lists a word beside its rival knows both: "affect or effect"."""
    before, _, after = doubt.nearby
    return any(
        f" {before}".endswith(f" {rival} {mark}") or f"{after} ".startswith(f"{mark} {rival} ")
        for mark in _LIST_MARKS
    )


def has_close_rival(doubt: Doubt) -> bool:
    """The slip may be plain, and its cure not: "is is cheaper"."""
    best, second, *_ = sorted([*doubt.odds.values(), doubt.runner_up], reverse=True)
    return best - second < _CLEAR_LEAD


def is_unfamiliar(doubt: Doubt) -> bool:
    """A rare word is as likely beyond the model as wrong."""
    return doubt.slip.length == 1 and doubt.slip.terms.get("rarity", 0) < _UNFAMILIAR


def may_be_said_twice(doubt: Doubt) -> bool:
    """Any word but the smallest can be repeated for effect, or end one phrase and start another."""
    return doubt.slip.kind == "doubled" and doubt.slip.terms["rarity"] < _SMALL_WORD


def may_be_said_otherwise(doubt: Doubt) -> bool:
    """Some say no h in "an historic", and read "a np array" or "a LED" as words."""
    return doubt.slip.kind == "article" and bool(_TWO_WAYS.match(f"{doubt.key} {doubt.nearby[2]}"))


def may_be_name(doubt: Doubt) -> bool:
    """Only a well-known misspelling is surely no name, term or identifier."""
    terms = doubt.slip.terms
    signs = ("capital", "hyphen", "compound", "prefix", "suffix", "strange", "used")
    is_known = terms.get("well_known") and not terms["name"]
    return doubt.slip.kind == "typo" and any(map(terms.get, signs)) and not is_known


AGAINST_FIXING: list[Callable[[Doubt], bool]] = [
    has_close_rival,
    is_unfamiliar,
    may_be_said_twice,
    may_be_said_otherwise,
    may_be_name,
]


def allowed(doubts: Iterable[Doubt]) -> list[Doubt]:
    """One passage's doubts, without the rivals that they contrast, and one for each oddity."""
    left = []
    for doubt in map(_with_many_owners, doubts):
        odds = {rival: o for rival, o in doubt.odds.items() if not is_contrasted(doubt, rival)}
        if odds:
            left.append(doubt if odds == doubt.odds else replace(doubt, odds=odds))
    kept: dict[int, Doubt] = {}
    for doubt in sorted(left, key=lambda doubt: -doubt.odds[doubt.best]):
        place = doubt.position + doubt.slip.position
        near = (at for at in range(place - RIVALRY, place + RIVALRY + 1) if at in kept)
        winners = [at for at in near if at == place or _may_compete(doubt, kept[at])]
        for at in winners:
            runner_up = max(kept[at].runner_up, doubt.odds[doubt.best])
            kept[at] = replace(kept[at], runner_up=runner_up)
        if not winners:
            kept[place] = doubt
    return [kept[place] for place in sorted(kept)]


def _with_many_owners(doubt: Doubt) -> Doubt:
    """A sentence seldom shows how many own a thing, so both possessives go by their frequency."""
    one, many, model = doubt.best, f"{doubt.key}'", doubt.model
    if not (doubt.slip.terms and one.endswith("'s") and {one, many} <= {*model.rivals(doubt.key)}):
        return doubt
    odds = doubt.odds[one] + min(0, math.log(model.frequency(many) / model.frequency(one)))
    if odds <= doubt.odds.get(many, -math.inf):
        return doubt
    slips = doubt.slips | {many: doubt.slip._replace(rival=many, odds=odds)}
    return replace(doubt, odds=doubt.odds | {many: odds}, slips=slips)


def _may_compete(*doubts: Doubt) -> bool:
    """A spelling or a sound shows a slip, whatever else is wrong beside it."""
    return all(doubt.slip.kind not in ("typo", "article") for doubt in doubts)


def uses_to_excuse(doubt: Doubt, threshold: float) -> int:
    """How often a project must use a seeming typo for it to pass, or 0 if it never does."""
    slip = doubt.slip
    if slip.kind != "typo" or slip.terms["well_known"]:
        return 0
    weight = doubt.scale.weight(slip.kind, "usage")
    excused = (n for n in range(2, PROJECT_USES) if slip.odds + weight * math.log(n) < threshold)
    return next(excused, PROJECT_USES)
