import pytest
from click.testing import CliRunner

from support import whichword
from whichword import WhichwordError
from whichword.cli.commands.explain import command

SLIP = "The second draft is much shorter then the first."
FINE = "We know that the second draft is much shorter than the first."


@pytest.fixture(autouse=True)
def _empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def explain(*arguments, piped=None):
    return CliRunner().invoke(command, arguments, input=piped, catch_exceptions=False).output


def headings(output):
    return [line for line in output.splitlines() if line.startswith('"')]


def test_the_flagged_word_comes_first_with_its_meanings_and_evidence():
    lines = whichword("explain", SLIP).stdout.splitlines()
    assert lines[0] == '"then" at column 34: Did you mean "than"?'
    assert lines.pop(1).startswith('  "shorter" begins a comparison')
    assert lines[1] == '  "than": used to compare. Example: She is taller than me.'
    assert lines[3].startswith('  Likely meant: "than" ')
    assert lines[4].startswith("  - ") and 'favours "than"' in lines[4]


def test_the_sentence_may_be_unquoted_or_piped():
    assert (
        explain(*SLIP.split()) == explain(piped=SLIP) == explain("-", piped=SLIP) == explain(SLIP)
    )


def test_a_file_is_read_in_its_format(tmp_path):
    (tmp_path / "a.md").write_bytes(f"```\r\n{SLIP}\r\n```\r\n\r\n{SLIP}\r\n".encode())
    assert headings(explain("a.md", "--word", "then")) == [
        '"then" at a.md:5:34: Did you mean "than"?'
    ]


def test_only_a_few_unflagged_words_are_shown_unless_all_are_asked_for():
    few, everything = explain(FINE), explain("--all", FINE)
    assert len(headings(few)) == 3
    assert f"{len(headings(everything)) - 3} more words" in few


def test_a_long_text_shows_only_what_is_flagged():
    assert explain(piped=f"{FINE}\n\n" * 40).startswith("Nothing is flagged")


@pytest.mark.parametrize("word", ["than", "THAN", "shorter  than"])
def test_a_word_or_phrase_that_was_not_flagged_is_explained_too(word):
    found = headings(explain("--word", word, FINE))
    assert '"than" at column 47: Not flagged.' in found
    assert all(heading.startswith(('"than"', '"shorter"')) for heading in found)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["42"], "no word"),
        (["--word", "cake", FINE], '"cake" is not in the text'),
        (["affect", "effect"], "give a whole sentence"),
        ([], "give a sentence or a file"),
        (["--word", "", FINE], "--word needs a word"),
    ],
)
def test_with_nothing_to_explain_it_says_what_to_type(arguments, said):
    assert said in explain(*arguments)


@pytest.mark.parametrize(("name", "said"), [("notes.md", "no such file"), (".", "is a folder")])
def test_a_path_is_not_taken_for_a_sentence(name, said):
    with pytest.raises(WhichwordError, match=said):
        explain(name)
