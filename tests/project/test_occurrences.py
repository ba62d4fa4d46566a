import json
from types import SimpleNamespace

import pytest

from whichword.project import ignores
from whichword.project.ignores import OCCURRENCES_NAME
from whichword.project.settings import ConfigError, files_behind, settings_for

SLIP = "The second draft is much shorter then the first."
NEARBY = ("is much shorter", "then", "the first .")
NOTE = f"# Notes on drafts\n\n{SLIP}\n\nWe met on Monday. Nobody was late.\n"
OTHER = f"# Something else\n\n{SLIP}\n\nIt rained all day. The roof held.\n"


def record(*paths, folder=None):
    return ignores.record_baseline((settings_for(p, folder=folder), p, [NEARBY]) for p in paths)


def is_ignored(path):
    return NEARBY in ignores.ignored_occurrences(settings_for(path), path)


def names_in(folder):
    entries = json.loads((folder / OCCURRENCES_NAME).read_text())["occurrences"]
    return sorted({entry["path"] for entry in entries} - {""})


@pytest.fixture
def work(tmp_path, make):
    return make(tmp_path, {"whichword.toml": "", "docs/a.md": NOTE, "b.md": OTHER})


def test_a_link_and_its_file_share_their_ignores(work, link):
    link(work / "alias.md", "docs/a.md")
    record(work / "alias.md")
    assert names_in(work) == ["docs/a.md"]
    assert is_ignored(work / "alias.md") and is_ignored(work / "docs/a.md")


def test_an_ignore_follows_a_file_that_is_moved_and_edited(work):
    record(work / "docs/a.md")
    (work / "copy.md").write_text(NOTE)
    assert not is_ignored(work / "copy.md")
    (work / "docs/a.md").rename(work / "c.md")
    (work / "c.md").write_text(NOTE.replace("Monday", "Friday") + "\nMore was written.\n" * 9)
    assert is_ignored(work / "c.md")
    assert not is_ignored(work / "b.md")


def test_an_entry_without_a_sketch_follows_its_name_or_its_folder(work, make):
    entry = dict(zip(["path", "before", "word", "after"], ["old/a.md", *NEARBY], strict=True))
    (work / OCCURRENCES_NAME).write_text(json.dumps({"version": 1, "occurrences": [entry]}))
    make(work, {"old/renamed.md": SLIP})
    assert is_ignored(work / "docs/a.md") and is_ignored(work / "old/renamed.md")
    assert not is_ignored(work / "b.md")


def test_an_ignore_in_an_unsaved_document_passes_to_no_other(work):
    record(work / "unsaved.md")
    assert is_ignored(work / "unsaved.md") and not is_ignored(work / "b.md")


@pytest.mark.parametrize(("text", "follows"), [(SLIP, False), (NOTE + OTHER, True)])
def test_only_a_long_document_is_known_again_in_another_project(tmp_path, make, text, follows):
    path = make(tmp_path, {"one/a.md": text}) / "one/a.md"
    ignores.ignore_occurrence(settings_for(path), path, SimpleNamespace(nearby=NEARBY))
    assert is_ignored(path.rename(tmp_path / "one/b.md"))
    assert is_ignored(path.parent.rename(tmp_path / "two") / "b.md") == follows


def test_a_rename_that_is_announced_moves_the_entries(work, make):
    make(work, {"docs-old/a.md": NOTE})
    record(work / "docs/a.md", work / "docs-old/a.md", work / "b.md")
    assert ignores.move_ignores(work / "docs", work / "guide") == [work / OCCURRENCES_NAME]
    ignores.move_ignores(work / "b.md", work / "c.md")
    assert names_in(work) == ["c.md", "docs-old/a.md", "guide/a.md"]
    assert ignores.move_ignores(work / "none.md", work / "d.md") == []


def test_entries_move_to_the_list_of_another_project(tmp_path, make):
    make(tmp_path, {"one/whichword.toml": "", "two/whichword.toml": ""})
    record(tmp_path / "one/a.md")
    ignores.move_ignores(tmp_path / "one/a.md", tmp_path / "two/b.md")
    assert (names_in(tmp_path / "one"), names_in(tmp_path / "two")) == ([], ["b.md"])


def test_a_baseline_needs_no_config_and_outlives_a_new_one(tmp_path, make):
    path = make(tmp_path, {".git/HEAD": "", "docs/a.md": NOTE}) / "docs/a.md"
    shared = tmp_path / OCCURRENCES_NAME
    assert [record(path, folder=path.parent) for _ in "12"] == [{shared: 1}, {shared: 0}]
    assert ignores.occurrences_path(settings_for(path), path) == shared
    assert shared in files_behind(path)
    make(tmp_path, {"docs/whichword.toml": ""})
    assert is_ignored(path)


def test_stale_entries_are_dropped_and_renamed_ones_kept(work, make):
    marked_up = NOTE.replace("much shorter", "*much*\nshorter")
    make(work, {"docs/mended.md": SLIP, "docs/deleted.md": "Long gone.", "docs/kept.md": marked_up})
    record(*work.rglob("*.md"))
    make(work, {"docs/mended.md": SLIP.replace("then", "than")})
    (work / "docs/deleted.md").unlink()
    (work / "b.md").unlink()
    (work / "docs/a.md").rename(work / "docs/z.md")
    documents = [(settings_for(path), path) for path in work.glob("docs/*.md")]
    assert ignores.drop_stale(documents, [work / "docs"]) == {work / OCCURRENCES_NAME: 2}
    assert names_in(work) == ["b.md", "docs/kept.md", "docs/z.md"]


@pytest.mark.parametrize("first", [[], ["0.md"], ["z.md"]])
@pytest.mark.parametrize("attributes", [{}, {".gitattributes": "*.png binary"}])
def test_two_branches_that_add_entries_merge(work, git, make, first, attributes):
    def commit(*names):
        record(*(make(work, {name: f"In {name} too. {SLIP}"}) / name for name in names))
        git(work, "add", "--all")
        git(work, "commit", "-m", "Ignore")

    git(make(work, attributes), "init")
    commit(*first)
    git(work, "switch", "-c", "other")
    commit("m.md", "o.md")
    git(work, "switch", "main")
    commit("n.md")
    git(work, "merge", "other", "-m", "Merge")
    assert names_in(work) == sorted([*first, "m.md", "n.md", "o.md"])
    assert (work / ".gitattributes").read_text().splitlines()[:-1] == [*attributes.values()]


def test_a_list_that_is_a_pipe_or_too_long_is_refused(work, pipe):
    shared = work / OCCURRENCES_NAME
    shared.write_text("[" + "[]," * 600_000 + "[]]")
    with pytest.raises(ConfigError, match="limit of 100,000 entries"):
        is_ignored(work / "b.md")
    shared.unlink()
    pipe(shared)
    with pytest.raises(ConfigError, match="not a regular file"):
        is_ignored(work / "b.md")
