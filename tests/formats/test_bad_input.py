"""Input that once took quadratic time, or would: at these sizes that shows as a hang."""

import pytest

from whichword.formats.names import MARKUP_MODULES

FLOODS = {"word": "a" * 300_000, "brackets": "[" * 20_000, "underscores": "_" * 60_000 + "a"}


@pytest.mark.parametrize("flood", FLOODS)
@pytest.mark.parametrize("format", MARKUP_MODULES)
def test_prose_after_a_flood_is_read(flagged, format, flood):
    assert flagged(format, f"A {FLOODS[flood]}\n\nBack then.") == ["then"]


@pytest.mark.parametrize(
    ("format", "opener"),
    [
        ("markdown", "```a\n\n"),
        ("markdown", "<!--\n\n"),
        ("html", "<code>a<p>"),
        ("latex", "\\begin{verbatim}\n\n"),
        ("org", "#+begin_src\n\n"),
    ],
)
def test_prose_after_many_unclosed_blocks_is_read(flagged, format, opener):
    assert flagged(format, opener * 20_000 + "Back then.") == ["then"]


@pytest.mark.parametrize(
    ("format", "leader", "opener"),
    [
        ("rust", "//", 'r#"a\n\n'),
        ("lua", "--", "[[a\n\n"),
        ("ruby", "#", "\n=begin\n"),
        ("javascript", "//", "x /* a\n"),
    ],
)
def test_many_unclosed_openers_in_code(flagged, format, leader, opener):
    assert flagged(format, f"{leader} Back then.\n\n" + opener * 5_000) == ["then"]


def test_a_very_long_line_of_code_is_skipped(flagged):
    assert flagged("c", f"{'a' * 300_000} // Then\n// Back then.") == ["then"]


@pytest.mark.parametrize("opener", ["(<a b=", "(<a>;}", "<T>(a) => ", "`${a}"])
def test_many_things_that_are_not_quite_jsx(flagged, opener):
    assert flagged("tsx", "// Back then.\n" + f"{opener}\n" * 5_000) == ["then"]
