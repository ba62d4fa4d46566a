"""The built VSIX in real VS Code, which code-server serves to a headless Chromium."""

import json
import os
import re
import shutil
import signal
import subprocess
from contextlib import ExitStack, contextmanager, suppress

import pytest

from support import PROGRAMS, ROOT, require

WORK = ROOT / ".ci/work/code-server"
VSIX = ROOT / "clients/vscode/whichword.vsix"
CHROMIUM = shutil.which("chromium")
QUIET_CHROMIUM = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
SETTINGS = {
    "chat.disableAIFeatures": True,
    "extensions.autoCheckUpdates": False,
    "files.autoSave": "off",
    "security.workspace.trust.startupPrompt": "never",
    "telemetry.telemetryLevel": "off",
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "workbench.startupEditor": "none",
}


@contextmanager
def code_server(data, flags):
    """Yields the address of a VS Code that has the extension and nothing else."""
    (data / "User").mkdir(parents=True, exist_ok=True)
    (data / "User/settings.json").write_text(json.dumps(SETTINGS))
    command = [PROGRAMS / "node", WORK / "node_modules/code-server/out/node/entry.js"]
    command += ["--user-data-dir", data, "--disable-telemetry", "--disable-update-check"]
    # No marketplace, and this PATH and not a login shell's.
    environment = os.environ | {"EXTENSIONS_GALLERY": "{}", "VSCODE_CLI": "1"}
    log = (data / "stderr.log").open("a")
    options = {"env": environment, "stdout": subprocess.PIPE, "stderr": log, "text": True}
    subprocess.run([*command, "--install-extension", VSIX], check=True, timeout=120, **options)
    command += ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-proxy", *flags]
    with log, subprocess.Popen(command, start_new_session=True, **options) as process:
        try:
            line = next(line for line in process.stdout if "HTTP server listening" in line)
            yield re.search(r"http://\S+", line)[0]
        finally:
            os.killpg(process.pid, signal.SIGKILL)


class Window:
    def __init__(self, page):
        self.page = page

    def wait_for(self, selector, text=None, timeout=None):
        found = self.page.locator(selector, has_text=text).first
        found.wait_for(timeout=timeout)
        return found

    def open(self, name):
        self.wait_for(".explorer-item", name).click()
        self.wait_for(".editor-instance .view-line").click()

    def squiggles(self, count, kind="info"):
        self.page.wait_for_function(
            f"document.querySelectorAll('.squiggly-{kind}').length == {count}"
        )

    def run(self, command):
        self.summon(["F1"], ".quick-input-box input").fill(f">{command}")
        self.wait_for(".quick-input-list .monaco-list-row", command).click()

    def go_to(self, line, column):
        self.summon(["Control+G"], ".quick-input-box input").fill(f":{line}:{column}")
        self.page.keyboard.press("Enter")
        self.wait_for(".statusbar-item", f"Ln {line},")

    def summon(self, keys, selector, text=None):
        """VS Code drops a pop-up that its own delayed updates overtake, so ask again if need be."""
        from playwright.sync_api import TimeoutError

        for _ in range(10):
            for key in ("Escape", *keys):
                self.page.keyboard.press(key)
            with suppress(TimeoutError):
                return self.wait_for(selector, text, timeout=8000)
        pytest.fail(f"{keys} brought up no {selector}")

    def quick_fix(self, title):
        self.summon(["Control+."], ".action-widget .monaco-list-row", title)
        while title not in self.wait_for(".action-widget .monaco-list-row.focused").inner_text():
            self.page.keyboard.press("ArrowDown")
        self.page.keyboard.press("Enter")


@pytest.fixture
def vscode(note, tmp_path):
    ready = CHROMIUM and VSIX.is_file() and (WORK / "installed").is_file()
    require(ready, "needs Chromium, code-server and the VSIX: run .ci/editors")
    from playwright.sync_api import sync_playwright

    with ExitStack() as stack:

        def start(*, trusted=True):
            flags = ["--disable-workspace-trust"] if trusted else []
            address = stack.enter_context(code_server(tmp_path / "vscode", flags))
            playwright = stack.enter_context(sync_playwright())
            page = playwright.chromium.launch(
                executable_path=CHROMIUM, args=QUIET_CHROMIUM
            ).new_page()
            stack.callback(page.screenshot, path=tmp_path / "last.png")
            page.set_default_timeout(90_000)
            page.goto(f"{address}?folder={note.parent}")
            return Window(page)

        yield start


def test_a_session_in_vs_code(vscode, note):
    before = note.read_text(encoding="utf-8")
    subprocess.run(["git", "init", "--quiet", note.parent], check=True)
    window = vscode()
    window.open("note.md")
    window.squiggles(4)
    window.wait_for(".statusbar-item", "whichword 4")

    window.go_to(1, 39)
    hover = window.summon(["Control+K", "Control+I"], ".monaco-hover", "Likely meant").inner_text()
    assert 'Did you mean "than"?' in hover
    assert 'favours "than"' in hover
    window.quick_fix('Change "then" to "than"')
    window.squiggles(3)

    window.go_to(5, 34)
    window.quick_fix('Ignore "then" here')
    window.squiggles(2)

    (note.parent / ".vscode").mkdir()
    (note.parent / ".vscode/settings.json").write_text('{"whichword.severity": "warning"}')
    window.squiggles(2, "warning")

    window.run("whichword: Fix All Confident Findings")
    window.squiggles(0, "warning")
    window.page.keyboard.press("Control+S")
    window.wait_for(".tab.active:not(.dirty)")
    fixed = before.replace("then", "than").replace("it’s", "its")
    assert note.read_text(encoding="utf-8") == fixed.replace("longer than", "longer then")

    window.page.keyboard.press("Control+Shift+G")
    window.wait_for(".scm-editor .view-lines").click()
    window.page.keyboard.insert_text("Give each room it's own door")
    window.wait_for(".scm-editor .squiggly-warning")


def test_an_untrusted_workspace_is_checked_but_cannot_choose_the_server(vscode, note):
    impostor = note.with_name("impostor")
    impostor.write_text('#!/bin/sh\ntouch "$0.ran"\n')
    impostor.chmod(0o755)
    (note.parent / ".vscode").mkdir()
    (note.parent / ".vscode/settings.json").write_text(
        json.dumps({"whichword.path": str(impostor)})
    )
    window = vscode(trusted=False)
    window.wait_for(".statusbar-item", "Restricted Mode")
    window.open("note.md")
    window.squiggles(4)
    assert not impostor.with_suffix(".ran").exists()
