import json
import subprocess
from pathlib import Path

from support import ROOT, program


def test_a_session_in_neovim(note):
    nvim = program("nvim")
    before = note.read_text(encoding="utf-8")
    script = Path(__file__).with_name("neovim.lua")
    command = [nvim, "--clean", "-n", "--headless", "-l", script, ROOT / "clients/neovim", note]
    seen = json.loads(subprocess.check_output(command, timeout=300))

    assert (seen["word"], seen["message"]) == ("then", 'Did you mean "than"?')
    assert "**than**" in seen["hover"]
    assert f"OK Checking 1 buffer(s) in {note.parent}" in seen["health"]
    assert "ERROR" not in seen["health"]
    fixed = before.replace("then", "than").replace("it’s", "its")
    assert note.read_text(encoding="utf-8") == fixed.replace("longer than", "longer then")
