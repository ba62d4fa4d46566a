"""The benchmark's scorer, against the figures in docs/accuracy.md."""

import json
import re
import runpy
import shlex
import subprocess
import sys

from support import EVERYDAY, ROOT, SCRIPTS
from whichword import Checker
from whichword.store.named import load_model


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


def decisions(findings_by_text):
    return [[(f.start, f.suggestions[0].word) for f in found] for found in findings_by_text]


def test_the_benchmark_sweep_finds_what_the_checker_finds():
    sweep = runpy.run_path(str(ROOT / "benchmarks/sweep.py"))["sweep"]
    model = load_model("default")
    texts = [before + wrong + after for before, wrong, _, after in EVERYDAY]
    texts.append((ROOT / "examples/letter.md").read_text("utf-8"))
    swept = sweep(model, texts, list(model.thresholds.values()))
    for level, threshold in model.thresholds.items():
        checker = Checker(model, sensitivity=level)
        expected = [checker.check(text, format="text") for text in texts]
        assert any(expected)
        assert decisions(swept[threshold]) == decisions(expected)
