import json
import os
import re
import signal
import subprocess
import sys

import pytest

from support import SCRIPTS, whichword
from whichword.cli import batches
from whichword.store.downloads import DownloadError
from whichword.store.pinned import ROBERTA

SLIP = "The second draft is much shorter then the first.\n"
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs a pty, a fifo or a link")


def flagged_paths(run, *arguments):
    return [found["path"] for found in json.loads(run("check", "--format=json", *arguments).stdout)]


def test_clean_text_exits_with_0(run):
    result = run("check", "-", input=SLIP.replace("then", "than"))
    assert (result.exit_code, result.output) == (0, "No wrong words found in 1 file.\n")


def test_a_bad_file_gets_one_line_and_the_others_are_checked(run, make):
    make({"a.md": SLIP, "picture.txt": b"\x89PNG\0\0\0\0"})
    result = run("check", "gone.md", "picture.txt", "a.md")
    missing, binary = result.stderr.splitlines()
    assert result.exit_code == 2
    assert "gone.md" in missing
    assert re.search(r"picture\.txt.*binary", binary)
    assert "a.md:1:34" in result.stdout


def test_a_folder_is_walked_as_git_would(run, make):
    names = ["a.md", "b/c d é.MD", "build/x.md", "b/keep.txt", "b/x.txt", "old/x.md", "x.dat"]
    make(dict.fromkeys([*names, ".git/x.md", "node_modules/x.md"], SLIP))
    make({".gitignore": "build/\n*.txt\n", "b/.gitignore": "!keep.txt\n"})
    make({"whichword.toml": 'exclude = ["old"]', "binary.md": b"\0\0\0"})
    assert flagged_paths(run) == ["a.md", "b/c d é.MD", "b/keep.txt"]
    assert flagged_paths(run, "b", "--exclude", "*.MD") == ["b/keep.txt"]
    assert flagged_paths(run, "old/x.md", "x.dat") == ["old/x.md", "x.dat"]
    assert flagged_paths(run, "old/x.md", "x.dat", "--force-exclude") == []


def test_an_excluded_folder_stays_excluded_despite_a_config_of_its_own(run, make):
    make({"whichword.toml": 'exclude = ["vendor/"]', "vendor/whichword.toml": "version = 1"})
    make({"vendor/a.md": SLIP})
    assert flagged_paths(run) == flagged_paths(run, "--force-exclude", "vendor/a.md") == []
    assert flagged_paths(run, "vendor/a.md") == ["vendor/a.md"]


@pytest.mark.skipif(sys.platform != "win32", reason="other shells expand wildcards themselves")
def test_wildcards_backslashes_and_either_case_name_a_file_once(run, make):
    make(dict.fromkeys(["a.md", "b.txt", "docs/c.md", "[d].md"], SLIP))
    assert flagged_paths(run, "*.txt", "docs\\*.md", "[d].md") == ["b.txt", "docs/c.md", "[d].md"]
    assert flagged_paths(run, "a.md", "A.MD") == ["a.md"]


def test_each_file_has_its_own_config(run, make):
    make(dict.fromkeys(["a/x.md", "b/x.md", "c/x.md"], SLIP))
    make({"a/whichword.toml": 'ignore-words = ["Then"]'})
    make({"b/whichword.toml": 'ignore-pairs = [["than", "then"]]'})
    assert flagged_paths(run) == ["c/x.md"]


@pytest.mark.parametrize("config", ['tool = ["whichword"]', "[tool]\nwhichword = {"])
@pytest.mark.parametrize("command", ["check", "fix", "ignore"])
def test_a_broken_pyproject_is_reported_in_one_line(run, make, config, command):
    make({"pyproject.toml": config, "a.md": SLIP})
    result = run(command)
    assert (result.exit_code, len(result.output.splitlines())) == (2, 1)
    assert "pyproject.toml" in result.stderr


def test_a_kind_can_be_turned_off(run, make):
    make({"a.md": SLIP})
    assert flagged_paths(run, "--ignore-kind", "doubled") == ["a.md"]
    assert flagged_paths(run, "--ignore-kind", "doubled", "--ignore-kind", "swap") == []
    assert "article" in run("check", "--ignore-kind", "articles").stderr


def test_standard_input_takes_its_format_from_its_name_or_from_a_flag(run):
    code = f'x = "{SLIP.strip()}"\n# {SLIP}'
    named = run("check", "--format", "concise", "--stdin-filename", "a.py", "-", input=code)
    assert named.output == 'a.py:2:36: "then": Did you mean "than"?\n'
    stated = run("check", "--format", "concise", "--input-format", "python", "-", input=code)
    assert stated.output == '-:2:36: "then": Did you mean "than"?\n'


def test_an_unknown_model_lists_the_known_ones(run):
    result = run("check", "--model", "nope", "-", input=SLIP)
    assert result.exit_code == 2
    assert "default, classic" in result.stderr


def test_a_large_tree_gives_the_findings_of_each_file_in_order(tmp_path, make):
    filler = "The tide came in, and we walked home. " * 30 + "\n\n"
    make({f"{number}.txt": filler * (250 + 20 * number) + SLIP for number in range(5)})
    found = json.loads(whichword("check", "--no-cache", "--format=json", cwd=tmp_path).stdout)
    assert [(f["path"], f["line"]) for f in found] == [(f"{n}.txt", 501 + 40 * n) for n in range(5)]


def test_workers_that_start_from_nothing_say_what_one_process_does(run, make, monkeypatch):
    make({"a.md": SLIP, "b/c.md": SLIP, "b/d.xml": "<p>", "b/whichword.toml": 'model = "classic"'})
    alone = run("check", "--format=json")
    monkeypatch.setattr(batches, "_CAN_FORK", False)
    monkeypatch.setattr(batches, "_PARALLEL_BYTES", 0)
    monkeypatch.setattr(batches, "cores", lambda: 2)
    spread = run("check", "--format=json")
    assert len(json.loads(spread.stdout)) == 2
    assert (spread.stdout, spread.stderr) == (alone.stdout, alone.stderr)


def test_pipes_are_utf_8_whatever_the_locale(tmp_path):
    text = f"Ζεύς 😀 said so.\r\n\r\n— {SLIP.strip()} 😀\r\n"
    options = {"cwd": tmp_path, "encoding": None, "input": text.encode()}
    options["env"] = os.environ | {"PYTHONIOENCODING": "cp1252"}
    assert f"  3 | — {SLIP.strip()} 😀\n".encode() in whichword("check", "-", **options).stdout
    assert whichword("fix", "-", **options).stdout == text.replace("then", "than").encode()


def test_offline_with_no_model_it_says_so_once_and_goes_on(tmp_path, make):
    make({"a.md": SLIP, "b/a.md": SLIP, "b/whichword.toml": 'sensitivity = "low"'})
    offline = os.environ | {"HF_HUB_OFFLINE": "1", "HF_HUB_CACHE": str(tmp_path / "hub")}
    result = whichword("check", "--neural", "--format=concise", cwd=tmp_path, env=offline)
    [said] = result.stderr.splitlines()
    assert "without the second opinion" in said
    assert (result.returncode, len(result.stdout.splitlines())) == (1, 2)


def test_the_size_of_a_download_is_said_before_it_starts(run, monkeypatch, tmp_path):
    def load(name, progress, **options):
        progress("Downloading", 0.5)
        raise DownloadError("the line went dead")

    monkeypatch.setattr("huggingface_hub.constants.HF_HUB_CACHE", str(tmp_path))
    monkeypatch.setattr("huggingface_hub.constants.HF_HUB_OFFLINE", False)
    monkeypatch.setattr("whichword.cli.checkers.load_second_opinion", load)
    monkeypatch.setattr("whichword.store.console._LOG_SECONDS", 0)
    result = run("check", "--neural", "-", input=SLIP)
    assert re.search(r"\(50\d MB\).*\nDownloading: 50%\n.*without .* went dead", result.stderr)
    assert result.exit_code == 1


@posix_only
def test_a_file_is_reported_once_and_not_by_a_link_to_it(run, make, tmp_path):
    make({"note.md": SLIP})
    (tmp_path / "alias.md").symlink_to("note.md")
    assert flagged_paths(run) == ["note.md"]
    assert flagged_paths(run, ".", "alias.md") == ["alias.md"]


@posix_only
def test_colour_is_for_terminals_that_want_it(tmp_path, make):
    def on_terminal(**environment):
        ours, theirs = os.openpty()
        options = {"capture_output": False, "env": os.environ | {"TERM": "xterm"} | environment}
        whichword("check", cwd=tmp_path, stdout=theirs, **options)
        return os.read(ours, 10_000).decode()

    make({"a.md": SLIP})
    assert "\x1b[" in on_terminal(NO_COLOR="")
    assert "\x1b" not in on_terminal(NO_COLOR="1")


def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    options = {"capture_output": False, "stdout": writer, "stderr": subprocess.PIPE}
    result = whichword("check", "-", input=SLIP, **options)
    os.close(writer)
    assert (result.returncode, result.stderr) == (141, "")


@posix_only
def test_ctrl_c_ends_quietly(tmp_path):
    os.mkfifo(pipe := tmp_path / "slow.txt")
    process = subprocess.Popen(
        [SCRIPTS / "whichword", "check", pipe],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    with pipe.open("w"):
        process.send_signal(signal.SIGINT)
    assert (process.communicate(timeout=60)[1], process.returncode) == (b"", 130)


def test_completion_completes(run):
    assert "_WHICHWORD_COMPLETE" in run("completion", "bash").stdout
    typed = {"_WHICHWORD_COMPLETE": "bash_complete", "COMP_WORDS": "whichword ch"}
    assert whichword(env=os.environ | typed | {"COMP_CWORD": "1"}).stdout == "plain,check\n"


def test_patterns_from_the_config_and_the_flags_are_left_alone(run, make):
    slip = "It is much shorter then the first."
    make(
        {"a.txt": f"[[{slip}]]\n\n(({slip}))\n", "whichword.toml": r"ignore-patterns = ['\[\[.*']"}
    )
    assert run("check", "--format=concise").stdout.startswith("a.txt:3:")
    assert run("check", "--ignore-pattern", r"\(\(.*").exit_code == 0
    refused = run("check", "--ignore-pattern", "(?<=a)b")
    assert (refused.exit_code, "cannot use '(?<=a)b'" in refused.stderr) == (2, True)


def test_a_damaged_download_is_listed_as_that_and_can_be_removed(run, monkeypatch, tmp_path):
    monkeypatch.setattr("huggingface_hub.constants.HF_HUB_CACHE", str(tmp_path))
    ROBERTA.folder().mkdir(parents=True)
    (ROBERTA.folder() / ROBERTA.files[0].name).write_bytes(bytes(ROBERTA.files[0].size))
    assert "second opinion, damaged" in run("models").stdout
    assert run("models", "remove", "roberta-base").exit_code == 0
    assert "damaged" not in run("models").stdout
