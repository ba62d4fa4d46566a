"""`train`, and the commands that work on what it stores: `evaluate`, `features` and `models`."""

import gzip
import json
import os
import shutil
import signal
import subprocess

import pytest

from support import ROOT, SCRIPTS, whichword
from whichword.models.registry import PAPER_METHODS

ANATOMY = ROOT / "tests/training/anatomy.txt"
TRAIN = ("train", "--sets", "sets.txt", "--name", "anatomy")


@pytest.fixture(autouse=True)
def project(tmp_path, home, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "sets.txt").write_text("ileum, ilium\n")
    (tmp_path / "draft.md").write_text("The crest of the ileum is part of the hip bone.\n")
    return tmp_path


@pytest.fixture
def stored(home):
    assert whichword(*TRAIN, ANATOMY).returncode == 0
    return home / "data/whichword/models/anatomy.wwm"


def refusal(*arguments):
    result = whichword(*arguments)
    assert (result.returncode, len(result.stderr.splitlines())) == (2, 1), result.stderr
    return result.stderr


def fixes(*arguments):
    findings = json.loads(whichword("check", "--format", "json", *arguments).stdout)
    return [(finding["word"], finding["suggestions"][0]["word"]) for finding in findings]


@pytest.mark.parametrize("method", PAPER_METHODS)
def test_every_method_trains_into_a_model_that_checks(project, method):

    lines = [f"They {'also ' * (n % 2)}breathe out slowly." for n in range(400)]
    lines += [f"She took a deep breath {word}." for word in ["again", "then"] * 5]
    (project / "corpus.gz").write_bytes(gzip.compress("\n".join(lines).encode()))
    (project / "sets.txt").write_text("breath,breathe")
    (project / "draft.md").write_text("They breath out slowly. She took a deep breathe again.")
    assert "10 + 400" in whichword(*TRAIN, "corpus.gz", "--method", method).stdout
    assert fixes("--model", "anatomy", "--sensitivity", "high", "draft.md")


def test_a_project_teaches_its_sets_on_first_use_and_can_drop_the_cache(project):
    shutil.copy(ANATOMY, project)
    config = 'model = "classic"\ncorpus = ["anatomy.txt", "."]\nsets = [["ileum", "ilium"]]\n'
    (project / "whichword.toml").write_text(config)
    assert fixes("draft.md") == [("ileum", "ilium")]
    assert "(project)" in whichword("models").stdout
    whichword("models", "remove", "--projects")
    assert "(project)" not in whichword("models").stdout


def test_bad_input_is_refused_in_one_line_and_leaves_the_earlier_model(stored):
    before = stored.read_bytes()
    assert '"ilium" has 0' in refusal(*TRAIN, "draft.md")
    assert "absent.txt" in refusal(*TRAIN, "absent.txt")
    assert "absent.txt" in refusal(*TRAIN, ANATOMY, "--sets", "absent.txt")
    assert "not a model name" in refusal(*TRAIN, ANATOMY, "--name", "../outside")
    assert "bundled" in refusal(*TRAIN, ANATOMY, "--name", "classic")
    assert list(stored.parent.iterdir()) == [stored] and stored.read_bytes() == before


@pytest.mark.skipif(os.name != "posix", reason="needs a named pipe")
def test_an_interrupted_training_leaves_the_earlier_model(project, stored):
    before = stored.read_bytes()
    os.mkfifo(project / "pipe.txt")
    run = subprocess.Popen([SCRIPTS / "whichword", *TRAIN, "pipe.txt"], stderr=subprocess.PIPE)
    with (project / "pipe.txt").open("w"):  # It opens once training has begun to read.
        run.send_signal(signal.SIGTERM)
        run.communicate()
    assert run.returncode != 0 and stored.read_bytes() == before


def test_evaluate_scores_each_set_beside_the_baseline(project, stored):
    (project / "text.txt").write_text(
        "The terminal ileum absorbs bile.\n" * 3 + "The ilium is a bone of the hip.\n"
    )
    row = whichword("evaluate", "--model", "anatomy", "text.txt").stdout.splitlines()[1]
    assert " ".join(row.split()) == "ileum, ilium 3 + 1 0.750 1.000"
    assert "ileum, ilium" in refusal("evaluate", "--model", "classic", "--sets", "sets.txt", ".")
    assert "no word of any set" in refusal("evaluate", "--model", "classic", "sets.txt")


def test_evaluate_scores_the_default_model_on_the_papers_sets(project):
    (project / "text.txt").write_text("This one is much larger than the other.")
    rows = [" ".join(row.split()) for row in whichword("evaluate", "text.txt").stdout.splitlines()]
    assert "peace, piece 0 + 0 - -" in rows
    assert any(row.startswith("than, then 1 + 0") and row.endswith("1.000") for row in rows)


def test_features_are_listed_strongest_first():
    lines = whichword("features", "Piece", "peace", "--limit", "0").stdout.splitlines()
    assert lines[0].split() == ["Feature", "peace", "piece"]
    assert lines[-1].startswith("Total occurrences")
    smoothed = [[int(count) + 1 for count in line.split()[-2:]] for line in lines[1:-1]]
    strengths = [max(counts) / sum(counts) for counts in smoothed]
    assert len(strengths) > 100 and strengths == sorted(strengths, reverse=True)


def test_features_says_what_it_cannot_list():
    assert "it has: peace, piece" in refusal("features", "peace", "peas")
    assert "only hashes" in refusal("features", "peace", "piece", "--model", "default")


def test_models_lists_and_removes_even_a_damaged_model(stored):
    stored.with_name("broken.wwm").write_bytes(b"rubbish")
    rows = {row.split()[0]: row for row in whichword("models").stdout.splitlines() if row}
    assert "bundled" in rows["classic"] and "not a whichword model" in rows["broken"]
    assert "bayes: ileum, ilium" in rows["anatomy"] and str(stored) in rows["anatomy"]
    assert whichword("models", "remove", "anatomy", "broken").returncode == 0
    assert list(stored.parent.iterdir()) == []
    assert "no model named 'anatomy'" in refusal("models", "remove", "anatomy")
    assert "bundled" in refusal("models", "remove", "classic")
