import json
import re
import subprocess
import sys

import pytest

from support import SCRIPTS, whichword

SLIP = "The second draft is much shorter then the first.\n"
CHECKING = "--sensitivity --model --neural --no-neural"
FINDING_FILES = f"{CHECKING} --stdin-filename --exclude --force-exclude"
OPTIONS = {
    "whichword": "--version",
    "whichword check": f"{FINDING_FILES} --format",
    "whichword fix": f"{FINDING_FILES} --diff -i --interactive",
    "whichword explain": f"{CHECKING} --word",
    "whichword train": "--sets --name --method --window --topical --all-words --length",
    "whichword evaluate": "--model --sets",
    "whichword features": "--model --limit",
    "whichword paper": "--table --format",
    "whichword models remove": "--projects",
    "whichword completion": "",
    "whichword-ls": "--version --stdio --clientProcessId",
    "python -m whichword.training.fitted": "--passes --seed",
    "python -m whichword.training.classic": "--output",
}


@pytest.mark.parametrize("command", OPTIONS)
def test_each_command_has_its_options(command):
    program, *arguments = command.split()
    program = sys.executable if program == "python" else SCRIPTS / program
    run = subprocess.run([program, *arguments, "--help"], capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stderr
    assert {"--help", *OPTIONS[command].split()} <= set(re.findall(r"-[\w-]+", run.stdout))


def test_check_reports_and_fix_mends(tmp_path):
    def run(line, **options):
        done = whichword(*line.split(), cwd=tmp_path, **options)
        return done.returncode, done.stdout

    (tmp_path / "note.md").write_text(SLIP)
    [finding] = json.loads(run("check --format json --sensitivity low --no-neural")[1])
    place = {"path": "note.md", "start": 33, "end": 37, "line": 1, "column": 34, "word": "then"}
    assert finding.items() >= (place | {"confident": True}).items()
    assert finding["suggestions"][0].keys() >= {"word", "probability", "replacement"}
    assert run("check --format concise --stdin-filename a.py -", input=f"# {SLIP}") == (
        1,
        'a.py:1:36: "then": Did you mean "than"?\n',
    )
    assert "file=note.md,line=1" in run("check --format github")[1]
    assert json.loads(run("check --format sarif")[1])["version"] == "2.1.0"
    assert run("check --exclude *.md --force-exclude note.md")[0] == 0
    assert run("check absent.md")[0] == 2

    mended = SLIP.replace("then", "than")
    assert run("fix -", input=SLIP) == (0, mended)
    assert f"+{mended}" in run("fix --diff note.md")[1]
    assert run("fix note.md")[0] == 0
    assert (tmp_path / "note.md").read_text() == mended
