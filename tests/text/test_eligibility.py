import numpy as np
import pytest

from whichword.text.eligibility import may_be_flagged
from whichword.text.tokens import tokenise


def is_eligible(marked):
    """The word to ask about follows a caret."""
    tokens = tokenise([marked.replace("^", "")])
    return may_be_flagged(tokens, np.flatnonzero(tokens.starts == marked.index("^")))[0]


@pytest.mark.parametrize(
    "text",
    [
        "^Their is one.",
        "He left. ^Their is one.",
        'He said, "^Their is one."',
        "Why Tea Is Better ^Then Coffee",
        "TEA IS BETTER ^THEN COFFEE",
        "Yes, ^I think so.",
        "We waited--^than we left.",
    ],
)
def test_checked(text):
    assert is_eligible(text)


@pytest.mark.parametrize(
    "text",
    [
        "We met ^Peace at the station.",
        "Ask Mr. ^Wood about it.",
        "The ^ITS team agrees.",
        "A well-^know fact.",
        "The ^than-current king.",
        "Pass --^no to it.",
        "Use and/^of here.",
        'The word "^then" is short.',
        "Call ^form() first.",
        "^its",
    ],
)
def test_left_alone(text):
    assert not is_eligible(text)
