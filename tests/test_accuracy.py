"""The benchmark's scorer, against the figures in docs/dev/model.md."""

import json
import re
import shlex
import subprocess
import sys

import pytest

from support import ROOT, SCRIPTS, not_under_wine
from whichword.kinds import KINDS


def score(shared, measure, path, *flags):
    command = shlex.join([str(SCRIPTS / "whichword"), "check", "--format", "json", *flags])
    arguments = [sys.executable, shared / "tools/score.py", measure, path, "--command", command]
    return json.loads(subprocess.run(arguments, capture_output=True, check=True).stdout)


def documented(measure):
    """The figure in the table of what the scorer gives."""
    table = (ROOT / "docs/dev/model.md").read_text("utf-8").partition("| The scorer's measure")[2]
    return float(re.search(rf"\| `{measure}` \| ([\d.]+)", table)[1])


@not_under_wine
def test_swaps_and_false_alarms_are_as_documented(shared):
    measured = score(shared, "accuracy", shared / "eval")
    assert 100 * measured["recall"] >= documented("swap") - 1
    assert measured["alarms_per_10k"] <= documented("eval") + 0.1
    wild = score(shared, "alarms", shared / "eval/wild")
    assert wild["alarms_per_10k"] <= documented("eval/wild") + 0.1


@not_under_wine
def test_every_other_kind_is_caught_as_documented(shared):
    measured = score(shared, "wider", shared / "eval")["recall_by_class"]
    measured |= score(shared, "more", shared / "eval")["recall_by_class"]
    assert sorted([*measured, "swap"]) == sorted(KINDS)
    for kind, recall in measured.items():
        assert 100 * recall >= documented(kind) - 2.5, kind


@pytest.mark.parametrize(
    ("name", "quiet", "caught"),
    [("reports", 25, 13), ("more-reports", 11, 7), ("latest-reports", 1, 5)],
)
def test_reported_cases(shared, name, quiet, caught):
    flags = ["--strings"] * (name == "latest-reports")
    passed = score(shared, "reports", shared / f"eval/{name}.jsonl", *flags)
    assert passed["miss"][0] >= caught
    assert passed["fa"][0] >= quiet
    assert passed["markup"][0] == passed["markup"][1]
