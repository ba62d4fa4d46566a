"""What the rest of a project does to a file's findings, whether or not those are cached."""

import json

import pytest

from whichword.analysis import NOT_LOADED, Analysis
from whichword.cli import checkers, results_cache

NOTE = "The florp is ready.\n"


@pytest.fixture
def flagged(run, monkeypatch, home):
    monkeypatch.delenv("WHICHWORD_NO_CACHE")

    def flagged(*arguments):
        return [f["path"] for f in json.loads(run("check", "--format=json", *arguments).stdout)]

    return flagged


def test_a_word_that_the_project_keeps_using_passes_in_every_kind_of_run(flagged, flag, make, git):
    flag({"florp": ["floor"]}, "typo", uses_to_excuse=3)
    make({"src/a.c": "int florp_size;"})
    git("add", ".")
    git("commit", "--message", "Start")
    make({"docs/a.md": NOTE})
    ways = [["docs"], ["--force-exclude", "docs/a.md"], ["--since=main", "--exclude=src"]]
    assert [flagged(*way) for way in ways] == [["docs/a.md"]] * 3
    make({"src/b.c": "void newFlorp();"})
    assert [flagged(*way) for way in ways] == [[]] * 3
    make({"src/b.c": ""})
    assert flagged("docs") == ["docs/a.md"]


def test_a_typo_that_the_project_repeats_is_not_fixed_unasked(run, flag, make, tmp_path):
    flag({"florp": ["floor"]}, "typo", uses_to_excuse=5)
    make({"a.md": NOTE, "b.c": "int florp;"})
    assert (run("fix", "a.md").exit_code, (tmp_path / "a.md").read_text()) == (1, NOTE)
    make({"b.c": ""})
    assert run("fix", "a.md").exit_code == 0


def test_a_well_known_misspelling_passes_only_if_it_is_listed(run, flagged, flag, make):
    flag({"florp": ["floor"]}, "typo", uses_to_excuse=0)
    make({"a.md": NOTE * 9})
    assert flagged("a.md")
    make({"cspell.json": '{"words": ["Florp"]}'})
    assert not flagged("a.md")
    make({"cspell.json": "{", "whichword.toml": 'words = ["Florp"]', "b/c.md": NOTE})
    result = run("check", "a.md", "b")
    assert (result.exit_code, result.stderr.count("cspell.json: damaged")) == (0, 1)


def test_a_folder_named_from_elsewhere_is_one_project(flagged, flag, make, monkeypatch):
    flag({"florp": ["floor"]}, "typo", uses_to_excuse=2)
    make({"notes/one/a.md": NOTE, "notes/two/a.md": NOTE, "elsewhere/a.md": ""})
    monkeypatch.chdir("elsewhere")
    assert not flagged("../notes")


def test_without_a_typo_or_with_no_cache_no_uses_are_stored(flagged, flag, make, home):
    make({"a.md": NOTE})
    flag({"florp": ["floor"]}, "typo", uses_to_excuse=3)
    assert flagged("--no-cache")
    flag({"florp": ["floor"]}, "swap")
    assert flagged()
    assert not list(home.rglob("uses-*"))


def test_a_heading_is_not_fixed_once_another_file_links_to_it(run, flagged, make):
    def confident():
        [found] = json.loads(run("check", "--format=json", "a.md").stdout)
        return found["confident"]

    make({"a.md": "# It is much shorter then the first\n"})
    assert confident()
    make({"b.md": "See [this](a.md#it-is-much-shorter-then-the-first)."})
    assert not confident()


def test_the_second_opinion_is_given_only_the_changed_lines(run, flagged, make, git, monkeypatch):
    scopes = []

    def check_many(_, documents, progress):
        scopes.extend(document.changed for document in documents)
        return [[] for _ in documents]

    monkeypatch.setattr(Analysis, "check_many", check_many)
    monkeypatch.setattr(checkers, "_second_opinion", lambda *_: NOT_LOADED)
    monkeypatch.setattr(results_cache, "is_downloaded", lambda _: True)
    make({"a.md": NOTE})
    git("add", ".")
    git("commit", "--message", "Start")
    make({"a.md": NOTE * 2})
    for arguments in ["--since=main"], ["--since=main"], []:
        flagged("--neural", *arguments)
    assert scopes == [((len(NOTE), 2 * len(NOTE)),), None]
