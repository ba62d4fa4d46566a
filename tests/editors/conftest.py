import os

import pytest

from support import SCRIPTS

NOTE = """\
😀 The second draft is much shorter then the first.

Each of the rooms has it’s own door.

This road is a good deal longer then the old one.

The new rope is a lot stronger then the last.
"""


@pytest.fixture
def note(tmp_path, monkeypatch):
    """A file with four slips, in a project of its own, and `whichword-ls` on the PATH."""
    monkeypatch.setenv("PATH", f"{SCRIPTS}{os.pathsep}{os.environ['PATH']}")
    for kind in ("CONFIG", "STATE", "CACHE"):
        monkeypatch.setenv(f"XDG_{kind}_HOME", str(tmp_path / kind.lower()))
    path = tmp_path / "project" / "note.md"
    path.parent.mkdir()
    path.write_text(NOTE, encoding="utf-8")
    path.with_name("whichword.toml").write_text('model = "classic"\n')
    return path


@pytest.fixture
def empty_home(tmp_path, monkeypatch):
    """Moves into a new user's home, with nothing on the PATH but the programs given."""

    def enter(**programs):
        home = tmp_path / "home"
        (home / "bin").mkdir(parents=True)
        for name, program in programs.items():
            (home / "bin" / name).symlink_to(program)
        for name in list(os.environ):
            if name.startswith(("XDG_", "UV_TOOL", "UV_PROJECT", "VIRTUAL_ENV", "PYTHON")):
                monkeypatch.delenv(name)
        monkeypatch.setenv("HOME", str(home))
        monkeypatch.setenv("PATH", str(home / "bin"))
        return home

    return enter
