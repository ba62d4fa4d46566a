import pytest
from hypothesis import given
from hypothesis import strategies as st

from whichword.text.sentences import sentences_in


def sentences(text):
    return [text[start:end] for start, end in sentences_in(text)]


@pytest.mark.parametrize(
    "parts",
    [
        ["It rained.", "Did it?", "“Yes!”", "(Hard.)", "Well"],
        ["Mr. Hale met J. Ames, e.g. At noon, and paid 3.50 for it."],
    ],
)
def test_cuts(parts):
    assert sentences(" ".join(parts)) == parts


@given(st.lists(st.sampled_from(["word ", "and, ", "End. ", "x" * 300, "\n"]), max_size=300))
def test_none_is_long_and_nothing_is_lost(parts):
    found = sentences("".join(parts))
    assert all(0 < len(sentence) <= 500 for sentence in found)
    assert "".join("".join(found).split()) == "".join("".join(parts).split())
