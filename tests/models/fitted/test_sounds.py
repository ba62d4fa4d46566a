import pytest

from whichword.models.fitted.sounds import EITHER, article_before

SOUNDS = {"hou": "an", "use": "a", "um": "an", "s": "a", "n": "a", "SQL$": EITHER, "NASA$": "a"}


@pytest.mark.parametrize(
    ("expected", "spellings"),
    [
        (
            "an",
            "hourly umbrella egg x F RFC RFCs XMLParser iPod ERC20 8 80 11 18,000 11000 éclair",
        ),
        ("a", "user userName hat u B TCP NASA 1 7 110 180 100,000 yard séance naïve"),
        (None, "SQL SQLite SCUBA CODE MATH URL https://a.org 1800 0 msg ulna Ωmega n00b ( …"),
    ],
)
def test_the_article_follows_the_sound(expected, spellings):
    found = {spelling: article_before(spelling, SOUNDS) for spelling in spellings.split()}
    assert found == dict.fromkeys(found, expected)
