"""An edit to a realistic document is read as a fresh read would, and little else is read again."""

import random
import re

import pytest

from generated.markup import TEMPLATES, document
from whichword.formats import ProseReader
from whichword.formats.markup.latex import definitions

FRONT_MATTER = "---\ntitle: 'Rye'\nabstract: |\n  Oats\n---\n"
FAR_REACHING = {
    "markdown": "<code>a\n\n</code> {% if a %} $$\n\n<div>\n```\n\n```{note}\n[b] [^1]\n\n[b]: c\n",
    "latex": "\\newcommand{\\b}[1]{\\emph{#1}}\n\n\\b{a} \\def\\c{\\[}\n\n\\c \\date{\\thanks{a}}",
    "rst": "`rye bread <a>`_\n\n`rye\nbread`_\n\n.. versionadded::\n\n\n\n   1.2\n",
}


@pytest.mark.parametrize("format", TEMPLATES)
def test_a_read_after_cutting_and_pasting_equals_a_fresh_read(format):
    for seed in range(12):
        chance, reader = random.Random(seed), ProseReader(format)
        whole = FRONT_MATTER + document(format, chance) + FAR_REACHING.get(format, "")
        text = whole = re.sub("[§©]", "the wren and the sedge", whole)
        for _ in range(12):
            assert reader.read(text) == ProseReader(format).read(text), text
            at, copied = chance.randrange(len(text) + 1), chance.randrange(len(whole))
            pasted = whole[copied : copied + chance.choice([0, 1, 4, 30])]
            text = text[:at] + pasted + text[at + chance.choice([0, 1, 4, 30]) :]


def test_a_keystroke_in_latex_seeks_definitions_only_if_it_is_in_one(monkeypatch):
    text = "\\newcommand{\\term}[1]{\\emph{#1}}\n\n" + "Water.\n\n" * 9 + "A \\term{reed} bed.\n"
    reader = ProseReader("latex")
    assert reader.read(text).passages[-1][1].text == "A reed bed.\n"
    with monkeypatch.context() as patched:
        patched.setattr(definitions, "_COMMAND", None)
        text = text.replace("bed", "beds")
        assert reader.read(text).passages[-1][1].text == "A reed beds.\n"
    assert reader.read(text.replace("emph", "texttt")).passages[-1][1].text == "A CODE beds.\n"
