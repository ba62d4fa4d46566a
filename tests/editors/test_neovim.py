import json
import re
import shlex
import subprocess
from pathlib import Path

import pytest

from support import ROOT, SCRIPTS, program


@pytest.mark.parametrize("runtime", [".", "clients/neovim"])
def test_a_session_in_neovim(note, runtime):
    nvim = program("nvim")
    before = note.read_text(encoding="utf-8")
    script = Path(__file__).with_name("neovim.lua")
    command = [nvim, "--clean", "-n", "--headless", "-l", script, ROOT / runtime, note]
    seen = json.loads(subprocess.check_output(command, timeout=300))

    assert seen["word"] == "then"
    assert '"than"' in seen["message"]
    assert "**than**" in seen["hover"]
    assert f"OK Checking 1 buffer(s) in {note.parent}" in seen["health"]
    assert "ERROR" not in seen["health"]
    fixed = before.replace("then", "than").replace("it’s", "its")
    assert note.read_text(encoding="utf-8") == fixed.replace("longer than", "longer then")


def drive(script, folder, *arguments):
    """Neovim with its event loop running, so that the script's keys go through its mappings."""
    command = [program("nvim"), "--clean", "-n", "--headless", "--cmd", f"set rtp+={ROOT}"]
    command += ["-S", Path(__file__).with_name(script), *arguments]
    return json.loads(subprocess.check_output(command, timeout=300, cwd=folder))


def test_proofreading_and_the_workspace_from_the_keyboard(note):
    before = note.read_text(encoding="utf-8")
    slip = b"The second draft is much shorter then the first.\r"
    for name in ("plain.txt", "mac.txt"):
        note.with_name(name).write_bytes(b"One.\r\r" + slip)
    seen = drive("neovim_keys.lua", note.parent)

    assert seen["listed"] == ["mac.txt", *["note.md"] * 4, "plain.txt"]
    assert seen["panel"][0] == "😀 The second draft is much shorter then the first."
    assert ' y  Change "then" to "than"' in seen["panel"]
    mended = before.replace("shorter then", "shorter than")
    assert seen["proofread"] == mended.replace("stronger then", "stronger than")
    assert seen["undone"] == mended
    assert seen["ignored"].startswith('"then" in "good deal longer then the old one" in note.md')
    assert seen["said"][-1] == "whichword: the sensitivity is high"
    # Neovim takes a CR for a line end only if it is told to.
    for name in ("plain.txt", "mac.txt"):
        assert (
            note.with_name(name)
            .read_bytes()
            .startswith(b"One.\r\r" + slip.replace(b"then", b"than"))
        )


@pytest.fixture
def bare_home(empty_home):
    """Neovim is the only program on the PATH."""
    return empty_home(nvim=program("nvim"))


def start_up(folder, *commands):
    """Neovim as a user starts it, with the repository as a package. Returns what it printed."""
    package = folder / "site/pack/plugins/start/whichword"
    package.parent.mkdir(parents=True, exist_ok=True)
    if not package.exists():
        package.symlink_to(ROOT)
    command = [folder / "bin/nvim", "--clean", "-n", "--headless"]
    command += ["--cmd", f"set packpath^={folder / 'site'}"]
    command += [part for line in (*commands, "quitall!") for part in ("-c", line)]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300, cwd=folder)
    return run.stdout + run.stderr


def test_the_plugin_turns_itself_on_and_finds_a_server_that_is_off_the_path(note, bare_home):
    (bare_home / ".local/bin").mkdir(parents=True)
    (bare_home / ".local/bin/whichword-ls").symlink_to(SCRIPTS / "whichword-ls")
    wait = "lua print((vim.wait(120000, function() return #vim.diagnostic.get(0) == 4 end)))"
    assert start_up(bare_home, f"edit {note}", wait).strip() == "true"


def test_a_missing_server_gets_one_message_with_the_command_that_installs_it(note, bare_home):
    pause = "sleep 100m"
    assert start_up(bare_home, "edit other.csv", pause) == ""
    said = start_up(bare_home, f"edit {note}", pause, "edit a.txt", pause, "edit b.py", pause)
    [message] = said.splitlines()
    command = message.partition("restart Neovim: ")[2]
    assert command.startswith("uv tool install ")
    assert Path(shlex.split(command)[-1]).samefile(ROOT)
    assert f"`{command}`" in start_up(bare_home, "checkhealth whichword", "%print")


def test_the_help_opens_and_its_links_lead_somewhere(bare_home):
    page = (ROOT / "doc/whichword.txt").read_text("utf-8")
    tags = [line.split("\t")[0] for line in (ROOT / "doc/tags").read_text("utf-8").splitlines()]
    assert tags == sorted(re.findall(r"\*(\S+)\*", page))
    visits = " | ".join(f"execute 'help {link}'" for link in re.findall(r"\|(\S+?)\|", page))
    said = start_up(bare_home, visits, "help whichword", "echo expand('%:t')")
    assert said.strip() == "whichword.txt"
