"""The built VSIX files in real VS Code. A window is slow to open, so each test does a lot."""

import json
import os
import re
import shutil
import subprocess
import sys
import zipfile
from contextlib import suppress
from functools import partial
from pathlib import Path

import pytest

from editors import vscode
from editors.vscode import STANDALONE, UNIVERSAL
from support import SCRIPTS, require_installed

SLIP = "The second draft is much shorter then the first."


@pytest.fixture
def data(tmp_path):
    require_installed(
        vscode.is_installed(), "needs Chromium, code-server and the VSIX: run .ci/editors"
    )
    return tmp_path / "vscode"


@pytest.fixture
def open_window(data):
    return partial(vscode.open_window, data=data)


def only(folder, **programs):
    """A PATH that has these programs and no other."""
    folder.mkdir()
    for name, program in programs.items():
        (folder / name).symlink_to(program)
    return str(folder)


def test_a_writers_session_with_no_python(open_window, note, tmp_path, monkeypatch):
    monkeypatch.setenv("HF_HUB_CACHE", str(tmp_path / "models"))
    before = note.read_text(encoding="utf-8")
    subprocess.run(["git", "init", "--quiet", note.parent], check=True)
    cells = [
        {"cell_type": "markdown", "metadata": {}, "source": SLIP},
        {"cell_type": "code", "metadata": {}, "outputs": [], "source": f"# {SLIP}\nx = 1"},
    ]
    notebook = note.with_name("cells.ipynb")
    about = {"metadata": {"language_info": {"name": "python"}}, "nbformat": 4, "nbformat_minor": 2}
    notebook.write_text(json.dumps({"cells": cells, **about}))
    path = only(tmp_path / "bin", git=shutil.which("git"))

    with open_window(note.parent, extensions=[STANDALONE], path=path) as window:
        window.open("note.md")
        window.squiggles(4)
        window.status("4")
        fix_one_and_ignore_one(window)
        undo_the_ignore(window)
        proofread_and_undo(window)
        check_the_workspace(window, note)
        turn_off_and_on(window, note.parent / ".vscode/settings.json")

        (note.parent / ".vscode/settings.json").write_text('{"whichword.severity": "warning"}')
        window.squiggles(3, "warning")
        window.run("whichword: Fix All Confident Findings")
        window.squiggles(0, "warning")
        window.save()
        assert note.read_text("utf-8") == before.replace("then", "than").replace("it’s", "its")

        fix_all_cells(window)

        window.page.keyboard.press("Control+Shift+G")
        window.wait_for(".scm-editor .view-lines").click()
        # Typed, and left unfinished: the finding comes after a pause.
        window.page.keyboard.type("Give each room it's own")
        window.wait_for(".scm-editor .squiggly-warning")

        # The project's classic model takes no second opinion.
        note.with_name("whichword.toml").write_text("")
        window.run("whichword: Turn On the Second Opinion")
        window.answer(re.compile(r"\d+ MB.*Download it now"), "Not now")
        assert not list(tmp_path.glob("models/**/*.safetensors*"))


def fix_one_and_ignore_one(window):
    window.go_to(1, 39)
    assert "begins a comparison" in window.hover().inner_text()
    window.quick_fix('Change "then" to "than"')
    window.squiggles(3)
    window.go_to(5, 34)
    window.quick_fix('Ignore "then" here')
    window.squiggles(2)


def undo_the_ignore(window):
    window.status("2").click()
    window.pick("List what is ignored")
    window.pick(".whichword-ignored.json")
    window.squiggles(3)


def proofread_and_undo(window):
    window.go_to(1, 1)
    window.run("whichword: Proofread")
    window.step("1 of 3")
    window.wait_for(".quick-input-list", "Each of the rooms has ►it’s◄ own door.")
    for key, title in [
        ("i", "2 of 3"),
        ("b", "1 of 3"),
        ("n", "2 of 3"),
        ("Enter", "3 of 3"),
        ("y", "Done: 2 changed, 1 skipped"),
    ]:
        window.page.keyboard.press(key)
        window.step(title)
    window.page.keyboard.press("Enter")
    window.wait_for(".editor-instance .monaco-editor.focused")
    for left in (1, 2):
        window.squiggles(left)
        window.page.keyboard.press("Control+Z")
    window.squiggles(3)


def check_the_workspace(window, note):
    other = note.with_name("other.md")
    other.write_text(SLIP)
    window.run("whichword: Check Workspace")
    row = window.wait_for(".markers-panel .monaco-list-row", "other.md")
    other.write_text(SLIP.replace("then", "than"))
    row.wait_for(state="detached")
    window.run("whichword: Stop Showing Closed Files")
    window.page.keyboard.press("Control+J")

    for level in ("low", "normal"):
        window.wait_for(".statusbar-item", re.compile(r"^\s*whichword\s*\d")).click()
        window.pick(f"Set the sensitivity to {level}")
        window.wait_for(".statusbar-item", f"the sensitivity is {level}")


def turn_off_and_on(window, settings):
    window.status("3").click()
    window.pick("Turn off for markdown")
    window.squiggles(0)
    window.status("off")
    assert json.loads(settings.read_text()) == {"whichword.disabled-languages": ["markdown"]}
    window.run("whichword: Turn On for This Language")
    window.squiggles(3)

    window.run("whichword: Turn Off in This Workspace")
    window.squiggles(0)
    window.status("off").click()
    window.pick("Turn on in this workspace")
    window.squiggles(3)
    assert json.loads(settings.read_text()) == {}


def fix_all_cells(window):
    window.open("cells.ipynb")
    window.status("2").click()
    window.pick("Fix all confident findings")
    window.status()
    window.wait_for(".code-cell-row .view-line", re.compile(r"shorter\sthan"))

    window.wait_for(".code-cell-row .view-line", "x").click()
    window.page.keyboard.press("End")
    window.page.keyboard.type("  # Give each room it's own")
    window.status("1")


def test_an_untrusted_workspace_is_checked_but_cannot_choose_the_server(open_window, note):
    impostor = note.with_name("impostor")
    impostor.write_text('#!/bin/sh\ntouch "$0.ran"\n')
    impostor.chmod(0o755)
    settings = {"whichword.path": str(impostor), "whichword": {"path": str(impostor)}}
    (note.parent / ".vscode").mkdir()
    (note.parent / ".vscode/settings.json").write_text(json.dumps(settings))
    with open_window(note.parent, extensions=[UNIVERSAL], trusted=False) as window:
        window.wait_for(".statusbar-item", "Restricted Mode")
        window.open("note.md")
        window.squiggles(4)
    assert not impostor.with_suffix(".ran").exists()


def test_a_virtual_workspace_and_restarts_while_the_server_starts(open_window, note, tmp_path):
    slow, go, pids = (tmp_path / name for name in ("slow", "go", "pids"))
    slow.write_text(
        f"#!/bin/sh\necho $$ >>{pids}\nuntil [ -e {go} ]; do sleep 0.2; done\nexec whichword-ls\n"
    )
    slow.chmod(0o755)
    extensions = [UNIVERSAL, memory_files(tmp_path / "memory.vsix")]
    settings = {"whichword.path": str(slow)}
    with open_window("memory:/", extensions=extensions, settings=settings) as window:
        window.open("remote.md")
        window.status()
        for _ in range(3):
            window.run("whichword: Restart Server")
        go.touch()
        window.squiggles(1)
        window.status("1")
        started = [int(pid) for pid in pids.read_text().split()]
        assert len(started) > 1
        for _ in range(120):
            if not any(map(is_running, started[:-1])):
                break
            window.page.wait_for_timeout(500)
        assert list(filter(is_running, started)) == started[-1:]
        assert window.page.locator(".notification-toast", has_text="whichword").count() == 0


def is_running(pid):
    with suppress(ProcessLookupError):
        os.kill(pid, 0)
        return True
    return False


def memory_files(vsix):
    manifest = {"name": "memory", "publisher": "test", "version": "1.0.0", "main": "main.js"}
    manifest |= {"engines": {"vscode": "^1.91.0"}, "activationEvents": ["onFileSystem:memory"]}
    with zipfile.ZipFile(vsix, "w") as archive:
        archive.writestr("extension/package.json", json.dumps(manifest))
        archive.write(Path(__file__).with_name("memory_files.js"), "extension/main.js")
    return vsix


def test_the_universal_build_installs_its_own_server(
    open_window, data, note, tmp_path, monkeypatch
):
    monkeypatch.setenv("HOME", str(tmp_path))
    uv, python = shutil.which("uv", path=SCRIPTS), Path(sys.executable).resolve()
    path = only(tmp_path / "bin", uv=uv, python3=python)
    with open_window(note.parent, extensions=[UNIVERSAL], path=path) as window:
        window.open("note.md")
        window.answer("Install it in a private folder?", "Install")
        window.squiggles(4)
    assert list(data.glob("User/globalStorage/whichword.whichword/*/bin/whichword-ls"))
