import os

import pytest

from support import whichword
from whichword.cli import results_cache
from whichword.cli import run as checking

SLIP = "The Zanzibar draft is much shorter then the first.\n"


@pytest.fixture
def cache(run, make, monkeypatch, tmp_path_factory):
    """The cache's folder. `checked` then lists the files that were really checked."""
    folder = tmp_path_factory.mktemp("cache")
    monkeypatch.delenv("WHICHWORD_NO_CACHE")
    monkeypatch.setattr(results_cache, "user_cache_directory", lambda: folder)
    make({"secret.md": SLIP, "de.md": "Das ist nicht der Entwurf, und ich habe ihn nicht.\n"})
    return folder


@pytest.fixture
def checked(monkeypatch):
    names, check_batch = [], checking._check_batch

    def recording(inputs, *progress, **options):
        names.extend(input.path.name for input in inputs)
        return check_batch(inputs, *progress, **options)

    monkeypatch.setattr(checking, "_check_batch", recording)
    return names


@pytest.mark.parametrize("report", ["text", "json", "sarif"])
def test_a_second_run_checks_nothing_and_says_the_same(run, cache, checked, report):
    run("check", "--format", "concise")
    first = run("check", "--format", report).output
    checked.clear()
    assert run("check", "--format", report).output == first
    assert checked == []
    assert run("check", "--format", report, "--no-cache").output == first
    assert checked == ["de.md", "secret.md"]


def test_text_format_settings_and_ignores_all_count(run, cache, make):
    assert run("check").exit_code == 1
    assert run("check", "--input-format", "python", "secret.md").exit_code == 0
    assert run("check", "--ignore-kind", "swap").exit_code == 0
    make({"secret.md": SLIP.replace("then", "than")})
    assert run("check").exit_code == 0
    make({"secret.md": SLIP})
    run("ignore")
    assert run("check").exit_code == 0


def test_another_release_shares_nothing(run, cache, checked, monkeypatch):
    run("check", "secret.md")
    monkeypatch.setattr(results_cache, "_release", lambda: "another")
    results_cache._checker_fingerprint.cache_clear()
    run("check", "secret.md")
    results_cache._checker_fingerprint.cache_clear()
    assert checked == ["secret.md"] * 2


def test_a_model_trained_again_is_asked_again(run, make, home, tmp_path):
    make({"sets.txt": "breath, breathe", "a.md": "They breath out slowly."})
    for verb, noun, status in ("breathe", "breath", 1), ("breath", "breathe", 0):
        make({"corpus.txt": f"They {verb} out slowly.\n" * 400 + f"She took a deep {noun}.\n" * 10})
        assert run("train", "corpus.txt", "--sets", "sets.txt", "--name", "own").exit_code == 0
        options = {"cwd": tmp_path, "env": os.environ | {"WHICHWORD_NO_CACHE": "0"}}
        arguments = ["check", "--model=own", "--sensitivity=high", "a.md"]
        assert whichword(*arguments, **options).returncode == status


@pytest.mark.skipif(os.name == "nt", reason="there the folder is in the user's own profile")
def test_only_its_owner_can_read_it(run, cache):
    cache.rmdir()
    run("check")
    assert [path.stat().st_mode & 0o077 for path in [cache, *cache.iterdir()]] == [0, 0]


def test_the_flag_writes_nothing(run, cache):
    run("check", "--no-cache")
    assert list(cache.iterdir()) == []
