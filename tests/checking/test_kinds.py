"""The slips that are not one word for another."""

from itertools import pairwise
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from whichword import Checker, WhichwordError

SLIPS = [
    ("article", "We bought a orange coat.", "We bought an orange coat."),
    ("article", "It took a hour to dry.", "It took an hour to dry."),
    ("article", "Each device has an unique number.", "Each device has a unique number."),
    ("article", "She drew a 8 on the wall.", "She drew an 8 on the wall."),
    ("article", "A apple fell from the tree.", "An apple fell from the tree."),
    ("article", "Send a HTTP request first.", "Send an HTTP request first."),
    ("doubled", "Put the box on the the top shelf.", "Put the box on the top shelf."),
    ("doubled", "The the road was closed.", "The road was closed."),
    ("doubled", "The list contains contains ten names.", "The list contains ten names."),
    ("doubled", "The wall was painted painted last year.", "The wall was painted last year."),
    ("doubled", "I hope that it's is ready by noon.", "I hope that it's ready by noon."),
    ("split", "We did it with out any help.", "We did it without any help."),
    ("split", "The rules are straight forward.", "The rules are straightforward."),
    ("joined", "It takes an hour to setup the tent.", "It takes an hour to set up the tent."),
    ("joined", "I swim in the lake everyday.", "I swim in the lake every day."),
    ("inflection", "The file will be create for you.", "The file will be created for you."),
    ("inflection", "All of these option are free.", "All of these options are free."),
    ("inflection", "It usually take an hour to dry.", "It usually takes an hour to dry."),
    ("inflection", "The letter was wrote in a hurry.", "The letter was written in a hurry."),
    ("inflection", "The trip has took all week.", "The trip has taken all week."),
    ("inflection", "Our guests had went home.", "Our guests had gone home."),
    ("inflection", "She go to work by bus.", "She goes to work by bus."),
    ("inflection", "I am very concern about the roof.", "I am very concerned about the roof."),
    ("preposition", "I am interested on music.", "I am interested in music."),
    ("preposition", "It depends of what you need.", "It depends on what you need."),
    ("swap", "I borrowed my uncles car.", "I borrowed my uncle's car."),
    ("swap", "He is well liked by his piers.", "He is well liked by his peers."),
    ("missing", "You will not be able see the file.", "You will not be able to see the file."),
    (
        "extra",
        "You can to use the same key for both doors.",
        "You can use the same key for both doors.",
    ),
]


def mended(text, findings):
    for found in reversed(findings):
        assert text[found.start : found.end] == found.word != ""
        text = text[: found.start] + found.suggestions[0].replacement + text[found.end :]
    return text


@pytest.mark.parametrize(("kind", "wrong", "right"), SLIPS)
def test_each_kind_is_named_mended_and_explained(checker, kind, wrong, right):
    [found] = checker.check(wrong)
    assert (found.kind, mended(wrong, [found])) == (kind, right)
    assert found.evidence()[0].favours.lower() == found.pair[1]
    assert checker.check(right) == []


@pytest.mark.parametrize(("kind", "wrong", "_"), SLIPS)
def test_each_kind_can_be_ignored(checker, kind, wrong, _):
    [found] = checker.check(wrong)
    assert kind not in [f.kind for f in Checker(ignore_kinds=[kind]).check(wrong)]
    assert found.pair not in [f.pair for f in Checker(ignore_pairs=[found.pair]).check(wrong)]
    assert found.pair not in [f.pair for f in Checker(ignore_words=[found.word]).check(wrong)]


def test_an_unknown_kind_is_refused():
    with pytest.raises(WhichwordError, match=r"doubled.*'doubles'"):
        Checker(ignore_kinds=["doubles"])


def test_a_message_fits_its_kind(checker):
    messages = {kind: checker.check(wrong)[0].message for kind, wrong, _ in reversed(SLIPS)}
    assert messages["doubled"] == '"the the": Delete the repeated "the"?'
    assert messages["article"] == '"a": Write "an", to suit the sound that follows.'
    assert messages["missing"] == '"see": Insert "to", to read "to see"?'
    assert messages["extra"] == '"to use": Delete "to"?'
    assert messages["split"] == '"with out": Did you mean "without", as one word?'


@pytest.mark.parametrize(
    "text",
    [
        "By noon we had had enough, and I knew that that was the end.",
        "Most of the guests checked in in the evening.",
        "They sailed from Pago Pago to Bora Bora.",
        "It was a very very long way, up a big big hill.",
        "Write a SQL query, or an SQL query if you say it so.",
        "Pass an `x` or a `int`, and an $n$-fold cover.",
        "A one-way street runs past a university, a European bank and an MP's office.",
        "If a exists, row A and row B are swapped.",
        "Copy the data set to the web site, under the same file name.",
        "Ask her to log in to the server.",
        "| Day | Door | Gate |\n|---|---|---|\n| Monday | open | open |",
        "## Close the\n\nthe door is shut.",
        "- We saw the\n- the door was shut",
        "Use the `x` the way that you like.",
        "name    name    of the person",
    ],
)
def test_left_alone(checker, text):
    assert [found.word for found in checker.check(text, "markdown")] == []


@pytest.mark.parametrize(
    ("format", "wrong", "right"),
    [
        ("text", "Put it on the\nthe top shelf.", "Put it on the\ntop shelf."),
        ("text", "Put it on the\r\nthe top shelf.", "Put it on the\r\ntop shelf."),
        ("python", "# Put it on the\n# the top shelf.", "# Put it on the\n# top shelf."),
        ("c", "/* Put it on the\n * the top shelf. */", "/* Put it on the\n * top shelf. */"),
        ("markdown", "Put it on the\nthe `top` shelf.", "Put it on\nthe `top` shelf."),
        ("markdown", "It is in the [the manual](a.md).", "It is in the [manual](a.md)."),
        ("markdown", "It is on the *the* top shelf.", "It is on *the* top shelf."),
        ("markdown", "> You cannot go with\n> out a coat.", "> You cannot go without\n> a coat."),
        ("python", "# The rule is straight\n# forward.", "# The rule is\n# straightforward."),
    ],
)
def test_a_fix_across_a_line_break_or_markup_keeps_it(checker, format, wrong, right):
    assert mended(wrong, checker.check(wrong, format)) == right


@given(st.lists(st.sampled_from(SLIPS), min_size=1, max_size=4), st.integers(0, 40))
def test_a_fix_never_raises_the_opposite_finding_nor_a_new_one(checker, slips, wrap):
    words = " ".join(wrong for _, wrong, _ in slips).split(" ")
    text = " ".join(words[:wrap]) + "\n" + " ".join(words[wrap:])
    findings = checker.check(text)
    assert all(a.end <= b.start for a, b in pairwise(findings))
    again = checker.check(mended(text, findings))
    assert {found.pair[::-1] for found in findings}.isdisjoint(found.pair for found in again)
    assert not any(found.confident for found in again)


def test_a_slip_that_looks_like_a_doubled_word_is_not_mended_by_dropping_one(checker):
    text = "We chose this route because is is much cheaper."
    assert mended(text, checker.check(text)) == "We chose this route because it is much cheaper."


@pytest.mark.parametrize(
    "text",
    [
        "The tools tools make are seldom the best.",
        "Nudge nudge, he said, and winked at us.",
        "They called him the paper boy boy for years.",
        "Read the file and keep in in the cache.",
    ],
)
def test_a_word_that_may_be_meant_twice_is_never_deleted_unasked(checker, text):
    assert not any(f.confident and f.kind == "doubled" for f in checker.check(text))


@pytest.mark.parametrize(
    ("text", "is_fixed"),
    [
        ("He owed an hundred pounds.", False),
        ("Send a HTTP request first.", False),
        ("The notes are kept in a sqlite file.", False),
        ("It took a hour to dry.", True),
    ],
)
def test_an_article_is_left_to_the_writer_if_its_word_may_be_said_otherwise(
    checker, text, is_fixed
):
    assert [(f.kind, f.confident) for f in checker.check(text)] == [("article", is_fixed)]


def test_a_plural_that_owns_something_is_offered_both_ways_and_not_fixed_unasked(checker):
    [found] = Checker(sensitivity="high").check("We kept all of the customers addresses.")
    assert {"customers'", "customer's"} <= {suggestion.word for suggestion in found.suggestions}
    assert not found.confident


@pytest.mark.parametrize("count", ["1 file", "2 files"])
def test_a_noun_may_agree_with_a_figure(checker, count):
    assert checker.check(f"We found {count} in the folder.") == []


def test_mending_one_slip_does_not_hide_its_opposite(checker):
    second = "\n\nNobody knows who's idea it was to paint the door."
    assert [found.word for found in checker.check("Who's going to tell her?" + second)] == ["who's"]


def test_a_jumble_of_confusable_words_is_not_flagged_word_by_word(checker):
    words = "then than its their there your to too of off form from loose lose were where"
    jumble = " ".join(Random(0).choices(words.split(), k=400))
    assert len(checker.check(jumble)) < 40
    assert len(checker.check("It is much shorter then the first. " * 100)) == 100


def test_terse_english_is_checked_and_short_lines_of_a_foreign_page_are_not(checker):
    notes = (
        "Wash cups, sweep floors, feed cats, water plants, ask legal advise, lock doors, post keys"
    )
    assert [found.word for found in checker.check(notes)] == ["advise"]
    short = "Mussels better then gamberetti."
    assert checker.check(short)
    assert (
        checker.check(f"{short}\n\nIl ristorante non apre prima delle otto, e si mangia bene.")
        == []
    )


def test_a_long_entry_of_ignored_pairs_is_kept_as_one_group():
    many = [f"word{number}" for number in range(50_000)]
    checker = Checker(ignore_pairs=[[*many, "then", "than"]])
    assert checker.check("It is much shorter then the first.") == []
