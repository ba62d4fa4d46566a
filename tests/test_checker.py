import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import EVERYDAY
from whichword import Checker, WhichwordError
from whichword.analysis import Analysis

WORDS = sorted({word for parts in EVERYDAY for word in " ".join(parts).split()})


def fixes(checker, text, format="text"):
    return [(found.word, found.suggestions[0].word) for found in checker.check(text, format)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("I'd like the chocolate cake for desert.", ("desert", "dessert")),
        ("Their is no milk in the fridge.", ("Their", "There")),
        ("# Why Tea Is Better Then Coffee", ("Then", "Than")),
        ("TEA IS MUCH BETTER THEN COFFEE", ("THEN", "THAN")),
        ("I think its a trap.", ("its", "it's")),
        ("The shop is closed on Saturday and sundae.", ("sundae", "Sunday")),
        ("We don’t know yet.\n\nI think its a trap.", ("its", "it’s")),
    ],
)
def test_caught(checker, text, expected):
    assert fixes(checker, text, "markdown") == [expected]


@pytest.mark.parametrize(
    "text",
    [
        "You need a licence to practise law, and a cheque for the tyre and the grey metre rule.",
        "We drove to Loose with Mrs. Weather and her son.",
        "The then-president gave an off-the-cuff reply.",
        "I would like to",
        "People often ask whether to write affect or effect.",
        "Our list has brake, break, steal, steel and waist, waste.",
        "",
    ],
)
def test_left_alone(checker, text):
    assert fixes(checker, text) == []


def test_most_everyday_mix_ups_are_caught_and_their_corrections_pass(checker):
    caught = [fixes(checker, a + wrong + b) == [(wrong, right)] for a, wrong, right, b in EVERYDAY]
    assert sum(caught) >= 0.8 * len(EVERYDAY)
    assert [a + right + b for a, _, right, b in EVERYDAY if checker.check(a + right + b)] == []


def test_a_word_that_the_document_keeps_using_is_doubted_less(checker):
    def chance_of_being_right(text):
        return next(f for f in checker.explain(text) if f.word == "shard").probability

    sentence = "The table is kept in shard memory."
    others = "".join(f"\n\nNode {number} holds one shard." for number in range(6))
    assert chance_of_being_right(sentence + others) > chance_of_being_right(sentence)


def test_a_mistake_that_is_made_every_time_is_still_caught(checker):
    sentences = [
        "You will loose your keys.",
        "We cannot afford to loose any more time.",
        "I do not want to loose my job.",
        "They might loose the game.",
        "Try not to loose your temper.",
    ]
    assert fixes(checker, "\n\n".join(sentences)) == [("loose", "lose")] * 5


def test_one_slip_gives_one_finding_and_two_give_two(checker):
    assert len(checker.check("I am sure that its is the right one.")) == 1
    assert len(checker.check("Their are more then ten of them.")) == 2


def test_sensitivities_are_nested():
    text = "\n\n".join(a + wrong + b for a, wrong, _, b in EVERYDAY)
    low, normal, high = (
        {found.start for found in Checker(sensitivity=level).check(text)}
        for level in ("low", "normal", "high")
    )
    assert low < normal < high


@given(st.sampled_from(EVERYDAY), st.lists(st.sampled_from(WORDS), max_size=12))
def test_a_fix_never_raises_the_opposite_finding(checker, parts, more):
    text = " ".join([parts[0] + parts[1] + parts[3], *more])
    for found in checker.check(text):
        fixed = text[: found.start] + found.suggestions[0].replacement + text[found.end :]
        again = [f for f in checker.check(fixed) if f.start == found.start]
        assert found.word not in [s.word for f in again for s in f.suggestions]


@given(st.lists(st.lists(st.sampled_from(EVERYDAY), max_size=5), min_size=2, max_size=4))
def test_a_live_document_agrees_with_a_fresh_check(checker, versions):
    document = Analysis().live("text")
    for version in versions:
        text = "\n\n".join(a + wrong + b for a, wrong, _, b in version)
        assert document.check(text) == checker.check(text)


@pytest.mark.parametrize(
    ("slip", "elsewhere"),
    [
        ("We had cake for desert.", "They crossed the desert, a desert of salt."),
        ("I think its a trap.", "We don’t know."),
    ],
)
def test_an_edit_elsewhere_revises_a_live_finding(checker, slip, elsewhere):
    document = Analysis().live("text")
    page = f"{slip}\n\nOne.\n\nTwo.\n\nThree.\n\n"
    before = document.check(page)
    assert document.check(page + elsewhere) == checker.check(page + elsewhere) != before
    assert document.check(page) == before


@given(st.text())
def test_any_text_can_be_explained(checker, text):
    text = f"It is better then {text} it's own"
    for found in checker.explain(text):
        assert text[found.start : found.end] == found.word
        strengths = [evidence.strength for evidence in found.evidence()]
        assert strengths == sorted(strengths, reverse=True)


@pytest.mark.parametrize(
    "options", [{"sensitivity": "loud"}, {"model": "nope"}, {"ignore_words": "then"}]
)
def test_wrong_arguments(options):
    with pytest.raises(WhichwordError):
        Checker(**options)


def test_a_paragraph_as_long_as_a_chapter_is_checked_to_its_end(checker):
    filler = " ".join(f"We *walked* {miles} miles that day." for miles in range(1500))
    text = f"{filler} It was much shorter then the first. {filler} It has it&rsquo;s own charm."
    found = checker.check(text, "markdown")
    assert [f.start for f in found] == [text.index("then"), text.index("it&")]
