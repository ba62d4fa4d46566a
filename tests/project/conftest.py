import os
import subprocess

import pytest

from support import require_git


@pytest.fixture(autouse=True)
def _own_git_settings(home, monkeypatch):
    for name in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("HOME", os.fspath(home))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")


@pytest.fixture
def git():
    require_git()

    def run(folder, *arguments):
        who = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        command = ["git", *who, "-c", "init.defaultBranch=main", "-C", folder, *arguments]
        done = subprocess.run(command, capture_output=True)
        assert done.returncode == 0, done.stdout + done.stderr
        return os.fsdecode(done.stdout)

    return run


@pytest.fixture
def make():
    def write(folder, files):
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(text.encode())
        return folder

    return write


@pytest.fixture
def link():
    def create(path, target):
        try:
            path.symlink_to(target, (path.parent / target).is_dir())
        except OSError:
            pytest.skip("Windows lets only some accounts make links")
        if not path.is_symlink():
            pytest.skip("this file system has no links")

    return create


@pytest.fixture
def pipe():
    if not hasattr(os, "mkfifo"):
        pytest.skip("Windows has no named pipes among its files")
    return os.mkfifo
