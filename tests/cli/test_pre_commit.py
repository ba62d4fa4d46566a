import os
import subprocess
import sys

import pytest
import yaml

from support import ROOT, SCRIPTS

SLIP = "It is much shorter then the first.\n"


@pytest.fixture
def pre_commit(git, make, tmp_path, monkeypatch):
    """With local hooks, since installing them from the repository would need the network."""
    hooks = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text("utf-8"))
    config = {"repos": [{"repo": "local", "hooks": [h | {"language": "system"} for h in hooks]}]}
    make({".pre-commit-config.yaml": yaml.safe_dump(config)})
    monkeypatch.setenv("PATH", f"{SCRIPTS}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path / ".git/pre-commit"))

    def pre_commit(*arguments):
        git("add", "--all")
        command = [sys.executable, "-m", "pre_commit", *arguments]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    return pre_commit


def test_the_file_hooks_check_and_fix_prose(pre_commit, make, tmp_path):
    make({"a.md": SLIP, "a.csv": SLIP})
    checked = pre_commit("run")
    assert checked.returncode == 1
    assert "a.md:1:20" in checked.stdout
    assert "a.csv:1" not in checked.stdout
    assert (tmp_path / "a.md").read_text("utf-8") == SLIP.replace("then", "than")
    assert (tmp_path / "a.csv").read_text("utf-8") == SLIP


def test_a_file_whose_name_looks_like_an_option_is_checked(pre_commit, make):
    make({"-h": SLIP, "-notes.md": SLIP, "--version.md": SLIP})
    checked = pre_commit("run", "whichword")
    assert checked.returncode == 1
    assert "\n-notes.md:1:20" in checked.stdout and "\n--version.md:1:20" in checked.stdout


def test_a_commit_message_is_checked_and_never_rewritten(pre_commit, git, tmp_path):
    assert pre_commit("install", "--hook-type", "commit-msg").returncode == 0
    with pytest.raises(subprocess.CalledProcessError) as refusal:
        git("commit", "--message", SLIP)
    assert b"COMMIT_EDITMSG:1:20" in refusal.value.stderr
    assert b"whichword fix...." not in refusal.value.stderr
    assert (tmp_path / ".git/COMMIT_EDITMSG").read_text("utf-8") == SLIP
