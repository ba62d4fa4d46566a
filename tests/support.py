"""What tests in every folder share."""

import os
import shutil
import subprocess
import sys
import sysconfig
from importlib.util import find_spec
from pathlib import Path

import pytest

from whichword.models.opinion.questions import MASKED, SecondOpinion

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
SCRIPTS = Path(sysconfig.get_path("scripts"))
PROGRAMS = ROOT / ".ci/work/programs/bin"
EVERYDAY = [
    line.replace("[", "|").replace("]", "|").split("|")
    for line in (ROOT / "benchmarks/everyday-errors.txt").read_text("utf-8").splitlines()
]

not_under_wine = pytest.mark.skipif(
    sys.platform == "win32" and "WINEPREFIX" in os.environ,
    reason="these figures take many minutes under Wine",
)


def require(present, reason):
    """Skip a test that lacks what it needs, except in CI, which must provide it."""
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def require_installed(present, reason):
    """For git, editors and the extras, which CI installs on Linux but not under Wine."""
    if not present and sys.platform == "win32":
        pytest.skip(f"not installed on this Windows: {reason}")
    require(present, reason)


def require_git():
    require_installed(shutil.which("git"), "needs git")


def require_modules(*names):
    require_installed(all(map(find_spec, names)), f"needs {', '.join(names)}, from an extra")


def program(name):
    """The copy that .ci/editors installed, or else the one on the PATH."""
    found = shutil.which(name, path=PROGRAMS) or shutil.which(name)
    require_installed(found, f"needs {name}, which .ci/editors installs")
    return found


def masked_model_that_says(odds):
    """A second opinion with one answer to every question."""
    return SecondOpinion(lambda questions: [dict.fromkeys(questions, float(odds))], MASKED)


def whichword(*arguments, **options):
    """Run the real executable."""
    command = [SCRIPTS / "whichword", *map(str, arguments)]
    defaults = {"capture_output": True, "encoding": "utf-8", "timeout": 300}
    return subprocess.run(command, **defaults | options)
