from whichword.text.prose import NOWHERE, Passage

# From the source: "an **ow**l `x` isn&#39;t"
PASSAGE = Passage(
    "an owl CODE isn't",
    [0, 0, 3, 3, 5, 7, 5, 9, 11, 7, NOWHERE, NOWHERE, 11, 14, 18, 15, 18, 23, 16, 23, 24],
    ("&#39;", "’"),
)


def test_a_span_covers_the_entities_in_its_word():
    assert PASSAGE.source_span(0, 2) == (0, 2)
    assert PASSAGE.source_span(12, 17) == (15, 24)


def test_placeholders_and_words_split_by_markup_have_no_span():
    assert PASSAGE.source_span(3, 6) is None
    assert PASSAGE.source_span(7, 11) is None


def test_a_passage_with_no_runs_is_its_own_source():
    assert Passage("an owl").source_span(3, 6) == (3, 6)


def test_apostrophes_are_written_as_the_source_writes_them():
    assert PASSAGE.source_for("it's") == "it&#39;s"
    assert PASSAGE.source_for("it’s") == "it’s"
