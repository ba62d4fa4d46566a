import json
import os
import re
from dataclasses import replace

import pytest
from click.testing import CliRunner

from support import ROOT, not_under_wine, whichword
from whichword.cli.commands import paper
from whichword.training.paper.experiments import published


@pytest.fixture(scope="module")
def report(shared):
    environment = os.environ | {"NLTK_DATA": str(shared / "nltk_data")}
    result = whichword("paper", "--format", "json", env=environment)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


@not_under_wine
def test_the_methods_stand_in_the_papers_order(report):
    ours, theirs = report["mean"], report["paper"]["mean"]
    table_7 = ["baseline", "context-words", "collocations", "decision-list", "bayes", "trigrams"]
    assert set(ours) == {*table_7, "decision-list-uncertainty", "tribayes", "default"}
    assert sorted(table_7, key=ours.get) == sorted(table_7, key=theirs.get)
    assert ours["bayes"] >= 0.830
    assert ours["tribayes"] > max(ours["bayes"], ours["trigrams"])


@not_under_wine
def test_the_manual_shows_the_figures_that_the_command_gives(report):
    manual = (ROOT / "docs/dev/methods.md").read_text("utf-8")
    columns = ["baseline", "context-words", "collocations", "decision-list", "bayes", "trigrams"]
    rows = [(", ".join(one["words"]), one["accuracy"]) for one in report["sets"]]
    for name, figures in [*rows, ("Mean", report["mean"])]:
        line = next(line for line in manual.splitlines() if line.startswith(f"| {name} |"))
        expected = [f"{figures[column]:.3f}" for column in [*columns, "tribayes"]]
        assert re.findall(r"\| (\d\.\d{3})", line) == expected


@pytest.mark.parametrize(
    ("table", "row"),
    [
        (1, "I, me 6125 (6125) I (I) 840 (840) 0.500 (0.886)"),
        (2, "Mean features 7.0 (27.9) 7.0 (36.9) 7.0 (55.9) 7.0 (92.9)"),
        (3, "I, me 840 (840) 0.500 (0.886) 0.500 (0.979) 0.500 (0.981) 0.500 (0.980)"),
        (6, "0.500 (0.981) 0.500 (0.980) 0.500 (0.808)"),
        (7, "0.500 (0.830) 0.500 (0.760) 0.500 0.500"),
    ],
)
def test_each_table_sets_our_figure_beside_the_papers(monkeypatch, table, row):
    def reproduce(names, progress):
        accuracy = {name: [0.5] * 18 for name in names}
        return replace(published(), accuracy=accuracy, features=dict.fromkeys(names, 7))

    monkeypatch.setattr(paper, "reproduce", reproduce)
    output = CliRunner().invoke(paper.command, ["--table", str(table)]).output
    assert any(" ".join(line.split()).endswith(row) for line in output.splitlines()), output
