"""The promises to users of release 0.1.0, which wrote the files in stored/. Never regenerate them.

These tests use only what that release documented, and pass on it too.
"""

import lzma
import shutil
from pathlib import Path

import platformdirs
import pytest

from support import ROOT

STORED = Path(__file__).with_name("stored")


@pytest.fixture
def stored(tmp_path, home):
    """A project, a folder without a config, and a user's own files, as that release left them."""
    data = platformdirs.user_data_path("whichword", appauthor=False)
    config = platformdirs.user_config_path("whichword", appauthor=False)
    project, loose = tmp_path / "project", tmp_path / "loose"
    for folder in data / "models", config, project / "notes", loose:
        folder.mkdir(parents=True, exist_ok=True)
    for name, place in [
        ("project-config.toml", project / "whichword.toml"),
        ("project-ignored.json", project / ".whichword-ignored.json"),
        ("user-config.toml", config / "whichword.toml"),
        ("letter.md", project),
        ("letter.md", loose),
    ]:
        shutil.copy(STORED / name, place)
    shutil.copy(ROOT / "tests/training/anatomy.txt", project / "notes")
    ignored = (STORED / "user-ignored.json").read_text().replace("FOLDER", loose.as_posix())
    (data / "ignored.json").write_text(ignored)
    model = lzma.decompress((STORED / "anatomy.wwm.xz").read_bytes())
    (data / "models/anatomy.wwm").write_bytes(model)
    return tmp_path
