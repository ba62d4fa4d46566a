"""The benchmark's scorer, against the figures in docs/accuracy.md."""

import json
import re
import shlex
import subprocess
import sys

from support import ROOT, SCRIPTS


def score(shared, measure, path):
    command = shlex.join([str(SCRIPTS / "whichword"), "check", "--format", "json"])
    arguments = [sys.executable, shared / "tools/score.py", measure, path, "--command", command]
    return json.loads(subprocess.run(arguments, capture_output=True, check=True).stdout)


def test_recall_and_false_alarms_are_as_documented(shared):
    documented = re.search(
        r"scorer gives ([\d.]+)% recall at ([\d.]+) false",
        " ".join((ROOT / "docs/accuracy.md").read_text("utf-8").split()),
    )
    measured = score(shared, "accuracy", shared / "eval")
    assert 100 * measured["recall"] >= float(documented[1]) - 1
    assert measured["alarms_per_10k"] <= float(documented[2]) + 0.1
    assert max(measured["alarms_by_genre"].values()) <= 1.2


def test_reported_cases(shared):
    passed = score(shared, "reports", shared / "eval/reports.jsonl")
    assert passed["fa"][0] >= 25
    assert passed["miss"][0] >= 12
    assert passed["markup"][0] == passed["markup"][1]
