"""Drives real VS Code, which code-server serves to a headless Chromium."""

import json
import os
import re
import shutil
import signal
import subprocess
from contextlib import contextmanager, suppress

from support import PROGRAMS, ROOT

CODE_SERVER = ROOT / ".ci/work/code-server"
UNIVERSAL = ROOT / "clients/vscode/whichword.vsix"
STANDALONE = ROOT / "clients/vscode/whichword-linux-x64.vsix"
CHROMIUM = shutil.which("chromium")
QUIET_CHROMIUM = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
# Emulating a GPU, for a blinking cursor and a spinner, would take half of the tests' time.
QUIET_CHROMIUM += ["--disable-gpu", "--disable-software-rasterizer", "--disable-smooth-scrolling"]
SETTINGS = {
    "chat.disableAIFeatures": True,
    "editor.cursorBlinking": "solid",
    "editor.minimap.enabled": False,
    "extensions.autoCheckUpdates": False,
    "files.autoSave": "off",
    "security.workspace.trust.startupPrompt": "never",
    "telemetry.telemetryLevel": "off",
    "workbench.reduceMotion": "on",
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "workbench.startupEditor": "none",
}


def is_installed():
    built = UNIVERSAL.is_file() and STANDALONE.is_file()
    return CHROMIUM and built and (CODE_SERVER / "installed").is_file()


@contextmanager
def open_window(place, data, extensions, *, trusted=True, settings=None, path=None, **page_options):
    """VS Code on a folder's path or URI. It keeps its state, and last.png, in `data`.

    Not on a workspace file: in a browser, VS Code now and then loses its folders as it starts.
    """
    from playwright.sync_api import Error, sync_playwright

    (data / "User").mkdir(parents=True, exist_ok=True)
    (data / "User/settings.json").write_text(json.dumps(SETTINGS | (settings or {})))
    flags = ["--disable-workspace-trust"] if trusted else []
    with _serve(data, extensions, flags, path) as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET_CHROMIUM)
        page = browser.new_page(**page_options)
        page.set_default_timeout(180_000)
        try:
            page.goto(f"{address}?folder={place}")
            yield Window(page)
        finally:
            # A browser that has died must not hide why.
            with suppress(Error):
                page.screenshot(path=data / "last.png")


@contextmanager
def _serve(data, extensions, flags, path):
    command = [PROGRAMS / "node", CODE_SERVER / "node_modules/code-server/out/node/entry.js"]
    command += ["--user-data-dir", data, "--disable-telemetry", "--disable-update-check"]
    # No marketplace, and this PATH and not a login shell's.
    environment = os.environ | {"EXTENSIONS_GALLERY": "{}", "VSCODE_CLI": "1"}
    environment["PATH"] = path or environment["PATH"]
    with (data / "stderr.log").open("a") as log:
        options = {"env": environment, "stdout": subprocess.PIPE, "stderr": log, "text": True}
        installs = [part for file in extensions for part in ("--install-extension", file)]
        subprocess.run([*command, *installs], check=True, timeout=300, **options)
        command += ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-proxy", *flags]
        with subprocess.Popen(command, start_new_session=True, **options) as process:
            try:
                line = next(line for line in process.stdout if "HTTP server listening" in line)
                yield re.search(r"http://\S+", line)[0]
            finally:
                os.killpg(process.pid, signal.SIGKILL)


class Window:
    def __init__(self, page):
        self.page = page

    def wait_for(self, selector, text=None, timeout=None):
        found = self.page.locator(selector, has_text=text).filter(visible=True).first
        found.wait_for(timeout=timeout)
        return found

    def open(self, name):
        self.wait_for(".explorer-item", name).click()
        self.wait_for(".tab.active", name)
        if not name.endswith(".ipynb"):
            self.wait_for(".editor-instance .view-line").click()

    def squiggles(self, count, kind="info"):
        self.page.wait_for_function(
            f"document.querySelectorAll('.squiggly-{kind}').length == {count}", polling=100
        )

    def status(self, text=""):
        """The extension's item in the status bar, once it says this after the name."""
        return self.wait_for(".statusbar-item", re.compile(rf"^\s*whichword\s*{text}\s*$"))

    def run(self, command):
        self.summon(["F1"], ".quick-input-box input").fill(f">{command}")
        self.pick(command)

    def pick(self, text):
        self.wait_for(".quick-input-list .monaco-list-row", text).click()

    def step(self, title):
        self.wait_for(".quick-input-title", f"Proofreading: {title}")

    def answer(self, question, button):
        toast = self.wait_for(".notification-toast", question)
        toast.locator(".monaco-button", has_text=button).first.click()

    def go_to(self, line, column):
        self.summon(["Control+G"], ".quick-input-box input").fill(f":{line}:{column}")
        self.page.keyboard.press("Enter")
        self.wait_for(".statusbar-item", f"Ln {line},")

    def summon(self, keys, selector, text=None):
        """VS Code drops a pop-up that its own delayed updates overtake, so ask again if need be."""
        from playwright.sync_api import TimeoutError

        for _ in range(15):
            for key in ("Escape", *keys):
                self.page.keyboard.press(key)
            with suppress(TimeoutError):
                return self.wait_for(selector, text, timeout=10_000)
        raise AssertionError(f"{keys} brought up no {selector}")

    def hover(self):
        return self.summon(["Control+K", "Control+I"], ".monaco-hover", "%")

    def quick_fix(self, title):
        self.summon(["Control+."], ".action-widget .monaco-list-row", title)
        while title not in self.wait_for(".action-widget .monaco-list-row.focused").inner_text():
            self.page.keyboard.press("ArrowDown")
        self.page.keyboard.press("Enter")

    def save(self):
        self.page.keyboard.press("Control+S")
        self.wait_for(".tab.active:not(.dirty)")
