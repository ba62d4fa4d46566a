import pytest

from whichword.project.ignores import IgnoredOccurrences

ENTRY = ("red is wider", "then", "a door .")
UNLIKE_ANY = "?"


def holds(entry, text, nearby=None):
    """The finding is marked with « and ». Its `nearby` is of no help unless it is given."""
    start, end = text.index("«"), text.index("»") - 1
    text = text.replace("«", "").replace("»", "")
    nearby = nearby or (UNLIKE_ANY, text[start:end].lower(), UNLIKE_ANY)
    return IgnoredOccurrences([entry]).holds(text, start, end, nearby)


@pytest.mark.parametrize(
    "text",
    [
        "The red is wider «then» a door.",
        "The Red ![the red one](r.png) is\r\n> *wider* «then» a <b class='x y'>door</b>.",
        "The red \\note[see the plan]{and {more} here} is wider «then» a door[^1].",
        '"The red is wider\\n",\n  "«then» a door."',
        "The red is «wider then» a door.",
        "The red is wider «then a» door.",
    ],
)
def test_an_entry_is_found_through_markup_whatever_the_finding_spans(text):
    assert holds(ENTRY, text)


@pytest.mark.parametrize(
    "text",
    [
        "The blue is wider «then» a door.",
        "The red is much wider «then» a door.",
        "The red is wider, «then» a door.",
        "The red is wider «then» a door frame.",
        "The red is wider «then» a door, I think.",
        "The red\n\nis wider «then» a door.",
        "The red is wider then a «door».",
        "- **red** is wider then a door.\n- **blue** is wider «then» a door.",
        "red `x` is wider then a door.\nblue `y` is wider «then» a door.",
    ],
)
def test_a_sentence_that_is_only_alike_is_not_ignored(text):
    assert not holds(ENTRY, text)


def test_a_short_side_stands_for_the_end_of_a_paragraph():
    entry = ("", "its", "a fine day")
    assert holds(entry, "Hello.\n\n«Its» a fine day") and holds(entry, "<p>«Its» a fine day")
    assert not holds(entry, "I think «its» a fine day")


def test_a_placeholder_stands_for_markup_and_not_for_a_word():
    entry = ("CODE is wider", "then", "NUMBER feet .")
    assert holds(entry, "The {{ door }} is wider «then» 3 feet.")
    assert not holds(entry, "The door is wider «then» 3 feet.")


def test_a_side_that_reads_as_it_did_need_not_be_in_the_source():
    text, now = "The red [1]_ is wider «then» a do=\nor.", ("CODE is wider", "then", "a door .")
    assert holds(ENTRY, text, now)
    assert not holds(ENTRY, text)
