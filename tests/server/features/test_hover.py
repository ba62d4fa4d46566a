import pyromark
from lsprotocol import types

from whichword.findings import Evidence, Finding, Suggestion
from whichword_server.features.hover import explain


def finding(evidence, *, second_opinion=False):
    suggestions = (Suggestion("than", 0.9876, "than"),)
    nearby = ("", "then", "")
    return Finding(
        0, 4, "then", suggestions, 0.0124, True, second_opinion, nearby, lambda: evidence
    )


async def test_hover_explains_a_flagged_word_and_no_other(editor):
    uri = editor.open("note.md", "The second draft is much shorter then the first.")
    hover = await editor.hover(uri, "then")
    assert hover.range == editor.range_of(uri, "then")
    assert hover.contents.kind == types.MarkupKind.Markdown
    assert "**than**" in hover.contents.value
    assert 'favours "than"' in hover.contents.value
    assert await editor.hover(uri, "draft") is None


def test_probabilities_and_odds_are_in_plain_words():
    text = explain(finding([Evidence('"shorter __"', "than", 6.0)]), markdown=False)
    assert text == (
        'Likely meant: "than" 98.8%. As written: "then" 1.2%.\n\n'
        '- "shorter …" favours "than", 400 to 1'
    )


def test_it_says_when_the_second_opinion_decided():
    assert "second opinion" in explain(finding([], second_opinion=True), markdown=True)


def test_the_documents_text_stays_text():
    quoted = "![a](b) <i>c</i> `d` *e* &amp; www.example.org\n\n# f"
    html = pyromark.html(explain(finding([Evidence(quoted, "than", 1.0)]), markdown=True))
    assert "<li>![a](b) &lt;i&gt;c&lt;/i&gt; `d` *e* &amp;amp; www.example.org # f fav" in html
