"""Caret fixtures, which need no model: a stand-in doubts every "then" and "it's"."""

import re
from operator import itemgetter
from textwrap import dedent

import pytest

from whichword.formats import ProseReader

DOUBTED = re.compile(r"\b(?:[Tt]hen|it['’]s)\b")


def _flagged(format, source, **options):
    prose = ProseReader(format, **options).read(source)
    spans = []
    for base, passage in prose.passages:
        for word in DOUBTED.finditer(passage.text):
            if span := passage.source_span(*word.span()):
                spans.append((base + span[0], base + span[1], passage))
    return [s for s in spans if not any(start <= s[0] < end for start, end in prose.muted)]


def _with_carets(source, spans):
    lines, offset = [], 0
    for line in source.splitlines(keepends=True):
        columns = range(offset, offset := offset + len(line))
        carets = "".join("^" if any(a <= i < b for a, b, *_ in spans) else " " for i in columns)
        lines += [line.rstrip("\r\n"), *filter(None, [carets.rstrip()])]
    return "\n".join(lines)


def _passages(format, source, **options):
    prose = ProseReader(format, **options).read(source)
    return [" ".join(passage.text.split()) for _, passage in prose.passages]


@pytest.fixture
def check():
    """Carets mark each doubted word that is prose; `reads` lists the passages, if given.

    Both must hold with every kind of line end.
    """

    def check(format, fixture, reads=None):
        marked = dedent(fixture).strip("\n")
        lines = [line for line in marked.split("\n") if not re.fullmatch(r" *\^[ ^]*", line)]
        for source in ("\n".join(lines), "\r\n".join([*lines, ""]), "\r".join([*lines, ""])):
            assert _with_carets(source, _flagged(format, source)) == marked
            if reads is not None:
                assert _passages(format, source) == reads

    return check


@pytest.fixture
def fixed():
    """The source with its one doubted word replaced."""

    def fixed(format, source, replacement, **options):
        ((start, end, passage),) = _flagged(format, source, **options)
        return source[:start] + passage.source_for(replacement, source[start:end]) + source[end:]

    return fixed


@pytest.fixture
def flagged():
    return lambda format, source: [source[a:b] for a, b, *_ in _flagged(format, source)]


@pytest.fixture
def fixable():
    """For each doubted word, whether it may be fixed unasked. The same with every line end."""

    def fixable(format, source, **options):
        verdicts = []
        for text in (source, source.replace("\n", "\r\n")):
            prose = ProseReader(format, **options).read(text)
            found = _flagged(format, text, **options)
            verdicts.append(
                [prose.may_fix(p, a, b, "than") for a, b, p in sorted(found, key=itemgetter(0))]
            )
        assert verdicts[0] == verdicts[1]
        return verdicts[0]

    return fixable


@pytest.fixture
def passages():
    return _passages
