import re
import shutil
import subprocess
from pathlib import Path

from support import ROOT, require_installed

EMACS = ["emacs", "--batch", "--funcall", "package-initialize"]


def test_a_session_in_emacs_with_the_documented_set_up(note):
    require_installed(shutil.which("emacs"), "needs Emacs, which .ci/editors installs")
    eglot = subprocess.run([*EMACS, "--eval", "(require 'eglot)"], capture_output=True)
    require_installed(eglot.returncode == 0, "needs Eglot, which .ci/editors installs")
    docs = (ROOT / "docs/editors.md").read_text(encoding="utf-8")
    [set_up] = re.findall(r"```elisp\n(.*?)```", docs, re.DOTALL)
    note = note.rename(note.with_suffix(".txt"))
    before = note.read_text(encoding="utf-8")

    script = Path(__file__).with_name("emacs.el")
    command = [*EMACS, "--eval", f"(progn {set_up})", note, "--load", script]
    assert subprocess.check_output(command, timeout=300) == b"eglot-warning"
    assert note.read_text(encoding="utf-8") == before.replace("shorter then", "shorter than")
