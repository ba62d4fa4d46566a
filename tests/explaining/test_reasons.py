"""The evidence is the real models', so that a reason cannot be pinned by made-up numbers."""

import math
import re

import pytest

from whichword import Checker
from whichword.explaining.reasons import reasons_for

SLIPS = [
    "The second draft is much shorter then the first.",
    "Each of the rooms has it's own door.",
    "We walked to the the end of the road.",
    "She opened a umbrella.",
]


def weighed(text, written, model="default"):
    return next(f for f in Checker(model).explain(text) if f.pair[0] == written)


def log_odds(reason, mended):
    side, times = re.fullmatch(r".* favours (.*), ([\d,.]+) to 1", reason).groups()
    return math.log(float(times.replace(",", ""))) * (1 if side == mended else -1)


@pytest.mark.parametrize(
    ("model", "text", "mended"),
    [
        ("classic", SLIPS[0], '"than"'),
        *zip(["default"] * 4, SLIPS, ['"than"', '"its"', 'one "the"', '"an"'], strict=True),
    ],
)
def test_the_odds_that_are_shown_multiply_to_the_probability(model, text, mended):
    [finding] = Checker(model).check(text)
    *parts, total = [log_odds(reason, mended) for reason in reasons_for(finding)]
    assert sum(parts or [total]) == pytest.approx(total, abs=0.2)
    chance = finding.suggestions[0].probability
    assert chance / (chance + finding.probability) == pytest.approx(
        1 / (1 + math.exp(-total)), abs=0.01
    )


def test_what_was_seen_is_told_without_notation():
    for model in ("default", "classic"):
        reasons = "\n".join(reasons_for(weighed(SLIPS[0], "then", model)))
        assert re.search(r"^Coming (after|between) .* favours \"than\"", reasons, re.M)
        assert not re.search(r"__|[A-Z]{2}", reasons)


@pytest.mark.parametrize(
    "text", ["You should to run it from here.", "Half of them said no to the plan."]
)
def test_a_deletion_is_told_as_one_and_on_the_side_that_it_favours(text):
    [finding] = [f for f in Checker().explain(text) if f.pair[0] == f"to {f.pair[1]}"]
    is_wrong = finding.suggestions[0].probability > finding.probability
    reasons = reasons_for(finding)
    assert f'favours {"leaving out" if is_wrong else "keeping"} "to", ' in reasons[-1]
    assert all(re.search('favours (leaving out|keeping) "to", ', reason) for reason in reasons)
