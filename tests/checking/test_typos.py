"""Words that are no words."""

import pytest

from whichword import Checker

TYPOS = [
    ("Put teh kettle on before you sit down.", "teh", "the"),
    ("Keep the two lists seperate from each other.", "seperate", "separate"),
    ("We will definately come to the party.", "definately", "definitely"),
    ("The parcel was delievred on Monday.", "delievred", "delivered"),
    ("It is not nessesary to book a table.", "nessesary", "necessary"),
    ("I dont know where she lives.", "dont", "don't"),
    ("There is alot of work to do.", "alot", "a lot"),
    ("Take a coat incase it rains.", "incase", "in case"),
    ("She stood at the end ofthe street.", "ofthe", "of the"),
    ("Recieve the goods at the back door.", "Recieve", "Receive"),
]


def offered(checker, text):
    return [(found.word, found.suggestions[0].word) for found in checker.check(text)]


@pytest.mark.parametrize(("text", "written", "meant"), TYPOS)
def test_a_typo_is_named_mended_and_explained(checker, text, written, meant):
    [found] = checker.check(text)
    assert (found.kind, found.word, found.suggestions[0].word) == ("typo", written, meant)
    assert found.evidence()[0].favours.lower() == meant.lower()
    assert checker.check(text.replace(written, meant)) == []


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("I think ther is a better way.", "there"),
        ("The children lost ther own shoes.", "their"),
        ("We walked to ther end of the road.", "the"),
    ],
)
def test_the_context_chooses_among_the_rivals(checker, text, meant):
    assert offered(checker, text) == [("ther", meant)]


@pytest.mark.parametrize(
    "text",
    [
        "We met Siobhan Tremayne and Anselm Okonjo in Llandovery.",
        "The kubelet restarts the pod, and systemd logs it.",
        "Call getUserName or read max_retrys from confg.yaml.",
        "The grains are retokenized and then deduplicated.",
        "She ordered gnocchi alla sorrentina and a doppio.",
        "The colour of the harbor was grey, and the center was a favourite.",
    ],
)
def test_names_terms_foreign_words_and_both_dialects_pass(checker, text):
    assert offered(checker, text) == []


@pytest.mark.parametrize(
    ("habit", "meant"),
    [("The colour of the harbour", "neighbours"), ("The color of the harbor", "neighbors")],
)
def test_a_suggestion_follows_the_documents_spelling(checker, habit, meant):
    text = f"{habit} has changed.\n\nWe asked our nieghbours to feed the cat."
    assert offered(checker, text) == [("nieghbours", meant)]


def test_a_word_that_the_text_keeps_using_passes_unless_it_is_a_known_misspelling(checker):
    def page(word):
        return f"Open the {word} first.\n\nEach {word} has a name.\n\nThen close the {word} again."

    assert offered(checker, "Open the drawr first.") == [("drawr", "drawer")]
    assert offered(checker, page("drawr")) == []
    assert offered(checker, page("libary")) == [("libary", "library")] * 3


@pytest.mark.parametrize(
    ("text", "written", "meant"),
    [
        ("Nobody could awnser my question.", "awnser", "answer"),
        ("We parked the vehical outside.", "vehical", "vehicle"),
        ("A little exersize does you good.", "exersize", "exercise"),
    ],
)
def test_a_known_misspelling_is_flagged_however_unlikely_its_edits(checker, text, written, meant):
    assert offered(checker, text) == [(written, meant)]


def test_only_the_surest_are_fixed_unasked_and_never_what_may_be_a_name(checker):
    assert [f.confident for f in checker.check("Keep the two lists seperate.")] == [True]
    for text in "Windw is the name of our new app.", "We sent the form to Mr Carpentr today.":
        assert not any(found.confident for found in checker.check(text))


def test_they_can_be_left_to_a_spell_checker():
    text = "It is definately shorter then the first."
    assert offered(Checker(ignore_kinds=["typo"]), text) == [("then", "than")]
    assert offered(Checker(ignore_words=["Definately"]), text) == [("then", "than")]


def test_among_random_letters_only_a_known_misspelling_is_flagged(checker):
    noise = "the qwhxo of drawr and plkine is vbnert to zzolt in the kjadf of ertyu and oiuwe"
    assert offered(checker, f"It is {noise} seperate.") == [("seperate", "separate")]


def test_a_huge_word_is_no_typo(checker):
    assert offered(checker, f"This is {'ab' * 5000} in a sentence.") == []
