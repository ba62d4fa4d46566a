"""The stored weights of a second opinion, kind by kind."""

import pytest

from support import masked_model_that_says
from whichword import Checker, load_second_opinion
from whichword.kinds import KINDS

SLIPS = {
    "swap": ("The second draft is much shorter {} the first.", "then", "than"),
    "article": ("It took {} hour to dry.", "a", "an"),
    "doubled": ("Put the box on {} top shelf.", "the the", "the"),
    "split": ("We stayed at home {} it was raining.", "be cause", "because"),
    "joined": ("It takes an hour to {} the tent.", "setup", "set up"),
    "inflection": ("The file will be {} for you.", "create", "created"),
    "missing": ("You will not be able {} the file.", "see", "to see"),
    "extra": ("It is one of the {} books.", "a best", "best"),
    "preposition": ("We are very interested {} your work.", "on", "in"),
}
each_kind = pytest.mark.parametrize("kind", sorted(KINDS.keys() - {"typo"}))


def odds(kind, opinion, sensitivity="high"):
    text, wrong, _ = SLIPS[kind]
    found = Checker(second_opinion=opinion, sensitivity=sensitivity).check(text.format(wrong))
    return max((finding.odds for finding in found if finding.kind == kind), default=None)


@each_kind
def test_an_answer_counts_for_a_part_of_its_face_value(kind):
    mild, strong = (odds(kind, masked_model_that_says(answer)) for answer in (6, 16))
    assert 1.5 < strong - mild < 10


@each_kind
def test_it_can_overrule_the_default_model(kind):
    assert odds(kind, None) is not None
    assert odds(kind, masked_model_that_says(-40)) is None


@pytest.fixture(scope="module")
def real():
    return load_second_opinion()


@each_kind
def test_the_real_one_confirms_a_plain_slip_and_passes_its_cure(kind, real):
    text, _, right = SLIPS[kind]
    assert abs(odds(kind, real, "normal") - odds(kind, None)) < 6
    assert Checker(second_opinion=real, sensitivity="high").check(text.format(right)) == []


def test_it_has_no_say_on_a_typo():
    text = "Keep the two lists seperate."
    assert Checker(second_opinion=masked_model_that_says(-40)).check(text) == Checker().check(text)
