"""A stand-in for `fix`, which swaps, deletes and inserts words wherever a reader allows it."""

import re

import pytest

from whichword.formats import ProseReader

SLIP = re.compile(r"\b(?:the\s+the|then|want\s+go|it's)\b")
FIXES = {"the the": "the", "then": "they're", "want go": "want to go", "it's": "its"}


@pytest.fixture
def fix_all():
    def fix_all(format, source, **other_fixes):
        prose, edits = ProseReader(format).read(source), []
        for base, passage in prose.passages:
            for slip in SLIP.finditer(passage.text):
                if span := passage.source_span(*slip.span()):
                    start, end = base + span[0], base + span[1]
                    written = passage.source_for((FIXES | other_fixes)[" ".join(slip[0].split())])
                    if prose.may_fix(passage, start, end, written):
                        edits.append((start, end, written))
        for start, end, written in sorted(edits, reverse=True):
            source = source[:start] + written + source[end:]
        return source

    return fix_all


@pytest.fixture
def reads():
    def reads(format, source):
        return [" ".join(p.text.split()) for _, p in ProseReader(format).read(source).passages]

    return reads
