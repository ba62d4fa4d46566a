"""A slip is written as: the words before [written > meant] the words after."""

import re
from dataclasses import replace

import pytest

from whichword.explaining import in_context, title_of
from whichword.explaining.rules import rule_for
from whichword.findings import Evidence, Finding, Seen, Suggestion


def finding(kind, slip):
    before, written, meant, after = map(str.strip, re.split(r"[\[>\]]", slip))
    suggestions, nearby = (Suggestion(meant, 0.9, meant),), (before, written, after)
    return Finding(
        0, 1, written, suggestions, 0.1, False, False, nearby, list, kind, "", (written, meant)
    )


@pytest.mark.parametrize(
    ("kind", "slip", "part"),
    [
        (
            "inflection",
            "we could [went > go] there",
            'After "could", the verb takes its plain form',
        ),
        ("inflection", "should not [carries > carry]", 'After "should", the verb takes its plain'),
        ("inflection", "it does not [works > work]", 'After "does not", the verb takes its plain'),
        (
            "inflection",
            "she has already [create > created]",
            'After "has", the verb takes its past',
        ),
        ("inflection", "they had [wrote > written] it", "past participle"),
        ("inflection", "it was [stop > stopped] by", "what is done to something"),
        ("inflection", "we are [make > making] it", "what is going on"),
        ("inflection", "thanks for [help > helping]", 'After "for", a verb ends in "-ing"'),
        ("inflection", "used to [run > running]", '"to" is a preposition'),
        ("inflection", "and she never [try > tries]", 'With "she"'),
        ("inflection", "so i [thinks > think]", 'With "I", the verb has no "-s"'),
        ("inflection", "they [was > were] late", '"they" goes with "were"'),
        ("inflection", "for several [patient > patients]", "the noun is plural"),
        ("inflection", "one of the [reason > reasons]", "the noun is plural"),
        ("inflection", "on every [days > day]", "the noun is singular"),
        ("swap", "more tea [then > than]", '"more" begins a comparison'),
        ("swap", "you might [of > have] seen", 'After "might" comes "have"'),
        ("article", "in [a > an] hour", "vowel sound"),
        ("joined", "how to [setup > set up] the", "As a verb"),
        ("split", "made a [back up > backup]", "As a noun"),
        ("missing", "we need [leave > to leave] now", '"need" takes "to"'),
        ("extra", "you must [to leave > leave]", 'After "must", the verb comes without "to"'),
        ("typo", "[wrold > world]", '"r" and "o" have changed places'),
        ("typo", "[wouldnt > wouldn't]", "the apostrophe is missing"),
        ("typo", "[ofthe > of the]", "a space is missing"),
        ("typo", "[ocasion > occasion]", 'it lacks one "c"'),
        ("typo", "[catagory > category]", 'it has "a" in place of "e"'),
    ],
)
def test_the_rule_that_the_neighbours_bear_out_is_given(kind, slip, part):
    assert part in rule_for(finding(kind, slip))


@pytest.mark.parametrize(
    ("kind", "slip"),
    [
        ("inflection", "the report [help > helps] us"),
        ("inflection", "sent to [users > user] one"),
        ("inflection", "in his will [states > state]"),
        ("inflection", "she has [idea > ideas] of"),
        ("inflection", "he [is > was] late"),
        ("swap", "we could [loose > lose] it"),
        ("swap", "sooner , after [then > than]"),
        ("missing", "we are going [the > to the] shop"),
        ("preposition", "it depends [of > on] you"),
    ],
)
def test_no_rule_is_given_where_they_bear_out_none(kind, slip):
    assert rule_for(finding(kind, slip)) is None


@pytest.mark.parametrize(
    ("kind", "slip", "title"),
    [
        ("doubled", "at [the the > the] end", 'Remove the repeated "the"'),
        ("extra", "go to [to other > other] towns", 'Remove the repeated "to"'),
        ("extra", "we can [to run > run]", 'Remove "to"'),
        ("missing", "then [went > i went] home", 'Insert "I" before "went"'),
        ("split", "[with out > without]", 'Change "with out" to "without"'),
    ],
)
def test_a_change_is_named_for_what_it_does(kind, slip, title):
    assert title_of(finding(kind, slip)) == title


def test_the_evidence_says_which_neighbour_chooses_a_preposition():
    clues = [
        Evidence.of(Seen("neighbours", after="you"), "of", 3),
        Evidence.of(Seen("neighbours", "rely"), "on", 2),
    ]
    slip = replace(finding("preposition", "we rely [of > on] you"), _evidence=lambda: clues)
    assert rule_for(slip) == 'The usual wording is "rely on", and not "rely of".'


def test_an_occurrence_is_quoted_up_to_the_punctuation_around_it():
    assert in_context('asked . " i', "seen", "it , and") == "I seen it"
