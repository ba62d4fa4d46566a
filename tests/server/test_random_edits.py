"""After any edits, the server's text and findings are those of a fresh start."""

import re
from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lsprotocol.types import Position, Range

from whichword.checker import Checker
from whichword_server.protocol.positions import ContentChange, DocumentText

UNITS = {
    "utf-8": lambda text: len(text.encode()),
    "utf-16": lambda text: sum(1 + (character > "\uffff") for character in text),
    "utf-32": len,
}
SLIP = "The second draft is much shorter then the first. "
PIECES = ["😀", "é", "\r\n", "\r", "\n", "\n\n", "\f", "\u2028", "\n```\n", "`", "> ", "a", " "]
PIECES += [SLIP, "Each room has it’s own door. "]
texts = st.lists(st.sampled_from(PIECES), max_size=6).map("".join)
edits = st.lists(st.tuples(st.integers(0, 500), st.integers(0, 12), texts), min_size=1, max_size=12)
versions = count(1)


def position(text, offset, encoding):
    *lines, head = re.split(r"\r\n|\r|\n", text[:offset])
    return len(lines), UNITS[encoding](head)


def places(text):
    """No position lies inside a CRLF."""
    return [i for i in range(len(text) + 1) if i == 0 or text[i - 1 : i + 1] != "\r\n"]


def replay(text, edits, encoding):
    """Each edit in LSP's terms, with the text that it leaves."""
    for where, length, insert in edits:
        allowed = places(text)
        span = allowed[where % len(allowed) :][: length + 1]
        start, end = (position(text, offset, encoding) for offset in (span[0], span[-1]))
        text = text[: span[0]] + insert + text[span[-1] :]
        yield start, end, insert, text


@pytest.mark.parametrize("encoding", UNITS)
@given(first=texts, edits=edits)
def test_the_text_and_its_positions(encoding, first, edits):
    copy = DocumentText.of(first, encoding)
    for start, end, insert, text in replay(first, edits, encoding):
        copy, _ = copy.edited(ContentChange(Range(Position(*start), Position(*end)), insert))
        assert copy.content == text
    offsets = places(text)
    expected = [position(text, offset, encoding) for offset in offsets]
    assert list(zip(*copy.positions(offsets), strict=True)) == expected
    assert [copy.offset(Position(*p)) for p in expected] == offsets


@pytest.mark.parametrize("encoding", UNITS)
def test_the_findings_of_the_real_server(start_wire, encoding):
    wire, checker, uri = start_wire(), Checker("classic"), "untitled:random"
    assert wire.initialize(encoding)["capabilities"]["positionEncoding"] == encoding

    @settings(max_examples=30)
    @given(edits=edits)
    def run(edits):
        first = f"😀 {SLIP}\r\n\r\n{SLIP}\n"
        wire.open(uri, first, next(versions))
        for start, end, insert, text in replay(first, edits, encoding):
            wire.change(uri, version := next(versions), start, end, insert)
            wire.ranges(uri, version)
            assert wire.ranges_at_rest(uri) == [
                (position(text, finding.start, encoding), position(text, finding.end, encoding))
                for finding in checker.check(text, "markdown")
            ]

    run()


def test_a_whole_new_text_replaces_the_old():
    text, edit = DocumentText.of("an old\n\nb", "utf-16").edited(ContentChange(None, "a\nb"))
    assert (text.positions([3]), edit) == (([1], [1]), (1, 7, 1))


@pytest.mark.parametrize(
    ("line", "column", "offset"), [(0, 2, 1), (0, 99, 2), (1, 99, 5), (2, 0, 5), (99, 99, 5)]
)
def test_a_position_outside_the_text_or_inside_a_character_is_drawn_back(line, column, offset):
    assert DocumentText.of("a😀\r\nb", "utf-16").offset(Position(line, column)) == offset
