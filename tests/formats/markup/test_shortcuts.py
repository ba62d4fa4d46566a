"""The quick ways through ordinary paragraphs give what the general ways give."""

import random
import re

import pytest

from whichword.formats import ProseReader
from whichword.formats.markup import plain

WORDS = ["rye", "oats and barley grow", "the", "Wheat", "The", "a", "é", "Note:", "mill."] * 6
MARKS = """`a` `` ` [rye](a.md) [`a`·b](#c) ![a](b) [a] a_b _ (b) a) \"rye\" · ·· > : - 1. # !
    ¶ ¶ ¶ ¶ ¶ ¶ ¶·· ¶¶ ¶¶ ¶¶ ¶-· ¶#· ¶1.·"""


def words_and_places(format, text):
    return [
        (passage.is_heading, [(word[0].split(), place(base, passage, word)) for word in words])
        for base, passage in ProseReader(format).read(text).passages
        if (words := list(re.finditer(r"\w+(?:\s+\w+)?", passage.text)))
    ]


def place(base, passage, word):
    span = passage.source_span(*word.span())
    return span and (base + span[0], base + span[1])


@pytest.mark.parametrize(
    ("format", "module", "shortcut", "switched_off"),
    [
        ("text", plain, "_EVEN", re.compile("(?!)")),
    ],
)
def test_a_shortcut_changes_nothing(monkeypatch, format, module, shortcut, switched_off):
    pieces = WORDS + [mark.replace("¶", "\n").replace("·", " ") for mark in MARKS.split()]
    texts = [" ".join(random.Random(seed).choices(pieces, k=80)) for seed in range(150)]
    texts = [text.replace("\n ", "\n") for text in texts]
    quick = [words_and_places(format, text) for text in texts]
    monkeypatch.setattr(module, shortcut, switched_off)
    for text, expected in zip(texts, quick, strict=True):
        assert words_and_places(format, text) == expected, text
