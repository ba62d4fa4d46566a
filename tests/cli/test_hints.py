import os
import subprocess

import pytest

from support import whichword

SLIP = "It is much shorter then the first."


@pytest.mark.parametrize(
    ("typed", "hint"),
    [
        (["check", SLIP], f'whichword explain "{SLIP}"'),
        (["fix", *SLIP.split()], f'whichword explain "{SLIP}"'),
        (["check", "It costs $(more) then that"], 'whichword explain "SENTENCE"'),
        ([SLIP], "whichword explain"),
        (["a.md"], "whichword check a.md"),
        (["chekc"], "whichword check"),
        (["help"], "whichword --help"),
        (["check", "--format", "markdown"], "--input-format markdown"),
        (["fix", "--format", "text"], "--input-format"),
        (["fix", "--input-format", "text", "."], "whichword.toml"),
        (["ignore", "desert"], 'ignore-words = ["desert"]'),
        (["train", "a.md"], "--sets sets.txt --name"),
        (["train", "a.md", "--sets", "ileum,ilium", "--name", "x"], 'echo "ileum, ilium" > sets'),
    ],
)
def test_the_obvious_mistakes_are_told_what_to_type(run, make, typed, hint):
    make({"a.md": SLIP})
    result = run(*typed)
    assert result.exit_code == 2
    assert hint in result.stderr


def test_a_missing_file_with_a_space_in_its_name_is_no_sentence(run):
    assert "explain" not in run("check", "my notes.md").stderr


def test_text_piped_without_a_dash_gets_a_hint(tmp_path):
    assert "standard input" in whichword("check", input=SLIP, cwd=tmp_path).stderr


def test_a_silent_pipe_that_stays_open_is_neither_waited_for_nor_mentioned(tmp_path):
    reader, writer = os.pipe()
    assert whichword("check", stdin=reader, cwd=tmp_path).stderr == ""
    assert whichword("check", stdin=subprocess.DEVNULL, cwd=tmp_path).stderr == ""
    os.close(reader)
    os.close(writer)
