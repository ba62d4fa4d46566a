"""Runs the Action's own steps as a runner would, against a repository on this machine."""

import json
import os
import re
import subprocess
import sys

import pytest
import yaml

from support import ROOT, SCRIPTS, require_git

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the steps need bash")
ACTION = yaml.safe_load((ROOT / "action.yml").read_text("utf-8"))
STEPS = {step.get("id"): step for step in ACTION["runs"]["steps"]}
SLIP = "The new shelf is much shorter then the old one.\n"
NO_COMMIT = "0" * 40


def git(folder, *arguments):
    who = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    run = subprocess.run(["git", *who, *arguments], cwd=folder, capture_output=True, check=True)
    return run.stdout.decode().strip()


@pytest.fixture(scope="module")
def origin(tmp_path_factory):
    """Each commit adds a slip in a file of its name, and is tagged with that."""
    require_git()
    folder = tmp_path_factory.mktemp("origin")

    def commit(*names):
        for name in names:
            (folder / f"{name}.md").write_text(f"# {name}\n\n{SLIP}")
            git(folder, "add", ".")
            git(folder, "commit", "-m", name)
            git(folder, "tag", name)

    git(folder, "init", "--initial-branch=main")
    git(folder, "config", "uploadpack.allowAnySHA1InWant", "true")
    commit("old")
    git(folder, "switch", "-c", "topic")
    commit("first", "second", "third")
    git(folder, "switch", "main")
    commit("theirs")
    git(folder, "switch", "-c", "merge")
    git(folder, "merge", "topic", "-m", "Merge")
    return folder


@pytest.fixture
def job(origin, tmp_path):
    """As actions/checkout leaves it: one commit, and no branch."""
    work, temporary = tmp_path / "work", tmp_path / "temporary"
    (temporary / "whichword/venv").mkdir(parents=True)
    (temporary / "whichword/venv/bin").symlink_to(SCRIPTS)

    def job(checkout, event_name="schedule", event=None, step="check", **inputs):
        git(tmp_path, "init", "work")
        git(work, "config", "remote.origin.url", origin.as_uri())
        git(work, "fetch", "--no-tags", "--depth=1", "origin", checkout)
        git(work, "checkout", "FETCH_HEAD")
        (temporary / "event").write_text(json.dumps(event or {}))
        values = {f"inputs.{name}": about["default"] for name, about in ACTION["inputs"].items()}
        values |= {f"inputs.{name.replace('_', '-')}": value for name, value in inputs.items()}
        values["steps.python.outputs.python-path"] = sys.executable
        given = {name: values[value.strip("${} ")] for name, value in STEPS[step]["env"].items()}
        runner = {"RUNNER_TEMP": temporary, "RUNNER_OS": "Linux", "RUNNER_ARCH": "X64"}
        runner |= {"GITHUB_ACTION_PATH": ROOT, "GITHUB_EVENT_NAME": event_name}
        runner |= {"GITHUB_EVENT_PATH": temporary / "event", "GITHUB_OUTPUT": temporary / "output"}
        runner["GITHUB_STEP_SUMMARY"] = temporary / "summary"
        environment = os.environ | given | runner
        command = ["bash", "-eo", "pipefail", "-c", STEPS[step]["run"]]
        return subprocess.run(command, cwd=work, env=environment, capture_output=True, text=True)

    return job


def annotated(run):
    assert run.returncode in (0, 1), run.stdout + run.stderr
    return re.findall(r"^::\w+ file=(\w+)", run.stdout, re.M)


@pytest.mark.parametrize("checkout", ["merge", "topic"])
def test_a_pull_request_is_told_of_its_own_lines(job, origin, tmp_path, checkout):
    base, head = git(origin, "rev-parse", "old", "topic").split()
    run = job(
        checkout, "pull_request", {"pull_request": {"base": {"sha": base}, "head": {"sha": head}}}
    )
    assert (run.returncode, annotated(run)) == (1, ["first", "second", "third"])
    assert (tmp_path / "temporary/summary").read_text().count(".md:3:") == 3
    assert (tmp_path / "temporary/output").read_text() == "finished=true\n"


@pytest.mark.parametrize(
    ("branch", "before", "expected"),
    [
        ("topic", "first", ["second", "third"]),
        ("topic", NO_COMMIT, ["first", "second", "third"]),
        ("topic", "1" * 40, ["first", "second", "third"]),
        ("main", NO_COMMIT, ["old", "theirs"]),
    ],
    ids=["more commits", "a new branch", "forced", "a new repository"],
)
def test_a_push_is_told_of_the_lines_that_it_brings(job, origin, branch, before, expected):
    event = {"ref": f"refs/heads/{branch}", "repository": {"default_branch": "main"}}
    assert (
        annotated(job(branch, "push", event | {"before": git(origin, "rev-parse", before)}))
        == expected
    )


def test_the_inputs_choose_what_is_checked_and_what_fails(job):
    assert annotated(job("topic", since="HEAD~2")) == ["second", "third"]
    run = job("topic", changed_only="false", since="x", paths="old.md\n third.md\n", fail_on="none")
    assert (run.returncode, annotated(run)) == (0, ["old", "third"])
    assert annotated(job("topic", since="origin/main", args="--exclude '*d.md'")) == ["first"]


@pytest.mark.parametrize("name", ["paths", "since", "fail_on", "neural", "args"])
def test_an_input_is_never_run(job, tmp_path, name):
    assert job("topic", **{name: '$(touch ran.md)"; touch ran.md #'}).returncode == 2
    assert not (tmp_path / "work/ran.md").exists()
    assert not any("${{" in step.get("run", "") for step in ACTION["runs"]["steps"])


def test_the_cache_with_a_model_has_a_key_of_its_own(job, tmp_path):
    for neural in "true", "false", "true":
        job("topic", step="plan", neural=neural)
    first, second, third = re.findall("key=(.*)", (tmp_path / "temporary/output").read_text())
    assert first == third != second
