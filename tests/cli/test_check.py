import json
import os
import pty
import re
import signal
import subprocess

import jsonschema
import pytest

from support import ROOT, SCRIPTS, require, whichword

SLIP = "The second draft is much shorter then the first.\n"


def make(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())


def flagged_paths(folder, *arguments):
    run = whichword("check", "--format", "json", *arguments, cwd=folder)
    assert run.stderr == ""
    return [finding["path"] for finding in json.loads(run.stdout)]


def on_terminal(folder, **environment):
    ours, theirs = pty.openpty()
    options = {"capture_output": False, "env": os.environ | {"TERM": "xterm"} | environment}
    whichword("check", cwd=folder, stdout=theirs, **options)
    return os.read(ours, 10_000).decode()


def test_json_counts_code_points_with_line_ends_as_saved(tmp_path):
    make(tmp_path, {"a.md": f"\ufeff😀\r\n\r\n{SLIP}"})
    run = whichword("check", "--format", "json", "a.md", cwd=tmp_path)
    [found] = json.loads(run.stdout)
    assert run.returncode == 1
    assert [found[key] for key in ("start", "end", "line", "column")] == [38, 42, 3, 34]
    assert (found["word"], found["suggestions"][0]["word"]) == ("then", "than")


def test_clean_text_exits_with_0():
    run = whichword("check", "-", input=SLIP.replace("then", "than"))
    assert (run.returncode, run.stdout) == (0, "No wrong words found in 1 file.\n")


def test_a_bad_file_gets_one_line_and_the_others_are_checked(tmp_path):
    make(tmp_path, {"a.md": SLIP, "picture.txt": b"\x89PNG\0\0\0\0"})
    run = whichword("check", "gone.md", "picture.txt", "a.md", cwd=tmp_path)
    missing, binary = run.stderr.splitlines()
    assert run.returncode == 2
    assert "gone.md" in missing
    assert re.search(r"picture\.txt.*binary", binary)
    assert "a.md:1:34" in run.stdout


def test_a_folder_is_walked_as_git_would(tmp_path):
    names = ["a.md", "b/c d é.MD", "build/x.md", "b/keep.txt", "b/x.txt", "old/x.md", "x.dat"]
    make(tmp_path, dict.fromkeys([*names, ".git/x.md", "node_modules/x.md"], SLIP))
    make(tmp_path, {".gitignore": "build/\n*.txt\n", "b/.gitignore": "!keep.txt\n"})
    make(tmp_path, {"whichword.toml": 'exclude = ["old"]', "binary.md": b"\0\0\0"})
    assert flagged_paths(tmp_path) == ["a.md", "b/c d é.MD", "b/keep.txt"]
    assert flagged_paths(tmp_path, "b", "--exclude", "*.MD") == ["b/keep.txt"]
    assert flagged_paths(tmp_path, "old/x.md", "x.dat") == ["old/x.md", "x.dat"]
    assert flagged_paths(tmp_path, "old/x.md", "x.dat", "--force-exclude") == []


def test_each_file_has_its_own_config(tmp_path):
    make(tmp_path, dict.fromkeys(["a/x.md", "b/x.md", "c/x.md"], SLIP))
    make(tmp_path, {"a/whichword.toml": 'ignore-words = ["Then"]'})
    make(tmp_path, {"b/whichword.toml": 'ignore-pairs = [["than", "then"]]'})
    assert flagged_paths(tmp_path) == ["c/x.md"]


def test_standard_input_takes_its_format_from_its_name():
    code = f'x = "{SLIP.strip()}"\n# {SLIP}'
    run = whichword("check", "--format", "concise", "--stdin-filename", "a.py", "-", input=code)
    assert run.stdout == 'a.py:2:36: "then": Did you mean "than"?\n'


def test_a_large_tree_gives_the_findings_of_each_file(tmp_path):
    filler = "The tide came in, and we walked home. " * 30 + "\n\n"
    make(tmp_path, {f"{number}.txt": filler * 250 + SLIP for number in range(5)})
    assert flagged_paths(tmp_path) == [f"{number}.txt" for number in range(5)]


def test_colour_is_for_terminals_that_want_it(tmp_path):
    make(tmp_path, {"a.md": SLIP})
    assert "\x1b[" in on_terminal(tmp_path, NO_COLOR="")
    assert "\x1b" not in on_terminal(tmp_path, NO_COLOR="1")
    assert "\x1b" not in whichword("check", cwd=tmp_path).stdout


@pytest.mark.parametrize("report", ["text", "concise", "json", "github", "sarif"])
def test_control_characters_never_come_out_raw(tmp_path, report):
    make(tmp_path, {"a\x1b[2J\n::error::.txt": f"{SLIP.strip()} Yes.\x1b]0;x\x07\x9b\u202e"})
    output = whichword("check", "--format", report, cwd=tmp_path).stdout
    assert "than" in output
    assert not re.search("[\x07\x1b\x9b\u202e]|^::error", output, re.M)


def test_github_annotations_escape_the_path(tmp_path):
    make(tmp_path, {"a,b%.md": SLIP})
    assert whichword("check", "--format", "github", cwd=tmp_path).stdout == (
        "::warning file=a%2Cb%25.md,line=1,col=34,endColumn=37,title=whichword"
        '::"then": Did you mean "than"?\n'
    )


def test_sarif_is_valid(tmp_path):
    schemas = sorted((ROOT / ".ci/work/sarif").rglob("sarif-2.1.0*.json"))
    require(schemas, "needs the SARIF schema, which .ci/run fetches")
    make(tmp_path, {"a b.md": SLIP})
    log = json.loads(whichword("check", "--format", "sarif", ".", "gone", cwd=tmp_path).stdout)
    jsonschema.validate(log, json.loads(schemas[-1].read_text("utf-8-sig")))
    [result] = log["runs"][0]["results"]
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "a%20b.md"},
        "region": {"startLine": 1, "startColumn": 34, "endColumn": 38},
    }
    assert not log["runs"][0]["invocations"][0]["executionSuccessful"]


def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    options = {"capture_output": False, "stdout": writer, "stderr": subprocess.PIPE}
    run = whichword("check", "-", input=SLIP, **options)
    assert (run.returncode, run.stderr) == (141, "")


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


def test_an_unknown_model_lists_the_known_ones():
    run = whichword("check", "--model", "nope", "-", input=SLIP)
    assert run.returncode == 2
    assert "default, classic" in run.stderr


def test_completion_completes():
    assert "_WHICHWORD_COMPLETE" in whichword("completion", "bash").stdout
    typed = {
        "_WHICHWORD_COMPLETE": "bash_complete",
        "COMP_WORDS": "whichword ch",
        "COMP_CWORD": "1",
    }
    assert whichword(env=os.environ | typed).stdout == "plain,check\n"
