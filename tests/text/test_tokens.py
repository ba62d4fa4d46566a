import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from whichword.text.tokens import tokenise
from whichword.text.words import BOUNDARY, respell


def keys(text):
    tokens = tokenise([text])
    return [tokens.key(position) for position in range(1, len(tokens) - 1)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("It’s it's O’Neill’s", ["it's", "it's", "o'neill's"]),
        ("the cats' 'bowl'", ["the", "cats", "'", "'", "bowl", "'"]),
        ("“Well-known,” he said", ['"', "well", "-", "known", ",", '"', "he", "said"]),
        ("1,000 or 3.5 at 12:30", ["NUMBER", "or", "NUMBER", "at", "NUMBER"]),
        ("see https://a.example/x?then=1.", ["see", "URL", "."]),
        ("mail me@a.example", ["mail", "URL"]),
        ("call os.path or snake_case in /usr/bin", ["call", "CODE", "or", "CODE", "in", "CODE"]),
        ("e.g. and/or", ["e.g", ".", "and", "/", "or"]),
        ("CODE is code", ["CODE", "is", "code"]),
        ("cafe\u0301\u00a0bet\u00adter", ["café", "better"]),
    ],
)
def test_keys(text, expected):
    assert keys(text) == expected


@given(st.lists(st.text(), max_size=4))
def test_every_token_is_where_it_says(passages):
    tokens = tokenise(passages)
    assert len(tokens.boundaries) == len(passages) + 1
    for position in np.flatnonzero(tokens.ids):
        passage = passages[tokens.passages[position]]
        assert passage.startswith(tokens.spelling(position), tokens.starts[position])


def test_context_stops_at_the_end_of_a_passage():
    tokens = tokenise(["one two", "three"])
    near = tokens.around(np.array([2]), [-3, -1, 1, 2])[:, 0]
    assert [tokens.key(position) for position in near] == [BOUNDARY, "one", BOUNDARY, BOUNDARY]


@pytest.mark.parametrize(
    ("key", "written", "initial", "expected"),
    [
        ("it's", "Its", True, "It’s"),
        ("than", "THEN", False, "THAN"),
        ("i'll", "ill", False, "I’ll"),
        ("if", "I", False, "if"),
        ("if", "I", True, "If"),
    ],
)
def test_a_replacement_takes_the_case_of_its_place(key, written, initial, expected):
    assert respell(key, written, starts_sentence=initial, apostrophe="’") == expected
