"""Runs the examples of the manual. Those of one page run in order, in one project."""

import doctest
import os
import re
import shutil
import subprocess
import sys

import pytest

from support import ROOT, SCRIPTS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.mark.skipif(sys.platform == "win32", reason="the examples are for sh")
@pytest.mark.parametrize(
    "page", ["README.md", "docs/cli.md", "docs/configuration.md", "docs/training.md"]
)
def test_the_examples_print_what_the_manual_shows(page, tmp_path, home):
    if page == "README.md":
        shutil.copytree(ROOT / "examples", tmp_path / "examples")
    if page == "docs/training.md":
        (tmp_path / "notes").mkdir()
        shutil.copy(ROOT / "tests/training/anatomy.txt", tmp_path / "notes")
    manual = (ROOT / page).read_text("utf-8")
    if config := re.search(r"```toml\n(.*?)```", manual, re.S):
        (tmp_path / "whichword.toml").write_text(config[1])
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


def test_the_api_example_runs():
    failed, attempted = doctest.testfile(
        str(ROOT / "docs/api.md"), module_relative=False, encoding="utf-8"
    )
    assert attempted
    assert not failed


def test_the_manual_is_short():
    manual = " ".join(page.read_text("utf-8") for page in PAGES if page.parent.name != "dev")
    assert len(manual.split()) <= 8000


def test_links_lead_somewhere():
    for page in PAGES:
        for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name}: {path}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
                assert anchor in [h.lower().replace(" ", "-") for h in headings], page.name
