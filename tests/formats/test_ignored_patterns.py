"""What a user's pattern matches stands in its sentence as one word."""

import random

import pytest

from whichword.errors import WhichwordError
from whichword.formats import ProseReader, check_patterns, ignored_patterns


@pytest.mark.parametrize(
    ("format", "pattern", "source", "sentence"),
    [
        ("latex", r"\\old\{[^}]*\}", r"It is \old{more then one rye} now.", "It is CODE now."),
        ("markdown", r"\(\(.*?\)\)", "Ask é🦦 ((the *the* owner)) then.", "Ask é🦦 CODE then."),
        ("text", "ill", "The miller's own rye.", "The CODE own rye."),
        (
            "text",
            r"^ERR .*$",
            "It says that\r\nERR then it\r\nand so on.",
            "It says that CODE and so on.",
        ),
        ("text", r"(?s)<<.*>>", "So <<then\r\nthen>> on.", "So CODE on."),
        ("text", "x*", "Rye \ud800 grows.", "Rye \ud800 grows."),
        ("json", "(?i)THE RYE", '["It is the rye\\tnow"]', "It is CODE"),
    ],
)
def test_a_match_is_one_word(passages, format, pattern, source, sentence):
    assert passages(format, source, ignore_patterns=[pattern]) == [sentence]


def test_the_words_beside_a_match_keep_their_places(fixed):
    source = "So @then then @then on."
    assert fixed("text", source, "than", ignore_patterns=[r"@\w+"]) == "So @then than @then on."


def test_a_pattern_that_would_backtrack_is_quick(passages):
    assert passages("text", "Rye " + "a" * 5000, ignore_patterns=["(a+)+b", "a{9}"]) == ["Rye CODE"]


@pytest.mark.parametrize("pattern", ["(?<=a)b", r"(a)\1", "[a", "\ud800"])
def test_a_pattern_that_cannot_be_used_is_named(capfd, pattern):
    with pytest.raises(WhichwordError) as error:
        check_patterns(["fine", pattern])
    assert f"'{pattern}'" in str(error.value)
    assert capfd.readouterr().err == ""


def test_a_pattern_that_takes_too_long_is_named(monkeypatch):
    monkeypatch.setattr(ignored_patterns, "_MOST_SECONDS", -1)
    with pytest.raises(WhichwordError, match="'a' takes too long"):
        ProseReader("text", ignore_patterns=["a"]).read("a")


def test_a_read_after_edits_equals_a_fresh_read():
    patterns = [r"(?s)<<.*?>>", r"^# .*", r"rye\b"]
    pieces = ["<<", ">>", "# ", "rye", " ", "Oats grow. ", "\n", "\r\n", *["\n\nA mill.\n\n"] * 3]
    for seed in range(30):
        chance, reader = random.Random(seed), ProseReader("markdown", ignore_patterns=patterns)
        text = "".join(chance.choices(pieces, k=60))
        for _ in range(20):
            assert reader.read(text) == ProseReader("markdown", False, patterns).read(text), text
            at = chance.randint(0, len(text))
            text = text[:at] + chance.choice(["", *pieces]) + text[at + chance.choice([0, 1, 9]) :]
