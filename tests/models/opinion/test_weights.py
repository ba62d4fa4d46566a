"""The stored weights of a second opinion, kind by kind."""

import pytest

from support import masked_model_that_says
from whichword import Checker, load_second_opinion
from whichword.kinds import KINDS
from whichword.models.opinion.questions import MASKED, READER, SecondOpinion
from whichword.training.fixes import Fix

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


def reader_that_says(kind, answer):
    text, wrong, right = SLIPS[kind]
    start = text.index("{}")
    fix = Fix(text.format(wrong), start, start + len(wrong), right, kind, "")
    written, meant = fix.pair
    proposal = fix.place, len(written.split()), meant, float(answer)
    return SecondOpinion(lambda sentences: [dict.fromkeys(sentences, (proposal,))], READER)


each_sort = pytest.mark.parametrize(
    "says",
    [reader_that_says, lambda _, answer: masked_model_that_says(answer)],
    ids=[READER, MASKED],
)


def odds(kind, opinion, sensitivity="high"):
    text, wrong, _ = SLIPS[kind]
    found = Checker(second_opinion=opinion, sensitivity=sensitivity).check(text.format(wrong))
    return max((finding.odds for finding in found if finding.kind == kind), default=None)


@each_sort
@each_kind
def test_an_answer_counts_for_a_part_of_its_face_value(kind, says):
    mild, strong = (odds(kind, says(kind, answer)) for answer in (10, 20))
    assert 1.5 < strong - mild < 10


@each_sort
@each_kind
def test_it_can_overrule_the_default_model(kind, says):
    assert odds(kind, None) is not None
    assert odds(kind, says(kind, -40)) is None


@pytest.fixture(scope="module")
def real():
    return load_second_opinion()


@each_kind
def test_the_real_one_confirms_a_plain_slip_and_passes_its_cure(kind, real):
    text, _, right = SLIPS[kind]
    assert -3 < odds(kind, real, "normal") - odds(kind, None) < 6
    assert Checker(second_opinion=real, sensitivity="high").check(text.format(right)) == []


@pytest.fixture(scope="module")
def real_masked():
    return load_second_opinion("distilroberta-base")


@each_kind
def test_a_real_masked_model_moves_a_plain_slip_only_so_far(kind, real_masked):
    assert abs(odds(kind, real_masked, "normal") - odds(kind, None)) < 6


def test_it_has_no_say_on_a_typo():
    text = "Keep the two lists seperate."
    assert Checker(second_opinion=masked_model_that_says(-40)).check(text) == Checker().check(text)
