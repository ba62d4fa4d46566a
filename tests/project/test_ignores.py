import subprocess
import sys
from dataclasses import replace

import pytest

from support import whichword
from whichword import Checker, WhichwordError
from whichword.project import ignores
from whichword.project.settings import settings_for

pytestmark = pytest.mark.usefixtures("home")

TEXT = "This road is much shorter then the old one.\n\nMy tea is hotter then yours is.\n"


def flagged_lines(folder):
    run = whichword("check", "--format", "concise", cwd=folder)
    return [int(line.split(":")[1]) for line in run.stdout.splitlines()]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_comments_and_layout_are_kept(tmp_path, line_end):
    before = '# Ours\n[tool.whichword]\nignore-words = [\n  "shard",  # jargon\n]\n\n[other]\nx=1\n'
    after = before.replace("jargon\n", 'jargon\n  "modal",\n')
    config = tmp_path / "pyproject.toml"
    config.write_text(before, newline=line_end)
    for word in ("Modal", "modal"):
        ignores.ignore_in_project(settings_for(tmp_path / "a.md"), word)
    assert config.read_bytes().decode() == after.replace("\n", line_end)


LAYOUTS = [
    '[tool.whichword]\nmodel = "classic"\n[tool.ruff]\n[tool.whichword.formats]\na = "rst"\n',
    '[tool.whichword.formats]\na = "rst"\n[tool.ruff]\nx = 1\n',
    '[tool.whichword.formats]\na = "rst"\n[other]\n[tool.whichword]\nneural = false',
    '[tool]\nwhichword.model = "classic"\nruff.x = 1\nwhichword.neural = false\n',
    '[tool]\nwhichword.model = "classic"\n',
    'tool.whichword.model = "classic"\ntool.whichword.neural = false\n[other]\nx = nan\n',
    '[tool]\nwhichword = { model = "classic" }\n',
    "[tool]\nwhichword = {}\n",
    '[tool.whichword]\nignore-words = [ "one" # first\n  , "two" # second\n  ]\n',
    '[tool.whichword]\nignore-words = [\n  "one"\n  # why\n  ,\n]\n',
]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_entries_are_added_and_removed_in_any_layout(tmp_path, layout):
    config = tmp_path / "pyproject.toml"
    config.write_text(layout)
    before = settings_for(tmp_path / "a.md")
    assert ignores.ignore_in_project(before, "Modal") == config
    for pair in ("then", "than"), ("Than", "then"), ("the the", "the"):
        assert ignores.ignore_pair_in_project(before, pair) == config
    assert settings_for(tmp_path / "a.md") == replace(
        before,
        ignore_words=(*before.ignore_words, "modal"),
        ignore_pairs=(("then", "than"), ("the the", "the")),
    )
    for entry in ignores.list_ignored(before):
        ignores.remove_ignored(entry)
    assert settings_for(tmp_path / "a.md") == replace(before, ignore_words=())


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ('["a", "b", "c"]  # Ours', '["a", "c"]  # Ours'),
        ('["a", "B"]', '["a"]'),
        ('[\n  "a",\n  "b",\n  \'b\',  # Twice, "]"\n]', '[\n  "a",\n  # Twice, "]"\n]'),
    ],
)
def test_a_removal_keeps_the_layout(tmp_path, before, after):
    config = tmp_path / "whichword.toml"
    config.write_text(f"ignore-words = {before}\n")
    ignores.remove_ignored(ignores.Ignored("word", ("b",), config))
    assert config.read_text() == f"ignore-words = {after}\n"


def test_everything_ignored_is_listed_with_its_file(tmp_path):
    (tmp_path / "whichword.toml").write_text('ignore-kinds = ["extra"]')
    path, other = tmp_path / "a.md", tmp_path.parent / "elsewhere.md"
    settings, finding = settings_for(path), Checker().check(TEXT)[0]
    users = ignores.ignore_pair_for_user(["form", "from"])
    shared = ignores.ignore_occurrence(settings, path, finding)
    ignores.ignore_occurrence(settings_for(other), other, finding)
    assert ignores.list_ignored(settings) == [
        ("kind", ("extra",), settings.config, None),
        ("pair", ("form", "from"), users, None),
        ("occurrence", finding.nearby, shared, path),
    ]
    for entry in ignores.list_ignored(settings):
        assert ignores.remove_ignored(entry) == entry.file
    assert ignores.list_ignored(settings) == []
    assert ignores.ignored_occurrences(settings_for(other), other) == {finding.nearby}


def test_a_broken_config_is_not_overwritten(tmp_path):
    (tmp_path / "whichword.toml").write_text("ignore-words = [")
    settings = settings_for(tmp_path / "a.md", on_error=lambda error: None)
    with pytest.raises(WhichwordError, match=r"whichword\.toml"):
        ignores.ignore_in_project(settings, "modal")
    assert (tmp_path / "whichword.toml").read_text() == "ignore-words = ["


def test_processes_that_add_at_once_keep_every_word():
    words = [f"word{letter}" for letter in "abcdefghijklmnop"]
    script = "import sys, whichword.project.ignores as i; [*map(i.ignore_for_user, sys.argv[1:])]"
    runs = [subprocess.Popen([sys.executable, "-c", script, *words[n::2]]) for n in range(2)]
    assert [run.wait() for run in runs] == [0, 0]
    assert sorted(settings_for(None).ignore_words) == words


@pytest.mark.parametrize("has_config", [True, False])
def test_an_ignored_occurrence_outlives_other_edits(tmp_path, has_config):
    if has_config:
        (tmp_path / "whichword.toml").touch()
    path = tmp_path / "a.md"
    ignores.ignore_occurrence(settings_for(path), path, Checker().check(TEXT)[0])
    path.write_text(f"A new start.\n\n{TEXT}")
    assert flagged_lines(tmp_path) == [5]
    assert (tmp_path / ignores.OCCURRENCES_NAME).exists() == has_config


def test_version_1_of_the_stored_formats_is_read(tmp_path):
    (tmp_path / "a.md").write_text(TEXT)
    (tmp_path / "whichword.toml").write_text("version = 1\n")
    (tmp_path / ".whichword-ignored.json").write_text(
        '{"version": 1, "occurrences": [{"path": "a.md", "before": "is much shorter",'
        ' "word": "then", "after": "the old one"}]}'
    )
    assert flagged_lines(tmp_path) == [3]


@pytest.mark.parametrize("content", ["<<<<<<< HEAD", "[]", '{"version": 2}'])
def test_a_list_that_cannot_be_read_is_not_overwritten(tmp_path, content):
    (tmp_path / "whichword.toml").touch()
    store, path = tmp_path / ignores.OCCURRENCES_NAME, tmp_path / "a.md"
    store.write_text(content)
    with pytest.raises(WhichwordError, match=store.name):
        ignores.ignore_occurrence(settings_for(path), path, Checker().check(TEXT)[0])
    assert store.read_text() == content
