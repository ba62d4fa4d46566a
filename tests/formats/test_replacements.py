from hypothesis import given
from hypothesis import strategies as st

from whichword.formats.replacements import Replacement, combined, replaced

TEXTS = st.text("abc\n", max_size=20)


def edits_of(data, text):
    cuts = sorted(data.draw(st.lists(st.integers(0, len(text)), max_size=8)))
    spans = [(start, end) for start, end in zip(cuts[::2], cuts[1::2], strict=False) if start < end]
    return [Replacement(*span, data.draw(st.text("xy", max_size=3))) for span in spans]


@given(TEXTS, st.data())
def test_combined_edits_do_what_the_passes_did(original, data):
    text, edits = original, []
    for _ in range(3):
        later = edits_of(data, text)
        text, edits = replaced(text, later), combined(edits, text, later)
        assert replaced(original, edits) == text
