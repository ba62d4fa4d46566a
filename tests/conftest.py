import os
from pathlib import Path

import pytest
from hypothesis import settings

from support import SHARED, require
from whichword import Checker

# The language model is downloaded once, however the tests move the user's folders.
_CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"))
os.environ.setdefault("HF_HOME", os.fspath(_CACHE / "huggingface"))

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def _move_home(patch, home):
    patch.setenv("XDG_DATA_HOME", os.fspath(home / "data"))
    patch.setenv("XDG_CONFIG_HOME", os.fspath(home / "config"))
    patch.setenv("XDG_CACHE_HOME", os.fspath(home / "cache"))
    patch.setenv("WIN_PD_OVERRIDE_LOCAL_APPDATA", os.fspath(home / "data"))


@pytest.fixture(scope="session", autouse=True)
def _session_home(tmp_path_factory):
    """No test touches the real user's data or config; bundled models are unpacked once."""
    home = tmp_path_factory.mktemp("home")
    with pytest.MonkeyPatch.context() as patch:
        _move_home(patch, home)
        yield


@pytest.fixture
def home(tmp_path_factory, monkeypatch):
    """An empty home of the test's own, for tests that store models, ignores or user config."""
    home = tmp_path_factory.mktemp("home")
    _move_home(monkeypatch, home)
    return home


@pytest.fixture(scope="session")
def shared():
    require(SHARED.is_dir(), "needs the corpora and the benchmark in ../shared")
    return SHARED


@pytest.fixture(scope="module")
def checker():
    return Checker()
