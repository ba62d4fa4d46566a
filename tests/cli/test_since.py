import json
import shutil
import sys

import pytest

OLD = "The old draft is much shorter then the first.\n"
NEW = "The new room is much smaller then the hall.\n"
FILLER = "".join(f"This is line {number} of the report.\n" for number in range(8))


@pytest.fixture
def commit(git, make):
    def commit(files):
        make(files)
        git("add", "--all")
        git("commit", "--message", "Write")

    return commit


def places(run, *arguments, **options):
    result = run("check", "--format", "json", "--since", "main", *arguments, **options)
    return [(found["path"], found["line"]) for found in json.loads(result.stdout)]


def test_only_lines_changed_since_the_merge_base_count(run, git, commit, make):
    commit(dict.fromkeys(["same.md", "committed.md", "staged.md", "edited é.md", "theirs.md"], OLD))
    git("branch", "topic")
    commit({"theirs.md": OLD.replace("then", "than")})
    git("checkout", "topic")
    commit({"committed.md": f"{NEW}\n{OLD}"})
    make({"staged.md": f"{OLD}\n{NEW}"})
    git("add", "staged.md")
    make({"edited é.md": f"{OLD}{NEW}", "new/untracked.md": NEW})
    expected = [("committed.md", 1), ("edited é.md", 2), ("staged.md", 3), ("new/untracked.md", 1)]
    assert places(run) == expected
    assert "in the changed lines of 4 files" in run("check", "--since", "main").stdout


def test_a_line_is_judged_in_its_context(run, commit, make, monkeypatch):
    before = "```\ncode\n{}```\n\nThe second draft is much shorter\n{} the first.\n"
    commit({"docs/a.md": before.format("", "than")})
    make({"docs/a.md": before.format(NEW, "then")})
    monkeypatch.chdir("docs")
    assert places(run) == [("a.md", 7)]
    piped = {"input": f"{before.format('', 'than')}\n{NEW}"}
    assert places(run, "--stdin-filename", "a.md", "-", **piped) == [("a.md", 8)]


def test_a_move_or_another_encoding_changes_no_line(run, commit, make, tmp_path):
    commit({"a.md": f"{OLD}\n{FILLER}", "crlf.md": OLD, "wide.md": OLD})
    (tmp_path / "a.md").unlink()
    make({"docs/moved.md": f"{OLD}\n{FILLER}\n{NEW}", "crlf.md": OLD.replace("\n", "\r\n")})
    make({"wide.md": f"{OLD}{NEW}".encode("utf-16")})
    assert places(run) == [("wide.md", 2), ("docs/moved.md", 12)]


def test_any_number_of_files_may_be_moved(run, commit, make, git, monkeypatch):
    monkeypatch.setattr("whichword.project.changes._MOST_RENAME_SOURCES", 1)
    texts = {f"old/{n}.md": f"Page {n}.\n\n{OLD}\n{FILLER}" for n in range(4)}
    commit(texts)
    git("mv", "old", "new")
    make({"new/0.md": texts["old/0.md"] + f"\n{NEW}", "new/copy.md": f"Page 9.\n\n{NEW}"})
    assert places(run) == [("new/0.md", 14), ("new/copy.md", 3)]


def test_a_file_that_is_not_checked_out_was_not_moved(run, commit, make, git):
    commit({"in/a.md": FILLER, "out/b.md": OLD})
    git("sparse-checkout", "set", "in")
    make({"in/b.md": OLD})
    assert places(run) == [("in/b.md", 1)]


def test_what_a_merge_in_progress_brings_is_not_new(run, commit, git):
    commit({"a.md": FILLER})
    git("branch", "topic")
    commit({"theirs.md": OLD})
    git("checkout", "topic")
    commit({"ours.md": NEW})
    git("merge", "--no-commit", "main")
    assert places(run) == [("ours.md", 1)]


def test_with_no_change_it_says_so(run, commit):
    commit({"a.md": OLD, "a.dat": OLD})
    result = run("check", "--since", "main")
    assert (result.exit_code, result.output) == (0, "Nothing to check has changed since main.\n")


def test_a_phrase_counts_if_either_of_its_lines_changed(run, commit, make, flag):
    flag({r"the\nthe": ["the"]})
    commit({"a.txt": "Close the\ndoor.\n\nOpen the\nthe window.\n"})
    make({"a.txt": "Close the\nthe door.\n\nOpen the\nthe window.\n"})
    assert places(run) == [("a.txt", 1)]


def test_fix_leaves_old_lines_alone_in_every_pass(run, commit, make, flag, tmp_path):
    flag({"a long phrase": ["one"], "one": ["two"]})
    commit({"a.txt": "one\n"})
    make({"a.txt": "a long phrase\none\n"})
    assert run("fix", "--since", "main").exit_code == 0
    assert (tmp_path / "a.txt").read_bytes() == b"two\none\n"


@pytest.mark.parametrize("revision", ["nope", "--output=x", "^main", "", "main..main", "main:a.md"])
def test_an_unknown_revision_is_refused(run, commit, revision):
    commit({"a.md": OLD})
    result = run("check", f"--since={revision}")
    assert result.exit_code == 2
    assert f"unknown revision {revision!r}" in result.stderr


def test_a_clone_that_lacks_the_history_is_told_how_to_get_it(
    run, git, commit, tmp_path, monkeypatch
):
    commit({"a.md": OLD})
    git("checkout", "-b", "topic")
    commit({"a.md": OLD + NEW})
    git("config", "uploadpack.allowFilter", "true")
    git("clone", "--depth=1", "--no-single-branch", tmp_path.as_uri(), "shallow")
    git("clone", "--filter=blob:none", tmp_path.as_uri(), "partial")
    monkeypatch.chdir("shallow")
    assert "fetch-depth: 0" in run("check", "--since", "origin/main").stderr
    assert "fetch-depth: 0" in run("check", "--since", "HEAD~1").stderr
    assert "did you mean 'origin/main'" in run("check", "--since", "main").stderr
    monkeypatch.chdir("../partial")
    assert "'git diff --stat" in run("check", "--since", "origin/main").stderr


def test_without_a_repository_or_git_it_says_so(run, commit, monkeypatch, tmp_path):
    commit({"a.md": OLD})
    monkeypatch.setenv("PATH", ".")
    assert "git was not found" in run("check", "--since", "main").stderr
    shutil.move(tmp_path / ".git", tmp_path / ".former")
    assert "not in a git repository" in run("check", "--since", "main").stderr


@pytest.mark.skipif(sys.platform == "win32", reason="the programs here are shell commands")
def test_no_program_that_the_repository_names_is_run(run, git, commit, make, tmp_path):
    commit({"a.md": OLD, ".gitattributes": "*.md filter=own diff=own\n"})
    make({"a.md": OLD + NEW})
    mark = tmp_path / ".git/ran"
    keys = "core.fsmonitor core.pager diff.external diff.own.command diff.own.textconv"
    for key in [*keys.split(), "filter.own.clean", "filter.own.smudge"]:
        git("config", key, f"touch '{mark}'; true")
    assert places(run) == [("a.md", 2)]
    assert not mark.exists()
    git("diff")
    assert mark.exists()
