"""The README's commands, word for word, for a user who has only uv and a Python for it to find."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support import ROOT, SCRIPTS, require

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the commands are for sh")


def readme_command(part):
    blocks = re.findall(r"```sh\n(.*?)\n```", (ROOT / "README.md").read_text("utf-8"), re.S)
    return next(block for block in blocks if part in block)


def test_the_commands_install_run_and_test_it_in_an_empty_home(empty_home, tmp_path):
    require(os.environ.get("CI"), "downloads every dependency, so it runs only with CI set")
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    clone = tmp_path / "whichword"
    for name in subprocess.check_output(listing, cwd=ROOT, text=True).split("\0")[:-1]:
        (clone / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, clone / name)
    home = empty_home(uv=shutil.which("uv", path=SCRIPTS), python3=Path(sys.executable).resolve())
    # This test is one of those that the command runs, so it collects them all and runs a few.
    environment = os.environ | {"PYTEST_ADDOPTS": "-k test_tokens", "CI": ""}
    environment["PATH"] += os.pathsep + os.defpath

    def run(command):
        options = {"cwd": clone, "env": environment, "capture_output": True, "timeout": 900}
        return subprocess.run(command, shell=True, encoding="utf-8", **options)

    checked = run(readme_command("check examples"))
    assert '"than"' in checked.stdout, checked.stderr
    assert checked.returncode == 1, "the example has slips"
    assert (home / ".local/bin/whichword-ls").is_file()

    tested = run(readme_command("pytest"))
    assert tested.returncode == 0, tested.stdout + tested.stderr
    assert re.search(r"\d+ passed", tested.stdout)
