"""The readers behind the real checker."""

import pytest

from whichword.checker import Checker
from whichword.text.decoding import decode

SENTENCE = "The café by the bridge is {} the one on the hill."


@pytest.fixture(scope="module")
def checker():
    return Checker("classic")


@pytest.mark.parametrize(
    ("format", "template"),
    [
        ("text", SENTENCE.format("much better\nthen")),
        ("markdown", "> " + SENTENCE.format("*much* [better](x)\n> then")),
        ("mdx", SENTENCE.format("much <Mark on={1}>better</Mark> then")),
        ("html", SENTENCE.format("much <b>better</b>&nbsp;then")),
        ("latex", SENTENCE.format("much \\emph{better}\\footnote{By far.} then")),
        ("rst", SENTENCE.format("much **better** [1]_\nthen")),
        ("typst", SENTENCE.format("much #emph[better] then")),
        ("asciidoc", SENTENCE.format("much _better_ then")),
        ("org", SENTENCE.format("much [[x][better]] then")),
        ("git-commit", SENTENCE.format("much better\nthen")),
        ("rust", "/// " + SENTENCE.format("much better\n/// then")),
    ],
)
@pytest.mark.parametrize(("encoding", "line_end"), [("utf-16", "\r\n"), ("cp1252", "\r")])
def test_a_slip_is_found_across_markup(checker, format, template, encoding, line_end):
    text = decode(template.replace("\n", line_end).encode(encoding), "review").text
    (finding,) = checker.check(text, format)
    assert (finding.start, finding.end) == (text.index("then"), text.index("then") + 4)
    assert finding.suggestions[0].word == "than"
