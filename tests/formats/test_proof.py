"""A change is made only if reading the result shows that nothing but prose has changed."""

import pytest

from whichword import Checker
from whichword.formats import ProseReader, Replacement, proof, prove
from whichword.formats.replacements import replaced


def change(text, old, new):
    return Replacement(text.index(old), text.index(old) + len(old), new)


@pytest.mark.parametrize(
    ("format", "text", "old", "new", "harm"),
    [
        ("text", "Mill the\n  the rye.", "the\n  the", "the\n", "indents"),
        ("text", "Mill\nthe the\nrye.", "the the\n", "\n", "indents"),
        ("markdown", "Mill the\nthe - rye.", "the - ", "- ", "markup"),
        ("markdown", "See [rye then].\n\n[rye than]: a", "then", "than", "markup"),
        ("markdown", "# Rye then\n\nSee [Rye then].", "then]", "than]", "link"),
        ("markdown", "Mill *the* rye.", "Mill *the", "Mill the", "markup"),
        ("python", "'Mill its rye.'\n", "its", "it's", "markup"),
        ("xml", "<p>Mill its rye.</p>", "its", "<its", "markup"),
        ("xml", "<?xml encoding='US-ASCII'?><p>Mill its rye.</p>", "its", "it’s", "character set"),
        ("gettext", 'msgid "a"\nmsgstr "Mill its rye."', "its", 'it"s', "markup"),
        ("rst", "Mill its rye\n============\n", "its", "all of its", "markup"),
    ],
)
def test_a_harmful_change_is_refused(format, text, old, new, harm):
    safe, [(_, reason)] = prove(text, format, [change(text, old, new)])
    assert (safe, harm in reason) == ([], True)


def test_a_writer_may_choose_to_join_lines_but_not_to_break_markup():
    text = "Mill some\nthing of *the* rye."
    joining, breaking = change(text, "some\nthing", "something"), change(text, "*the", "the")
    assert prove(text, "markdown", [joining, breaking], chosen=True).safe == [joining]


@pytest.mark.parametrize("harmful", ["*x", "\n\n```\n"])
def test_among_thousands_only_the_harmful_are_refused_and_in_a_few_readings(monkeypatch, harmful):
    line, readings = "Mill the old rye* now.\n\n", []
    monkeypatch.setattr(proof, "ProseReader", lambda *a: readings.append(a) or ProseReader(*a))
    changes = [
        Replacement(n * len(line) + 9, n * len(line) + 12, "new" if n % 40 else harmful)
        for n in range(2000)
    ]
    safe, _ = prove(line * 2000, "markdown", changes)
    assert safe == [one for one in changes if one.text == "new"]
    assert len(readings) <= 20


@pytest.mark.parametrize(
    ("format", "text", "expected"),
    [
        ("rst", "- Mix ``a`` and\n  and ``b`` well.", "- Mix ``a`` and\n  ``b`` well."),
        ("c", "// Mix `a` and\n// and `b` well.", "// Mix `a` and\n// `b` well."),
        ("markdown", "- Mix `a` and\n  and\n  `b` well.", None),
        ("text", "Take the\n  the\n  rye.", "Take\n  the\n  rye."),
        ("subtitles", "00:01.0 --> 00:02.0\nThe\nthe\nrye is in.", None),
    ],
)
def test_a_word_doubled_over_a_line_end_goes_and_the_lines_stay(format, text, expected):
    [found] = Checker().check(text, format)
    fix = Replacement(found.start, found.end, found.suggestions[0].replacement)
    fixed = replaced(text, [fix])
    assert len(fixed.split()) == len(text.split()) - 1
    assert (prove(text, format, [fix]).safe == [fix]) >= found.confident
    if expected:
        assert fixed == expected
    else:
        assert not found.confident or fixed.count("\n") == text.count("\n")


@pytest.mark.parametrize(
    ("format", "template", "written"),
    [
        ("xml", "<?xml encoding='ISO-8859-1'?><p>I&#8217;m <!-- {} on --></p>", "they're"),
        ("xml", "<?xml encoding='us-ascii'?><p>I&#8217;m {} on</p>", "they&#8217;re"),
        ("xml", "<?xml encoding='UTF-8'?><p>I&#8217;m <!-- {} on --></p>", "they’re"),
        ("latex", "\\usepackage[latin1]{{inputenc}}\n\nSo {} on", "they're"),
        ("email", "To: a\nContent-Transfer-Encoding: 7bit (plain)\n\nSo {} on", "they're"),
        ("email", "Subject: So {} on\n\nI’m in", "they're"),
    ],
)
def test_a_curly_apostrophe_is_written_only_where_it_can_be(fixed, format, template, written):
    assert fixed(format, template.format("then"), "they’re") == template.format(written)


def test_message_format_doubles_an_apostrophe(fixed, passages):
    entry = '#, fuzzy, java-format\nmsgid "a"\nmsgstr "So {} in {{0}}"\n'
    assert fixed("gettext", entry.format("then"), "they're") == entry.format("they''re")
    assert passages("gettext", entry.format("we''re")) == ["So we're in CODE"]
