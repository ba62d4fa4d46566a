"""What is flagged but never fixed unasked: the words of others, and what may not be prose."""

import pytest

from whichword import Checker

THEIRS, OURS = "Rye is denser then wheat", "Oats are softer then rye"


@pytest.mark.parametrize(
    "quotation",
    [
        'She wrote "§" at once.',
        "She wrote “§.” at once.",
        "‘§,’ he said.",
        "'§,' he said.",
        "'The millers' rule: §,' he said.",
        "‘I don’t know. §,’ he said.",
        "He said “No. “§” again.”",
        "It says «§».",
        "§ [sic], it says.",
        "§ (*sic*).",
    ],
)
def test_quoted_words(fixable, quotation):
    source = f"{OURS}. {quotation.replace('§', THEIRS)} {OURS}."
    assert fixable("markdown", source) == [True, False, True]


def test_a_speech_that_goes_on_over_paragraphs(fixable):
    source = f"“{THEIRS}.\n\n“{THEIRS}.”\n\n{THEIRS},” he said. {OURS}."
    assert fixable("text", source) == [False, False, False, True]


@pytest.mark.parametrize("before", ['A 12" tin.', "The millers' tin.", "Get 'em in the '90s."])
def test_marks_that_quote_nothing(fixable, before):
    assert fixable("text", f"{OURS}. {before} {OURS}.") == [True, True]


def test_a_quotation_in_a_paragraph_as_long_as_a_chapter():
    slip = "This path is much shorter then the old road. "
    text = f"“{'The mill stands by the river. ' * 900}{slip}” {slip}"
    assert [found.confident for found in Checker().check(text)] == [False, True]


@pytest.mark.parametrize(
    ("format", "quotation"),
    [
        ("text", "> §"),
        ("markdown", "> Rye.\n>\n> - §"),
        ("markdown", "> Rye.\n§"),
        ("markdown", "<blockquote>\n\nRye.\n\n§\n\n</blockquote>"),
        ("markdown", "```{epigraph}\n§\n```"),
        ("markdown", "{{< quote >}}\n\n§\n\n{{< /quote >}}"),
        ("mdx", "<Blockquote by='a'>\n\n§\n\n</Blockquote>"),
        ("html", "<blockquote><p>Rye.<p>§</blockquote>"),
        ("html", "<p><q>§</q></p>"),
        ("latex", "\\begin{quotation}\nRye.\n\n§\n\\end{quotation}"),
        ("latex", "\\enquote{§}"),
        ("latex", "``§''"),
        ("rst", "   Rye.\n\n   §"),
        ("rst", ".. epigraph::\n\n   §"),
        ("rst", "- Rye.\n\n     §"),
        ("typst", "#quote(block: true)[Rye.\n\n§]"),
        ("asciidoc", "____\nRye.\n\n§\n____"),
        ("asciidoc", "[quote, A miller]\n§"),
        ("org", "#+begin_quote\nRye.\n\n§\n#+end_quote"),
        ("git-commit", "> §"),
    ],
)
def test_block_quotations(fixable, format, quotation):
    source = f"{OURS}.\n\n{quotation.replace('§', THEIRS)}\n\n{OURS}.\n"
    assert fixable(format, source) == [True, False, True]


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("markdown", "> [!NOTE]\n> §"),
        ("rst", ".. note::\n\n   Rye.\n\n   §"),
        ("rst", ".. function:: f()\n\n   Rye.\n\n   - Oats.\n\n     §"),
        ("rst", "Rye\n   A grain.\n\n   §"),
        ("rst", ":field: Rye.\n\n   §"),
        ("xml", "<chapter><para>§</para></chapter>"),
        ("xml", "<resources><string name='a'>§</string></resources>"),
        ("xml", "<project><!-- § --></project>"),
        ("go", "// TODO: §"),
        ("c", "// API: none.\n//\n// §"),
        ("python", "a = 'b'  # Don't: §"),
    ],
)
def test_what_only_looks_like_those(fixable, format, source):
    assert fixable(format, source.replace("§", OURS)) == [True]


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("xml", "<mapper><select id='a'>§</select></mapper>"),
        ("xml", "<project><properties><motto>§</motto></properties></project>"),
        ("xml", "<beans><value><![CDATA[§]]></value></beans>"),
        ("xml", "<form><field alt='§'/></form>"),
        ("xml", "<book><blockquote><para>§</para></blockquote></book>"),
        ("xml", "<book><!-- § --><br></book>"),
        ("xml", "<book><para>§ <</para></book>"),
        ("tsx", "f(<blockquote><p>§</p></blockquote>)"),
        ("go", "func ExampleF() {\n\t// Unordered output:\n\t// rye\n\t//\n\t// §\n}"),
        ("rust", "f(); //~^ ERROR §"),
        ("c", "// X86-NEXT: §"),
        ("c", "f(); // expected-warning@+1 {{x}} §"),
        ("ruby", "f # => §"),
        ("javascript", "a = b++ /'/.c('d // §')"),
        ("email", "DKIM-Signature: v=1\nTo: a\n\n§"),
        ("email", "Content-Type: text/plain; format=flowed; delsp=yes\n\n§"),
    ],
)
def test_what_something_may_rely_on(fixable, format, source):
    assert fixable(format, source.replace("§", THEIRS)) == [False]


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("yaml", 'a: &b !c "d # §"'),
        ("yaml", "a:\t'b # §'"),
        ("yaml", '["a",{"b":\'c # §\'}]'),
        ("yaml", "- a: |+1\n     b\n   # §"),
        ("yaml", "--- |\n# §"),
        ("ruby", "warn <<text\n# §\ntext"),
        ("bash", "paste <<ONE <<-'TWO'\nONE\n# §\nTWO"),
        ("bash", "touch b\\ \\ # §"),
        ("bash", "a=`echo it\\'s \"` b='\n# §'"),
        ("javascript", 'while (f(a)) /"/.exec(b); c = " // §"'),
        ("mdx", "export const a = {\n  b: 1,\n\n  c: `§`\n}"),
        ("mdx", "export const a = [\n" + "  1,\n" * 5000 + "\n  `a`, §\n]\n"),
        ("markdown", "[a \\] §]\n\n[a \\] §]: b"),
        ("markdown", "[§ b]\n\n- [§\n  b]: c"),
        ("email", "Content-Type: text/plain\nContent-Disposition: inline; filename=a\n\n§"),
        ("email", "Content-Type: multipart/digest; boundary=b\n\n--b\n\nTo: a\n\n§\n--b--"),
        ("notebook", '{"cells": [{"cell_type": "code", "source": "a = !ls b#c §"}]}'),
    ],
    ids=lambda value: value[:30],
)
def test_what_is_no_prose_at_all(fixable, format, source):
    assert fixable(format, source.replace("§", THEIRS)) == []
