"""A speller built from a handful of words."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from whichword.models.typos.edits import ways_between
from whichword.models.typos.letters import code_rows, hashes_of, hashes_of_edits
from whichword.models.typos.speller import Speller
from whichword.training.dictionaries import Dictionaries
from whichword.training.typos.tables import typo_tables

BOTH = "the there their letter latter physical photograph can't pouring poring owl owl's farm house"
WORDS = {*BOTH.split(), "colour", "color", "weird"}
DOUBLES = {("leter", "letter"): 5, ("later", "latter"): 5}


@pytest.fixture(scope="module")
def speller():
    counts = dict.fromkeys(WORDS, 1000) | {"kubelet": 500, "weird": 5}
    dictionaries = Dictionaries(WORDS, {"oslo"}, set(BOTH.split()))
    return Speller(typo_tables(counts, {"of the": 500}, dictionaries, DOUBLES))


def rivals(speller, word):
    if not speller.dictionary.are_unknown([word])[0]:
        return None
    return {respelling.rival: respelling for respelling in speller.respellings([word])[0]}


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("ther", {"the", "there", "their"}),
        ("lettre", {"letter"}),
        ("fotograph", {"photograph"}),
        ("fysical", {"physical"}),
        ("cant", {"can't"}),
        ("ofthe", {"of the"}),
        ("owll's", {"owl's"}),
        ("kubelte", {"kubelet"}),
    ],
)
def test_rivals_by_finger_ear_apostrophe_and_space(speller, written, meant):
    assert rivals(speller, written).keys() >= meant


@pytest.mark.parametrize("word", ["there", "colour", "color", "oslo", "kubelet", "letter's"])
def test_listed_words_names_and_much_used_words_pass(speller, word):
    assert rivals(speller, word) is None


@pytest.mark.parametrize("word", ["zyzzyvq", "x" * 10_000, "café", "a"])
def test_what_is_like_no_word_has_no_rivals(speller, word):
    assert not rivals(speller, word)


def test_an_edit_that_people_make_is_likelier(speller):
    assert rivals(speller, "leter")["letter"].prior > rivals(speller, "lettr")["letter"].prior + 1


def test_a_listed_misspelling_is_well_known_and_another_is_not(speller):
    assert rivals(speller, "wierd")["weird"].well_known
    assert not rivals(speller, "weidr")["weird"].well_known


def test_what_authors_mend_and_many_others_mean_is_not_well_known():
    counts = dict.fromkeys(WORDS, 1000) | {"owle": 40, "farme": 2}
    seen = {("owle", "owl"): 3, ("farme", "farm"): 3}
    speller = Speller(typo_tables(counts, {}, Dictionaries(WORDS, set(), set()), seen))
    assert speller.are_well_known(["owle", "farme"]).tolist() == [False, True]


def test_two_known_words_make_a_compound(speller):
    assert speller.dictionary.makings(["farmhouse", "farmhose"])[:, 0].tolist() == [1, 0]


def test_only_true_twins_are_dialects(speller):
    assert speller.dictionary.dialects == {"colour": (1, "color"), "color": (-1, "colour")}


@given(st.text("abc'", min_size=1, max_size=4), st.text("abc'", min_size=1, max_size=4))
def test_the_hashes_of_edits_are_those_of_the_words_one_edit_away(written, meant):
    hashes, _ = hashes_of_edits(code_rows([written]))
    if written != meant:
        assert (hashes_of(code_rows([meant]))[0] in hashes) == bool(ways_between(written, meant))
