"""After any edits, a live document's findings are those of a fresh check."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from whichword.analysis import Analysis, LiveDocument

SLIP = "The second draft is much shorter then the first."
PIECES = [
    *(f"{SLIP} ", "Each room has it’s own door. ", "I think its a trap. ", "We don't know. "),
    *("We like the\nthe end. ", "He took a umbrella with out a a word. ", "cake for desert. "),
    *("\n\n", "\n\n", "\n", "\n```\n", "`", "\n- ", "then ", "the desert "),
    *("\n\n<!-- whichword: off -->\n\n", "<!-- whichword: on -->"),
    *("\n\n# Much shorter then the first\n\n", "[a](#much-shorter-then-the-first)"),
]
pieces = st.lists(st.sampled_from(PIECES), max_size=4)


@settings(max_examples=40)
@given(st.lists(st.tuples(st.integers(0, 20), st.integers(0, 2), pieces), min_size=3, max_size=6))
def test_edits_of_words_markup_directives_and_links(checker, edits):
    document, parts = (
        Analysis().live("markdown"),
        [PIECES[-2], SLIP, "\n\n", *PIECES[:7]],
    )
    document.check("".join(parts))
    for where, removed, added in edits:
        at = where % (len(parts) + 1)
        unchanged = len("".join(parts[:at])), len("".join(parts[at + removed :]))
        parts[at : at + removed] = added
        text = "".join(parts)
        assert list(document.check(text, unchanged)) == checker.check(text, "markdown")


def test_a_passage_as_long_as_a_chapter(checker):
    chapter = " ".join(f"Page {number} is blank." for number in range(1300))
    document = Analysis().live("text")
    for text in (f"{chapter} {SLIP}", f"{SLIP} {chapter} {SLIP}"):
        assert list(document.check(text)) == checker.check(text) != []


def test_an_edit_decides_nothing_again_far_from_it(checker, monkeypatch):
    text = "\n\n".join(f"Draft {number} is much shorter then the first." for number in range(30))
    document = Analysis().live("text")
    before = document.check(f"Title\n\nOne.\n\nTwo.\n\n{text}")
    monkeypatch.setattr(LiveDocument, "_settle", lambda *_: pytest.fail("decided again"))
    after = document.check(f"Titles\n\nOne.\n\nTwo.\n\n{text}")
    assert [finding.start - 1 for finding in after] == [finding.start for finding in before] != []
