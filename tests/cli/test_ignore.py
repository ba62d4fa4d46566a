import json

FIRST = "The second draft is much shorter then the first.\n"
SECOND = "The new room is much smaller then the hall.\n"


def flagged(run):
    return [(f["path"], f["line"]) for f in json.loads(run("check", "--format", "json").stdout)]


def test_a_baseline_outlives_other_edits_and_hides_nothing_new(run, make, git, tmp_path):
    make({"a.md": FIRST, "docs/b.md": FIRST})
    result = run("ignore")
    assert result.exit_code == 0
    assert result.stdout.startswith("Ignored 2 findings in .whichword-ignored.json.\nCommit it")
    assert run("check").output == "No wrong words found in 2 files.\n"
    assert run("ignore").output == "Nothing new to ignore in 2 files.\n"
    make({"a.md": f"# Title\n\n{SECOND}\n{FIRST}"})
    assert flagged(run) == [("a.md", 3)]
    run("fix")
    assert FIRST in (tmp_path / "a.md").read_text("utf-8")


def test_only_the_named_paths_are_recorded(run, make):
    make({"a.md": FIRST, "docs/b.md": SECOND})
    run("ignore", "docs")
    assert flagged(run) == [("a.md", 1)]


def test_pruning_drops_what_is_gone_and_adds_nothing(run, make, tmp_path):
    make({"a.md": f"{FIRST}\n{SECOND}", "b.md": "It is much colder then it was.\n"})
    run("ignore")
    make({"a.md": f"{SECOND}\nHe is much older then his brother.\n"})
    (tmp_path / "b.md").unlink()
    assert run("ignore", "--prune", "b.md").output.startswith("Dropped 1 stale entry from")
    assert run("ignore", "--prune").output.startswith("Dropped 1 stale entry from")
    assert run("ignore", "--prune").output == "No entry is stale.\n"
    assert flagged(run) == [("a.md", 3)]
