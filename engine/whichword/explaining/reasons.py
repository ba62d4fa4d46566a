"""A finding's evidence, as sentences that need no linguistics."""

import math
from itertools import groupby

from whichword.explaining.changes import rewrite_of
from whichword.findings import Evidence, Finding, Seen
from whichword.text.words import display, fold

_MOST_CLUES = 3
_FAINTEST = math.log(1.05)
_LARGEST_IN_FULL = math.log(1e9)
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


def reasons_for(finding: Finding) -> list[str]:
    """Such as: Coming after "shorter" favours "than", 400 to 1. Multiplied, they give the last."""
    clues = [(_what_was_seen(e.seen), weight_of(e, finding)) for e in finding.evidence()]
    rate = finding.odds - sum(weight for _, weight in clues)
    if len(clues) > _MOST_CLUES + 1:
        clues[_MOST_CLUES:] = [("all else", sum(weight for _, weight in clues[_MOST_CLUES:]))]
    clues.append((f"how {'often' if rate > 0 else 'seldom'} this slip is made", rate))
    clues = [(what, weight) for what, weight in clues if abs(weight) >= _FAINTEST]
    if len(clues) > 1:
        clues.append(("all this together", finding.odds))
    mended, written = _sides(finding)
    return [
        f"{what[:1].upper()}{what[1:]} favours {mended if weight > 0 else written}, "
        f"{_odds(abs(weight))} to 1"
        for what, weight in clues
    ]


def weight_of(evidence: Evidence, finding: Finding) -> float:
    """Positive if it speaks for the first suggestion."""
    return evidence.strength if fold(evidence.favours) == finding.pair[1] else -evidence.strength


def _sides(finding: Finding) -> tuple[str, str]:
    rewrite = rewrite_of(finding)
    removed, added = display(rewrite.removed), display(rewrite.added)
    if rewrite.is_repeat:
        return f'one "{removed}"', "both"
    if not added:
        return f'leaving out "{removed}"', f'keeping "{removed}"'
    if not removed:
        return f'adding "{added}"', "adding nothing"
    return f'"{added}"', f'"{removed}"'


def _what_was_seen(seen: Seen) -> str:
    if seen.what == "nearby":
        return f"having {_neighbours(seen.after)} nearby"
    if seen.what == "second opinion":
        return "the second opinion, a larger model,"
    if seen.what != "neighbours":
        return str(seen)
    before, after = _neighbours(seen.before), _neighbours(seen.after)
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
    if strength > _LARGEST_IN_FULL:
        return f"about 10^{strength / math.log(10):.0f}"
    times = float(f"{math.exp(strength):.2g}")
    return f"{times:,.0f}" if times >= 10 else f"{times:g}"
