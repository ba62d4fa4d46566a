import math
from dataclasses import replace

import pyromark
from lsprotocol import types

from whichword.findings import Evidence, Finding, Seen, Suggestion
from whichword_server.features.hover import hover_text

THEN = Finding(
    start=0,
    end=4,
    word="then",
    suggestions=(Suggestion("than", 0.9876, "than"),),
    probability=0.0124,
    confident=True,
    second_opinion=False,
    nearby=("", "then", ""),
    _evidence=lambda: [Evidence.of(Seen("neighbours", "shorter"), "than", 6.0)],
    message='Did you mean "than"?',
    pair=("then", "than"),
    odds=math.log(0.9876 / 0.0124),
)


async def test_hover_explains_a_flagged_word_and_no_other(editor):
    uri = editor.open("note.md", "The second draft is much shorter then the first.")
    hover = await editor.hover(uri, "then")
    assert hover.range == editor.range_of(uri, "then")
    assert hover.contents.kind == types.MarkupKind.Markdown
    assert hover.contents.value.startswith('"shorter" begins a comparison')
    assert "**than**: used to compare. *She is taller than me.*\n" in hover.contents.value
    assert "Fix All makes this change." in hover.contents.value
    assert 'favours "than"' in hover.contents.value
    assert "\\" not in hover.contents.value
    assert await editor.hover(uri, "draft") is None


def test_the_meanings_come_first_and_then_the_evidence():
    assert hover_text(THEN, markdown=False, is_fixable=True).split("\n\n") == [
        '"than": used to compare. Example: She is taller than me.',
        '"then": at that time, or next. Example: We ate, and then we left.',
        'Likely meant: "than" 98.8%. As written: "then" 1.2%. Fix All makes this change.',
        '- Coming after "shorter" favours "than", 400 to 1\n'
        '- How seldom this slip is made favours "then", 5.1 to 1\n'
        '- All this together favours "than", 80 to 1',
    ]


def test_a_deletion_is_worded_as_one_and_shows_no_comment_leader():
    doubled = replace(
        THEN,
        word="the\n# the",
        suggestions=(Suggestion("the", 0.9876, "the"),),
        _evidence=list,
        kind="doubled",
        odds=0,
        message='"the" is repeated.',
        pair=("the the", "the"),
    )
    assert hover_text(doubled, markdown=True, is_fixable=False) == (
        "Likely meant: without the repeated **the**, 98.8%. As written: **the the** 1.2%. "
        "Fix All leaves this one to you."
    )


def test_the_less_likely_word_is_not_called_the_likely_one():
    close = replace(THEN, suggestions=(Suggestion("than", 0.4, "than"),), probability=0.6)
    text = hover_text(close, markdown=False, is_fixable=False)
    assert 'As written: "then" 60.0%. Could be: "than" 40.0%.' in text


def test_the_documents_text_stays_text():
    quoted = "![a](b) <i>c</i> `d` *e* &amp; www.example.org\n\n# f\x1b"
    as_text = "![a](b) &lt;i&gt;c&lt;/i&gt; `d` *e* &amp;amp; www.example.org # f\ufffd"
    evidence = [Evidence.of(Seen("nearby", after=quoted), "than", 1.0)]
    finding = replace(THEN, _evidence=lambda: evidence)
    assert as_text in pyromark.html(hover_text(finding, markdown=True, is_fixable=False))
