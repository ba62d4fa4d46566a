import math
import os
import re
import subprocess

import pytest
from click.testing import CliRunner

from support import require_git
from whichword import Evidence, Finding, Suggestion
from whichword.analysis import Analysis
from whichword.cli import cli
from whichword.project.vocabulary import uses
from whichword.store import console


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the command in this process, which is far quicker, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("WHICHWORD_NO_CACHE", "1")
    monkeypatch.setattr(console, "_LOG_SECONDS", math.inf)  # No progress on a slow machine.

    def run(*arguments, input=None):
        uses._shared.cache_clear()  # A real run starts with none.
        options = {"input": input, "catch_exceptions": False, "prog_name": "whichword"}
        return CliRunner().invoke(cli, list(map(str, arguments)), **options)

    return run


@pytest.fixture
def make(tmp_path):
    def make(files):
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())

    return make


@pytest.fixture
def git(tmp_path, monkeypatch):
    """Runs git in a new repository, on the branch main."""
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    for role in ("AUTHOR", "COMMITTER"):
        monkeypatch.setenv(f"GIT_{role}_NAME", "test")
        monkeypatch.setenv(f"GIT_{role}_EMAIL", "test@example.com")

    def git(*arguments):
        return subprocess.run(["git", *arguments], cwd=tmp_path, check=True, capture_output=True)

    require_git()
    git("init", "--initial-branch", "main")
    return git


@pytest.fixture
def flag(monkeypatch):
    """Stands in for the model: flags each pattern, for its replacements, best first."""

    def flag(patterns, kind="swap", message="Look again.", uses_to_excuse=0):
        def finding(match, replacements):
            written = " ".join(re.findall(r"\w+", match[0]))
            words = [match.expand(replacement) for replacement in replacements]
            before = re.findall(r"\w+", match.string[: match.start()])[-3:]
            after = re.findall(r"\w+", match.string[match.end() :])[:3]
            return Finding(
                *match.span(),
                word=match[0],
                suggestions=tuple(Suggestion(word.strip("#\r\n "), 0.99, word) for word in words),
                probability=0.01,
                confident=True,
                second_opinion=False,
                nearby=(" ".join(before), written, " ".join(after)),
                _evidence=lambda: [Evidence("the pattern", words[0], 1.0)],
                kind=kind,
                message=message,
                pair=(written, words[0]),
                uses_to_excuse=uses_to_excuse,
            )

        def check(text):
            found = (
                finding(m, new) for old, new in patterns.items() for m in re.finditer(old, text)
            )
            return sorted(found, key=lambda finding: finding.start)

        monkeypatch.setattr(
            Analysis, "check_many", lambda _, documents, *__: [check(d.text) for d in documents]
        )

    return flag
