"""Runs the examples of docs/training.md, in order, in one project."""

import doctest
import os
import re
import shutil
import subprocess

from support import ROOT, SCRIPTS


def test_the_examples_print_what_the_manual_shows(tmp_path, home):
    (tmp_path / "notes").mkdir()
    shutil.copy(ROOT / "tests/training/anatomy.txt", tmp_path / "notes")
    manual = (ROOT / "docs/training.md").read_text("utf-8")
    (tmp_path / "whichword.toml").write_text(re.search(r"```toml\n(.*?)```", manual, re.S)[1])
    environment = os.environ | {"PATH": f"{SCRIPTS}{os.pathsep}{os.environ['PATH']}"}
    examples = re.findall(r"^\$ (.*?)\n(.*?)(?=^\$ |^```)", manual, re.S | re.M)
    assert examples
    for command, shown in examples:
        run = subprocess.run(
            command, shell=True, cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        printed = run.stdout or run.stderr
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        assert doctest.OutputChecker().check_output(shown, printed, flags), printed + run.stderr
