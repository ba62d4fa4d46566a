import math

import pytest

from whichword.explaining.reasons import reason
from whichword.findings import Evidence


@pytest.mark.parametrize(
    ("description", "wording"),
    [
        ('"much shorter __"', 'Coming after "much shorter"'),
        ('"__ the"', 'Coming before "the"'),
        ('"for __."', 'Coming between "for" and "."'),
        ('"__init__ __"', 'Coming after "__init__"'),
        ('"CODE __ in DET"', 'Coming between some code and "in" then a word like "the"'),
        ('"cake" nearby', 'Having "cake" nearby'),
        ("the sentence as a whole", "The sentence as a whole"),
    ],
)
def test_what_was_seen_is_told_without_notation(description, wording):
    evidence = Evidence(description, "than", math.log(403))
    assert reason(evidence, "swap") == f'{wording} favours "than", 400 to 1'


def test_evidence_for_no_word_is_for_leaving_it_out():
    evidence = Evidence("the sentence as a whole", "no to", math.log(2.54))
    assert reason(evidence, "extra").endswith('favours leaving out "to", 2.5 to 1')


def test_a_phrase_that_starts_with_no_is_a_phrase():
    evidence = Evidence("the sentence as a whole", "no body", 1000.0)
    assert reason(evidence, "joined").endswith('favours "no body", over a million to 1')
