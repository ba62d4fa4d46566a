"""Whatever is fixed, an independent parser sees the same code, addresses and markup."""

import random
import re
from collections import Counter

import pytest

from generated.parsers import MARKDOWN
from generated.planting import FORMATS, try_fixing
from whichword import Checker
from whichword.formats import Replacement, prove
from whichword.formats.names import MODULES
from whichword.formats.replacements import replaced

SOUP = """``` ```` ~~~ ```py ···``` ····``` ··``` -·``` >·``` -·§ 1.·§ 2.·§ § § § ··§ ····§ >·§ #·§
    `§ §` <pre> </pre> <!-- --> --- [§](<§>) \t§ - ¶ ¶ ¶ ¶ ¶ ¶"""


def test_every_format_is_tried():
    assert set(MODULES) <= set(FORMATS)


@pytest.mark.parametrize("format", FORMATS)
def test_a_parser_sees_the_prose_changed_and_nothing_else(format):
    made = sum((try_fixing(format, seed) for seed in range(12)), Counter())
    assert {"swap", "doubled"} <= set(made)
    assert made["refused"] <= made.total() / 20


def verbatim_in_markdown(source):
    tokens = MARKDOWN.parse(source)
    tokens += [child for token in tokens for child in token.children or ()]
    return [token.content for token in tokens if re.match("fence|code|math", token.type)]


def test_code_is_left_among_random_lines_of_markdown():
    slip, checker, changed = "It is much shorter then the road", Checker(), 0
    lines = [
        line.replace("·", " ").strip("¶").replace("§", slip) for line in SOUP.split(" ") if line
    ]
    for seed in range(250):
        source = "\n".join(random.Random(seed).choices(lines, k=10)) + "\n"
        sure = [found for found in checker.check(source, "markdown") if found.confident]
        fixes = [Replacement(f.start, f.end, f.suggestions[0].replacement) for f in sure]
        fixed = replaced(source, prove(source, "markdown", fixes).safe)
        assert verbatim_in_markdown(fixed) == verbatim_in_markdown(source), source
        changed += fixed != source
    assert changed > 40
