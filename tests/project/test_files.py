import os
import random

import pytest

from whichword.errors import WhichwordError
from whichword.project.files import walk

NAMES = [
    "a",
    "b",
    "ab",
    "a.md",
    "b.md",
    "C.txt",
    ".hid",
    "node_modules",
    "é",
    "a b",
    "[a]",
    "!a",
    "#a",
]
PIECES = [
    *["*", "*", "**", "**", "?", "??", "*.md", "a*", "*b*", "?*.*", "c.*", "*a*b", "\\!a", "\\#a"],
    *["[ab]", "[!a]*", "[^a-b].md", "[]a]", "[b-a]", "[a-]*", "[[:upper:]]*", "[[:no:]a]", "[a"],
    *["\\[a]", "[[]a]", "a\\ b", "a\\", "***", "", *NAMES],
]
TREES = int(os.environ.get("WHICHWORD_TREES", 25))


def walked(folder, **options):
    return sorted(path.relative_to(folder).as_posix() for path in walk(folder, **options))


def listed(git, folder):
    names = git(folder, "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")
    return sorted({name for name in names if (folder / name).is_file()})


def passed_over(folder):
    reasons = {}
    walked(folder, on_passed_over=lambda path, reason: reasons.update({path.name: reason}))
    return reasons


def random_patterns(chance):
    def line():
        body = "/".join(chance.choices(PIECES, k=chance.choice([1, 1, 1, 2, 2, 3, 4])))
        start = chance.choice(["", "", "", "!", "!", "/", "!/", "**/"])
        return start + body + chance.choice(["", "", "", "/", "/**", " ", "\r"]) + "\n"

    return chance.choice(["", "", "\ufeff"]) + "".join(line() for _ in range(chance.randrange(7)))


def grow(folder, chance, depth):
    folder.mkdir(exist_ok=True)
    if chance.random() < 0.6:
        (folder / ".gitignore").write_bytes(random_patterns(chance).encode())
    for name in chance.sample(NAMES, 5):
        if depth and chance.random() < 0.45:
            grow(folder / name, chance, depth - 1)
        else:
            (folder / name).touch()


@pytest.mark.parametrize("seed", range(TREES))
def test_a_generated_tree_is_walked_as_git_lists_it(tmp_path, home, git, make, seed, monkeypatch):
    chance = random.Random(seed)
    git(tmp_path, "init", "--template=")
    git(tmp_path, "config", "core.ignoreCase", "false")
    grow(tmp_path, chance, 3)
    make(tmp_path, {".git/info/exclude": random_patterns(chance)})
    expected = listed(git, tmp_path)
    with monkeypatch.context() as without_git:
        without_git.setenv("PATH", "")
        assert walked(tmp_path) == expected
    make(home, {"config/git/ignore": random_patterns(chance)})
    files = sorted(set(git(tmp_path, "ls-files", "-z", "--others").split("\0")) - {""})
    tracked = chance.sample(files, max(2, len(files) // 5))
    git(tmp_path, "update-index", "--add", "--", *tracked)
    assert walked(tmp_path) == listed(git, tmp_path)
    for folder in sorted(tmp_path.glob("[ab]*")):
        if folder.is_dir() and (expected := listed(git, folder)):
            assert walked(folder) == expected


@pytest.mark.parametrize("patterns", ["*\n!*/\n!*.md\n", "docs/**\n!docs/a.md\n.gitignore\n"])
def test_a_file_that_is_taken_back_is_found(tmp_path, make, patterns):
    make(tmp_path, {".gitignore": patterns, "docs/a.md": "", "docs/b.txt": ""})
    assert walked(tmp_path) == ["docs/a.md"]


def test_all_of_the_users_git_settings_count(tmp_path, home, git, make):
    git(make(tmp_path, {"a.md": "", "b.md": ""}), "init")
    git(tmp_path, "remote", "add", "origin", "https://example.invalid/work")
    included = '[includeIf "hasconfig:remote.*.url:https://example.invalid/*"]\npath = more'
    make(home, {".gitconfig": included, "more": "[core]\nexcludesFile = ~/own", "own": "b.md"})
    assert walked(tmp_path) == listed(git, tmp_path) == ["a.md"]


def test_a_repository_that_the_environment_names_counts(tmp_path, git, make, monkeypatch):
    work = make(tmp_path / "work", {".gitignore": "*", "docs/a.md": "", "docs/b.md": ""})
    git(tmp_path, "init", "--bare", "store")
    monkeypatch.chdir(work)
    monkeypatch.setenv("GIT_DIR", "../store")
    monkeypatch.setenv("GIT_WORK_TREE", ".")
    git(work, "add", "--force", "docs/a.md")
    assert (walked(work), walked(work / "docs")) == (["docs/a.md"], ["a.md"])


def test_a_hook_that_moves_to_a_folder_keeps_its_repository(tmp_path, git, make, monkeypatch):
    git(make(tmp_path, {".gitignore": "b.md", "docs/a.md": "", "docs/b.md": ""}), "init")
    monkeypatch.chdir(tmp_path / "docs")
    monkeypatch.setenv("GIT_DIR", str(tmp_path / ".git"))
    assert walked(tmp_path / "docs") == ["a.md"]


def test_no_program_that_the_repository_names_is_run(tmp_path, git, make):
    git(make(tmp_path, {"a.md": "", ".gitattributes": "* filter=own"}), "init")
    git(tmp_path, "add", "a.md")
    for key in "core.fsmonitor", "filter.own.clean":
        git(tmp_path, "config", key, "touch ran; true")
    assert walked(make(tmp_path, {"a.md": "Changed."})) == [".gitattributes", "a.md"]
    assert not (tmp_path / "ran").exists()


def test_a_worktree_and_a_repository_below_the_start_have_their_rules(tmp_path, git, make):
    first = make(tmp_path / "first", {"a.md": ""})
    git(first, "init")
    git(first, "add", ".")
    git(first, "commit", "-m", "Start")
    git(first, "worktree", "add", "../second")
    make(tmp_path, {"first/.git/info/exclude": "*.md", "first/b.md": "", "second/b.md": ""})
    assert walked(tmp_path / "second") == listed(git, tmp_path / "second") == ["a.md"]
    assert walked(tmp_path) == ["first/a.md", "second/a.md"]


def test_an_ignored_folder_that_is_asked_for_is_walked(tmp_path, git, make):
    git(make(tmp_path, {".gitignore": "build", "build/deep/a.md": ""}), "init")
    assert walked(tmp_path / "build/deep") == ["a.md"]


def test_a_folder_whose_files_are_all_ignored_yields_none(tmp_path, git, make):
    git(make(tmp_path, {".gitignore": "*.md", "docs/a.md": ""}), "init")
    assert walked(tmp_path / "docs") == []


def test_without_git_or_if_it_fails_gitignore_decides(tmp_path, git, make, monkeypatch):
    git(make(tmp_path, {".gitignore": "b.md", "docs/a.md": "", "docs/b.md": ""}), "init")
    make(tmp_path, {".git/index": "DIRC"})
    warnings = []
    assert walked(tmp_path / "docs", on_warning=warnings.append) == ["a.md"]
    monkeypatch.setenv("PATH", "")
    assert walked(tmp_path / "docs", on_warning=warnings.append) == ["a.md"]
    [warning] = warnings
    assert "index" in warning


def test_what_is_passed_over_is_reported(tmp_path, git, make, link, pipe):
    work = make(tmp_path / "work", {"a.md": "", "inner/b.md": "", ".cache/c.md": ""})
    make(tmp_path, {"private.md": ""})
    pipe(work / "pipe.md")
    for name, target in {"in": "a.md", "out": "../private.md", "no": "x", "up": ".."}.items():
        link(work / name, target)
    always = {
        "pipe.md": "not a regular file",
        "out": "link out of the project",
        "no": "broken link",
        "up": "link to a folder",
    }
    assert passed_over(work) == always | {".cache": "hidden or tool folder"}
    git(work, "init")
    git(work / "inner", "init")
    del always["pipe.md"]  # Git does not list it.
    assert passed_over(work) == always | {"inner": "another repository"}
    assert walked(work) == [".cache/c.md", "a.md", "in"]


def test_a_gitignore_that_is_a_pipe_or_a_link_is_not_read(tmp_path, make, link, pipe):
    make(tmp_path, {"rules": "*", "work/a.md": "", "work/sub/b.md": ""})
    pipe(tmp_path / "work/.gitignore")
    link(tmp_path / "work/sub/.gitignore", "../../rules")
    assert walked(tmp_path / "work") == ["a.md", "sub/b.md"]


@pytest.mark.parametrize("pattern", ["*?" * 14 + "z", "*a" * 100 + "z", "**/*/" * 15 + "z"])
def test_a_pattern_of_many_stars_is_matched(tmp_path, make, pattern):
    name = "a/" * 30 + "a" * 60
    make(tmp_path, {".gitignore": f"{pattern}\n.gitignore", name: ""})
    assert walked(tmp_path) == [name]


def test_too_many_patterns_are_reported(tmp_path, make):
    many = "".join(f"*.{number:09}\n" for number in range(3000))
    errors = []
    make(tmp_path, {".gitignore": many, "sub/.gitignore": many})
    assert "sub/.gitignore" in walked(tmp_path, on_error=errors.append)
    [patterns] = map(str, errors)
    assert ".gitignore: the patterns with wildcards pass the limit of 50,000" in patterns
    with pytest.raises(WhichwordError):
        walked(tmp_path)


def test_folders_past_the_limit_on_depth_are_reported(tmp_path, make, monkeypatch):
    monkeypatch.setattr("whichword.project.files.MAX_DEPTH", len(tmp_path.parts) + 2)
    assert passed_over(make(tmp_path, {"a/b/c.md": ""})) == {"b": "folder nested too deeply"}
