import json
import re

import pytest

from whichword.text.decoding import MAX_DOCUMENT_BYTES

FINE = "The second draft is much shorter than the first.\n"
GERMAN = "Der zweite Entwurf ist viel kürzer als der erste, und das ist auch gut so.\n"
LEFT_OFF = f"{FINE}\n<!-- whichword: off -->\n\n{FINE}"


@pytest.fixture
def tree(make, tmp_path):
    make({"a.md": FINE, "b.dat": FINE, "c.dat": FINE, "de.md": f"# Notes\n\n{GERMAN}"})
    make({"off.md": LEFT_OFF, "huge.txt": FINE * 200, ".gitignore": ""})
    with (tmp_path / "huge.txt").open("ab") as huge:
        huge.truncate(MAX_DOCUMENT_BYTES + 1)


def test_the_summary_counts_what_was_passed_over_and_why(run, tree):
    result = run("check")
    assert (result.exit_code, result.stderr) == (0, "")
    assert result.stdout.splitlines() == [
        "No wrong words found in 1 file.",
        "Passed over 5 files (2 unknown format, 1 not English, 1 too large, "
        "1 switched off by an unclosed directive); --show-skipped lists them.",
    ]


@pytest.mark.parametrize("command", ["check", "fix", "ignore"])
def test_a_flag_lists_them(run, tree, command):
    assert run(command, "--show-skipped").stderr.splitlines()[:5] == [
        "whichword: b.dat: not read: unknown format",
        "whichword: c.dat: not read: unknown format",
        "whichword: de.md: not read: not English",
        "whichword: huge.txt: not read: too large",
        "whichword: off.md: not read from line 3 on: switched off by an unclosed directive",
    ]


@pytest.mark.parametrize(
    "arguments",
    [
        ["de.md"],
        ["off.md"],
        ["--force-exclude", "b.dat"],
        ["--force-exclude", "--exclude=a*", "a.md"],
    ],
)
def test_a_named_file_that_was_not_read_is_mentioned(run, tree, arguments):
    for report in ("json", "text"):
        result = run("check", "--format", report, *arguments)
        assert f"{arguments[-1]}: not read" in result.stderr
    assert result.stdout.startswith("No file was checked")


def test_a_named_file_that_is_too_large_is_an_error(run, tree):
    result = run("check", "huge.txt")
    assert (result.exit_code, result.stdout) == (2, "")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("b.ipynb", '{"cells": [', "damaged notebook at line 1"),
        ("b.ipynb", "[" * 100_000, "the notebook's JSON is too deep"),
        ("b.srt", FINE.encode("utf-16")[:-1], "damaged utf-16"),
    ],
    ids=["json", "depth", "encoding"],
)
def test_a_file_beyond_parsing_is_an_error_only_if_named(run, make, name, content, cause):
    make({"a.md": FINE, name: content})
    for arguments in ["check"], ["fix"], ["ignore"], ["check", "--force-exclude", "a.md", name]:
        result = run(*arguments)
        assert result.exit_code == 0
        assert result.stderr.count(f"whichword: {name}: not read: {cause}") == 1
        assert "Passed over 1 file (1 could not be parsed)" in result.output
    named = run("check", ".", name)
    assert named.exit_code == 2
    assert named.stderr.startswith(f"whichword: {name}: {cause}")
    make({"a.md": FINE.replace("than", "then")})
    assert run("check").exit_code == 1


def test_machines_hear_of_prose_that_was_not_read_but_not_of_data(run, make):
    make({"a.md": FINE, "b.dat": FINE})
    assert run("check", "--format", "json").output == "[]\n"
    make({"de.md": GERMAN})
    result = run("check", "--format", "json")
    assert result.stdout == "[]\n"
    assert "1 not English" in result.stderr


def test_a_foreign_quotation_or_a_closed_directive_leaves_a_file_read(run, make):
    make({"a.md": f"{FINE}\n{GERMAN}\n{FINE}", "b.md": f"{LEFT_OFF}\n<!-- whichword: on -->\n"})
    assert run("check").output == "No wrong words found in 2 files.\n"


def test_what_the_project_did_not_write_is_passed_over_unless_named(run, make, tmp_path):
    slip = FINE.replace("than", "then")
    others = ["LICENSE", "vendor/a.md", "tests/fixtures/a.md", "api.md"]
    make(dict.fromkeys(others, slip) | {"a.md": FINE, ".gitattributes": "api.* linguist-generated"})
    result = run("check")
    assert result.exit_code == 0
    assert "4 files (1 licence, 1 generated, 1 test fixture, 1 vendored)" in result.stdout
    assert run("fix", "--force-exclude", *others).exit_code == 0
    assert {(tmp_path / name).read_text() for name in others} == {slip}
    for asked in [*others, "vendor", "--include=vendor/"]:
        assert run("check", asked).exit_code == 1


def test_a_file_that_yields_no_prose_is_not_called_clean(run, make):
    make({"a.py": "x = 1\n"})
    assert run("check").output == "No prose found in 1 file.\n"
    make({"b.md": FINE})
    result = run("check", "--show-read")
    assert result.stdout.splitlines()[1].startswith("1 file had no prose")
    assert result.stderr.splitlines() == [
        "whichword: a.py: 0 words read, as python",
        "whichword: b.md: 9 words read, as markdown",
    ]


def test_a_part_that_cannot_be_read_is_mentioned(run, make):
    cells = [
        {"cell_type": "markdown", "source": FINE},
        {"cell_type": "code", "source": f"# {FINE}"},
    ]
    notebook = {"cells": cells, "metadata": {"kernelspec": {"language": "unheard-of"}}}
    make({"a.ipynb": json.dumps(notebook, indent=1)})
    result = run("check")
    assert result.stdout.startswith("No wrong words found in 1 file.\nPassed over part of 1 file;")
    assert re.match(r"whichword: a.ipynb: text at line \d+ not read: code cells", result.stderr)


def test_damaged_xml_gives_its_findings_and_is_an_error_only_if_named(run, make):
    make({"a.xml": f"<article>\n<para>{FINE.replace('than', 'then')}</b></article>"})
    for arguments, status in ([], 1), (["a.xml"], 2):
        result = run("check", *arguments)
        assert (result.exit_code, "a.xml:2:" in result.stdout) == (status, True)
        assert "damaged XML at line" in result.stderr


def test_the_summary_names_the_flag_that_reads_strings(run, make):
    slip = json.dumps({"hint": FINE.replace("than", "then").strip()})
    make({"locales/en.json": slip, "locales/de.json": slip})
    result = run("check")
    assert "(1 translation, 1 read only with --strings)" in result.stdout
    assert run("check", "--strings", "--format=concise").stdout.startswith("locales/en.json:1:")
    make({"whichword.toml": "strings = true"})
    assert (run("check").exit_code, run("check", "--no-strings").exit_code) == (1, 0)
    make({"whichword.toml": 'formats = { "en.json" = "json" }'})
    assert run("check").exit_code == 1


def test_one_cause_in_many_files_does_not_flood_the_terminal(run, make):
    make(
        {
            f"{number}.html": f"<script type='text/html'>\n{FINE * 30}</script>"
            for number in range(25)
        }
    )
    *each, last = run("check").stderr.splitlines()
    assert (len(each), last.split(";")[0]) == (20, "whichword: 5 more files were not read in full")
    assert len(run("check", "--show-skipped").stderr.splitlines()) == 25
