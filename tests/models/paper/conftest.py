import pytest

from whichword.models.paper.context import contexts_at
from whichword.text.tokens import tokenise
from whichword.training.cases import positions_of
from whichword.training.paper.tags import count_tag_dictionary

TAGGED = """
the/DET walk/NS was/BE long/ADJ ./STOP
we/PRO walk/V in/PREP the/DET desert/NS ./STOP
they/PRO desert/V the/DET camp/NS and/CONJ walk/V ./STOP
the/DET dessert/NS was/BE sweet/ADJ ./STOP
we/PRO camp/V in/PREP the/DET sand/NS ./STOP
they/PRO eat/V the/DET dessert/NS ./STOP
we/PRO eat/V in/PREP the/DET desert/NS ./STOP
"""


@pytest.fixture(scope="session")
def dictionary():
    lines = TAGGED.strip().splitlines()
    return count_tag_dictionary(
        [[tuple(pair.split("/")) for pair in line.split()] for line in lines] * 3
        + [[("oasis", "NS"), ("dry", "ADJ")]]
    )


@pytest.fixture
def context():
    """Makes the context of the `__` in a text."""

    def make(text, reach=12):
        tokens = tokenise([text.replace("__", "TARGET")])
        return contexts_at(tokens, positions_of(["target"], tokens), reach)[0]

    return make
