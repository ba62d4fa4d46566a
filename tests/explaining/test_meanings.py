import csv
import re
from importlib.resources import files

import pytest

from support import ROOT
from whichword.explaining.meanings import glosses, meanings_of


def test_each_word_has_one_short_gloss_whose_example_shows_it():
    texts = [file.read_text("utf-8") for file in files("whichword.explaining").glob("glosses/*")]
    assert all("Model-written" in text.splitlines()[0] for text in texts)
    assert len(glosses()) == sum(not line.startswith("#") for t in texts for line in t.splitlines())
    for word, meaning, example in glosses().values():
        assert len(meaning) <= 80 and len(example) <= 60, word
        assert "{}" in word or re.search(rf"(?<![\w']){word}(?![\w'])", example, re.I), word


def test_every_well_known_set_has_its_meanings():
    [path] = (ROOT / "engine/whichword/training").rglob("mix-ups.txt")
    lines = [line for line in path.read_text("utf-8").splitlines() if not line.startswith("#")]
    assert {word for line in lines for word in line.split(", ")} - glosses().keys() == set()


def test_the_commonest_confusions_have_their_meanings(shared):
    with (shared / "eval/pair-counts.tsv").open(encoding="utf-8") as table:
        pairs = [(row["wrong"], row["right"]) for row in csv.DictReader(table, delimiter="\t")]
    assert [pair for pair in pairs[:300] if not meanings_of(pair, "swap")] == []


@pytest.mark.parametrize(
    ("pair", "kind", "meanings"),
    [
        (("an", "a"), "article", ["vowel sound", "consonant sound"]),
        (("set up", "setup"), "joined", ["the action", "the thing"]),
        (("its", "it's"), "swap", ["belonging to it", "short for it is"]),
        (("pilot's", "pilots"), "swap", ["belonging to the pilot,", "no apostrophe"]),
        (("pilots", "pilots'"), "swap", ["no apostrophe", "belonging to the pilots"]),
        (("carries", "carry"), "inflection", []),
        (("are", "is"), "inflection", ["more than one", "one thing"]),
        (("your's", "yours"), "swap", []),
        (("on", "of"), "preposition", []),
        (("top", "tap"), "swap", []),
        (("walked", "walk"), "inflection", []),
        (("", "the the"), "doubled", []),
        (("to", "go"), "missing", []),
        (("the", "to the"), "extra", []),
    ],
)
def test_a_pair_has_both_its_meanings_or_none(pair, kind, meanings):
    found = meanings_of(pair, kind)
    assert [gloss.word for gloss in found] == list(pair[: len(meanings)])
    assert all(part in gloss.meaning for part, gloss in zip(meanings, found, strict=True))
