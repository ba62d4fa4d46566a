"""Words are neighbours in a passage just when a reader of the page would take them so."""

import pytest

from whichword.formats import ProseReader


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("text", "We fed the\nthe geese."),
        ("text", "- We fed the  \n  the geese."),
        ("text", "> We fed the\n> the geese."),
        ("markdown", "We fed the\nthe geese."),
        ("markdown", "> - *We* fed the \n>   the geese."),
        ("mdx", "<Tip>\n  We fed the\n  the geese.\n</Tip>"),
        ("html", "<p>We fed the\n   the geese."),
        ("latex", "We fed the\n  the geese."),
        ("rst", "- We fed the\n  the geese."),
        ("typst", "- We fed the\n  the geese."),
        ("asciidoc", "> We fed the\n> the geese."),
        ("org", "- We fed the\n  the geese."),
    ],
)
def test_a_sentence_goes_on_over_a_wrapped_line(reads, format, source):
    assert reads(format, source) == ["We fed the the geese."]


@pytest.mark.parametrize(
    ("format", "source", "passages"),
    [
        ("text", "Baking\nBaking takes an hour.", ["Baking", "Baking takes an hour."]),
        ("text", "oats\nmilk\nmilk powder", ["oats", "milk", "milk powder"]),
        ("text", "From: Ann Lee\nLee Road: closed", ["From: Ann Lee", "Lee Road: closed"]),
        ("text", "rye    yes\tyes\noats   no", ["rye", "yes", "yes", "oats", "no"]),
        ("text", "a) rye\nb) oats", ["rye", "oats"]),
        ("text", "We rode to\nLeeds by night.", ["We rode to Leeds by night."]),
        ("markdown", "Baking\nBaking takes an hour.", ["Baking", "Baking takes an hour."]),
        ("markdown", "**Tip**\nTip it out.", ["Tip", "Tip it out."]),
        ("markdown", "Mill Lane  \nLane End", ["Mill Lane", "Lane End"]),
        ("markdown", "a. rye\nb. oats", ["rye", "oats"]),
        ("html", "oats<br>milk<br>milk powder", ["oats", "milk", "milk powder"]),
        ("html", "<a>Home</a> <a>Home baking</a>", ["Home", "Home baking"]),
        ("html", "Rye is denser<br>than wheat", ["Rye is denser than wheat"]),
        ("latex", r"Mill Lane\\ Lane End \hfill End", ["Mill Lane", "Lane End", "End"]),
        ("typst", "Mill Lane \\\nLane End", ["Mill Lane", "Lane End"]),
        ("asciidoc", "Mill Lane +\nLane End", ["Mill Lane", "Lane End"]),
        ("org", "#+begin_verse\nMill Lane\nLane End\n#+end_verse", ["Mill Lane", "Lane End"]),
        ("rst", ".. versionadded:: 1.2\n   Rye bread.", ["Rye bread."]),
    ],
)
def test_lines_labels_and_columns_stand_apart(reads, format, source, passages):
    assert reads(format, source) == passages


@pytest.mark.parametrize(
    ("format", "source", "sentence"),
    [
        ("markdown", "Press the ![](a.png) to start.", "Press the CODE to start."),
        ("markdown", "Go to {% link a.md %} or [](#b).", "Go to CODE or URL."),
        ("markdown", "Put <name> in <u>it</u>.", "Put CODE in it."),
        ("markdown", "As [see @ann, p. 3] says.", "As CODE says."),
        ("markdown", "Here *a* is a<sub>i</sub>.", "Here a is a_1."),
        ("markdown", "It is ==much== [denser]{.mark} now.", "It is much denser now."),
        ("markdown", "Go [further]({{ site.url }}/map) now.", "Go further now."),
        (
            "markdown",
            "A jar ($2) or a tin ($9), $x$ or $y$.",
            "A jar ($2) or a tin ($9), MATH or MATH.",
        ),
        ("markdown", "Set ($HOME) and also the ($PATH).", "Set ($HOME) and also the ($PATH)."),
        ("markdown", "It is $$\nwh\n$$\nor\n$$\nhw\n$$\nin all.", "It is MATH or MATH in all."),
        ("mdx", 'Rye is{" "}<b>dense</b>.', "Rye is dense."),
        ("html", 'Press the <i class="fa fa-cog"></i> or <input>.', "Press the CODE or CODE."),
        ("html", "Eat {% if a %}a{% else %}an{% endif %} {{ b }}.", "Eat a / an CODE."),
        ("html", "Two loaf{% if a %}s{% endif %} here.", "Two loafs here."),
        ("rst", "See [1]_ for rye [2]_.", "See CODE for rye ."),
        ("latex", r"Press the \includegraphics{a} in \LaTeX{}.", "Press the CODE in LaTeX."),
        ("latex", r"It is denser\hspace{1em}than\idx{a} wheat.", "It is denser than wheat."),
        ("latex", r"It is denser\ann{look this one up} than it.", "It is denser than it."),
        ("latex", r"It is denser \ann{Look this one up.} than it.", "It is denser than it."),
        ("latex", "\\newcommand{\\term}[1]{\\emph{#1}}\nIt is \\term{dense}.", "It is dense."),
        ("typst", "It is denser#linebreak()than#ann[look] it.", "It is denser than it."),
        ("typst", "So $a \\\nb$ is less than $c$.", "So MATH is less than MATH."),
        ("asciidoc", "Press the image:a.png[] in ``Rye''.", "Press the CODE in Rye."),
        ("org", "It is denser@@html:<br>@@than{{{a}}}it.", "It is denser than CODE it."),
        ("org", r"Use @@latex:\LaTeX{}@@ for it.", "Use CODE for it."),
    ],
)
def test_markup_neither_glues_words_nor_leaves_a_hole(reads, format, source, sentence):
    assert reads(format, source)[-1] == sentence


def test_a_letter_in_italics_is_not_corrected():
    ((_, passage),) = ProseReader("markdown").read("Here *a* is large.").passages
    assert passage.source_span(5, 6) is None
