"""Helix has no scripting, so it runs in a terminal whose screen is read."""

import os
import re
import time
from contextlib import suppress
from pathlib import Path

from support import ROOT, program, require

try:
    import pexpect
    import pyte
except ImportError:
    pexpect = pyte = None

ROWS, COLUMNS = 30, 120


class Terminal:
    def __init__(self, process):
        self.process = process
        self.screen = pyte.Screen(COLUMNS, ROWS)
        self.stream = pyte.ByteStream(self.screen)

    def press(self, keys, until):
        self.process.send(keys)
        deadline = time.monotonic() + 120
        while until not in (shown := "\n".join(self.screen.display)):
            assert time.monotonic() < deadline, shown
            with suppress(pexpect.TIMEOUT):
                self.stream.feed(self.process.read_nonblocking(1 << 16, timeout=1))


def test_a_session_in_helix_with_the_documented_set_up(note):
    helix = program("hx")
    require(pexpect, "needs pexpect and pyte, which .ci/editors installs")
    docs = (ROOT / "docs/editors.md").read_text(encoding="utf-8")
    [set_up] = re.findall(r"```toml\n(.*?)```", docs, re.DOTALL)
    languages = Path(os.environ["XDG_CONFIG_HOME"], "helix/languages.toml")
    languages.parent.mkdir(parents=True)
    languages.write_text(set_up)
    before = note.read_text(encoding="utf-8")

    options = {"cwd": note.parent, "env": os.environ | {"TERM": "xterm-256color"}}
    with pexpect.spawn(helix, [note.name], dimensions=(ROWS, COLUMNS), **options) as process:
        terminal = Terminal(process)
        terminal.press("", until="● 4")
        terminal.press("]d", until='Did you mean "than"?')
        terminal.press(" a", until='Change "then" to "than"')
        terminal.press("\r", until="● 3")
        terminal.press("]d a", until='Ignore "it’s" here')
        terminal.press("\t\r", until="● 2")
        terminal.press(":write\r", until="written")
    assert note.read_text(encoding="utf-8") == before.replace("shorter then", "shorter than")
