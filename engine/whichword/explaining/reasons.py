"""A piece of evidence as a sentence that needs no linguistics."""

import math
import re
from itertools import groupby

from whichword.findings import Evidence

_COLLOCATION = re.compile(r'"(.*?) ?(?<!\w)__(?!\w) ?(.*)"', re.S)
_CONTEXT_WORD = re.compile(r'".*" nearby', re.S)
_STRONGEST = math.log(1_000_000)
# Placeholders, and the parts of speech that the paper's methods see.
_STAND_INS = {
    "CODE": "some code",
    "MATH": "a formula",
    "URL": "a web address",
    "ADJ": 'a word like "big"',
    "ADV": 'a word like "quickly"',
    "BE": 'a word like "is"',
    "COMP": 'a word like "bigger"',
    "CONJ": 'a word like "and"',
    "DET": 'a word like "the"',
    "DO": 'a word like "does"',
    "EDGE": "the edge of the paragraph",
    "EX": '"there"',
    "HAVE": 'a word like "has"',
    "INTJ": 'a word like "oh"',
    "MODAL": 'a word like "can"',
    "NP": 'a word like "dogs"',
    "NS": 'a word like "dog"',
    "NUM": "a number",
    "NUMBER": "a number",
    "OWNER": 'a word like "Ann\'s"',
    "PREP": 'a word like "in"',
    "PRO": 'a word like "she"',
    "PUNC": "punctuation",
    "V": 'a word like "go"',
    "WH": 'a word like "which"',
}


def reason(evidence: Evidence, kind: str) -> str:
    """Such as: Coming after "shorter" favours "than", 400 to 1"""
    seen = _what_was_seen(evidence.description)
    favoured = f'"{evidence.favours}"'
    if kind in ("doubled", "missing", "extra") and evidence.favours.startswith("no "):
        favoured = f'leaving out "{evidence.favours.removeprefix("no ")}"'
    return f"{seen[:1].upper()}{seen[1:]} favours {favoured}, {_odds(evidence.strength)}"


def _what_was_seen(description: str) -> str:
    if _CONTEXT_WORD.fullmatch(description):
        return f"having {description}"
    if not (collocation := _COLLOCATION.fullmatch(description)):
        return description
    before, after = map(_neighbours, collocation.groups())
    if before and after:
        return f"coming between {before} and {after}"
    return f"coming after {before}" if before else f"coming before {after}"


def _neighbours(words: str) -> str:
    parts = []
    for stand_in, run in groupby(words.split(), _STAND_INS.get):
        alike = list(run)
        parts += [stand_in] * len(alike) if stand_in else [f'"{" ".join(alike)}"']
    return " then ".join(parts)


def _odds(strength: float) -> str:
    if strength > _STRONGEST:
        return "over a million to 1"
    times = float(f"{math.exp(strength):.2g}")
    return f"{times:,.0f} to 1" if times >= 10 else f"{times:g} to 1"
