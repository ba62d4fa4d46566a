from support import whichword


def test_the_flagged_word_comes_first_with_its_evidence():
    output = whichword("explain", "The second draft is much shorter then the first.").stdout
    assert output.startswith('"then" at column 34: Did you mean "than"?\n  than ')
    assert '"shorter __" favours "than"' in output


def test_a_word_that_was_not_flagged_is_explained_too():
    output = whichword("explain", "--word", "than", "It is much shorter than the first.").stdout
    assert output.startswith('"than" at column 20: Not flagged.\n  than ')
    assert output.count("at column") == 1


def test_a_sentence_with_nothing_to_explain():
    assert "no word" in whichword("explain", "42").stdout
