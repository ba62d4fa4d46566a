"""What a writer sees in real editors. Run .ci/editors first, and again after any change.

start       seconds from opening a file to its first squiggle, in VS Code with no Python
vscode      types a page there at 60 words a minute, and lists each squiggle as it comes or goes
neovim      does the same there
screenshot  takes docs/images/vscode.png

With --neural, the second opinion is on. Its model must have been downloaded.
The last sight of VS Code is kept as .ci/work/real-editors/TASK/vscode/last.png.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from huggingface_hub.constants import HF_HUB_CACHE

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from editors import vscode
from support import PROGRAMS, ROOT, SCRIPTS

WEEKEND = """\
# A weekend at the lake

The drive was a lot shorter then we expected, and the cabin had it's own dock.
We swam until we were to tired to stand, and then we ate the the last of the pie.
Your definately going to love it. I would hate to loose the photos.
"""
# Its slips are "then", "it's", "loose", and for the second opinion a missing "of".
PAGE = """\
They told us that the trail was easy, and for an hour or so it was. Then the path turned into a \
stream, and there were no more signs. The climb was much longer then any of us had expected.
Their dog ran ahead of us the whole way. Every hut up there has it's own spring, so we carried \
very little water. If you're going in the autumn, take your warmest coat, whether or not the \
forecast is good. I would hate to loose the map, because it was my father's and he drew on it.
We were too tired to cook, so we ate what was left of the bread and went to bed. My brother is \
afraid the dark, so we kept a lamp lit all night.
"""
KEY_SECONDS = 0.2
PAUSE_SECONDS = 4

# Squiggles are drawn apart from the text, so the words under each are found by position.
UNDERLINED = """() => [...document.querySelectorAll('.squiggly-info')].map(squiggle => {
  const box = squiggle.getBoundingClientRect(), y = box.top + box.height / 2;
  const range = document.caretRangeFromPoint(box.left + 1, y);
  const end = document.caretRangeFromPoint(box.right - 1, y);
  range.setEnd(end.startContainer, end.startOffset);
  return range.toString();
})"""


def open_vscode(work, project, text, **options):
    (project / "weekend.md").write_text(text, "utf-8")
    return vscode.open_window(
        project, work / "vscode", [vscode.STANDALONE], path=str(work / "nothing"), **options
    )


def start(work, project):
    with open_vscode(work, project, WEEKEND) as window:
        entry = window.wait_for(".explorer-item", "weekend.md")
        began = time.perf_counter()
        entry.click()
        window.wait_for(".squiggly-info")
        print(f"first squiggle after {time.perf_counter() - began:.1f} s")


def type_in_vscode(work, project):
    with open_vscode(work, project, "", settings={"editor.wordWrap": "on"}) as window:
        window.open("weekend.md")
        window.status()
        window.page.wait_for_timeout(PAUSE_SECONDS * 1000)
        shown = []
        for key in PAGE:
            began = time.perf_counter()
            window.page.keyboard.type(key)
            time.sleep(max(0, KEY_SECONDS - (time.perf_counter() - began)))
            shown.append(window.page.evaluate(UNDERLINED))
        time.sleep(PAUSE_SECONDS)
        report("VS Code", [*shown, window.page.evaluate(UNDERLINED)])


def type_in_neovim(work, project):
    script = Path(__file__).with_name("real_editors.lua")
    command = [PROGRAMS / "nvim", "--clean", "-n", "--headless", "--cmd", f"set rtp+={ROOT}"]
    plan = json.dumps({"page": PAGE, "key": KEY_SECONDS, "pause": PAUSE_SECONDS})
    environment = os.environ | {"PATH": str(SCRIPTS), "PLAN": plan}
    printed = subprocess.check_output(
        [*command, "-S", script, project / "page.md"], env=environment
    )
    report("Neovim", json.loads(printed))


def report(editor, shown):
    """`shown` has the underlined words after each key, and then after a pause."""
    print(editor)
    before = []
    for keys, words in enumerate(shown, 1):
        if sorted(words) != sorted(before):
            print(f"  {PAGE[:keys][-40:]!r:>46}  {', '.join(words)}")
        before = words


def screenshot(work, project):
    settings = {
        "breadcrumbs.enabled": False,
        "editor.hover.above": False,
        "editor.lightbulb.enabled": "off",
        "editor.occurrencesHighlight": "off",
        "editor.renderLineHighlight": "none",
        "window.commandCenter": False,
        "window.menuBarVisibility": "hidden",
        "workbench.activityBar.location": "hidden",
        "workbench.layoutControl.enabled": False,
    }
    size = {"viewport": {"width": 800, "height": 480}, "device_scale_factor": 2}
    with open_vscode(work, project, WEEKEND, settings=settings, **size) as window:
        window.open("weekend.md")
        window.wait_for(".squiggly-info")
        window.page.keyboard.press("Control+B")
        window.go_to(5, 52)
        window.hover()
        window.page.wait_for_timeout(2000)
        top = window.wait_for(".part.editor").bounding_box()["y"]
        clip = {"x": 0, "y": top, **size["viewport"]}
        window.page.screenshot(path=ROOT / "docs/images/vscode.png", clip=clip)


def main():
    tasks = {
        "start": start,
        "vscode": type_in_vscode,
        "neovim": type_in_neovim,
        "screenshot": screenshot,
    }
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("task", choices=tasks)
    parser.add_argument("--neural", action="store_true")
    options = parser.parse_args()
    work = ROOT / ".ci/work/real-editors" / options.task
    shutil.rmtree(work, ignore_errors=True)
    (work / "whichword").mkdir(parents=True)
    (work / "whichword/whichword.toml").write_text(f"neural = {json.dumps(options.neural)}")
    os.environ["HF_HUB_CACHE"] = HF_HUB_CACHE
    # A new user, whose model is not unpacked yet.
    for kind in ("CONFIG", "DATA", "CACHE", "STATE"):
        os.environ[f"XDG_{kind}_HOME"] = str(work)
    # Outside the repository, which VS Code would offer to open.
    with tempfile.TemporaryDirectory() as project:
        tasks[options.task](work, Path(project))


if __name__ == "__main__":
    main()
