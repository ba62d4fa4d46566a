import json
import re
from functools import cache

import pytest
from markdown_it import MarkdownIt

from whichword.analysis import SecondOpinion
from whichword.cli import batches, checkers, results_cache
from whichword.cli import run as checking
from whichword.errors import ModelError

SURE = "The new shelf is much shorter then the old one.\n"
# A heading that is linked to is never fixed unasked.
UNSURE = "# Much shorter then the old one\n\nSee [above](#much-shorter-then-the-old-one).\n"


@pytest.mark.parametrize(
    ("policy", "statuses", "levels"),
    [
        (None, [1, 1], ["warning", "warning"]),
        ("any", [1, 1], ["error", "error"]),
        ("confident", [1, 0], ["error", "warning"]),
        ("none", [0, 0], ["warning", "warning"]),
    ],
)
def test_the_exit_status_and_the_levels_follow_fail_on(run, make, policy, statuses, levels):
    make({"a.md": SURE, "b.md": UNSURE})
    flags = [f"--fail-on={policy}"] if policy else []
    assert [run("check", name, *flags).exit_code for name in ("a.md", "b.md")] == statuses
    make({"whichword.toml": f'fail-on = "{policy}"' if policy else ""})
    assert re.findall(r"^::(\w+)", run("check", "--format=github").stdout, re.M) == levels
    [log] = json.loads(run("check", "--format=sarif").stdout)["runs"]
    assert [result["level"] for result in log["results"]] == levels
    assert run("check", "absent.md").exit_code == 2


def test_a_second_opinion_that_cannot_be_had_may_be_an_error(run, make, monkeypatch, tmp_path):
    monkeypatch.setattr("huggingface_hub.constants.HF_HUB_CACHE", str(tmp_path / ".empty"))
    monkeypatch.setattr("huggingface_hub.constants.HF_HUB_OFFLINE", True)
    monkeypatch.setattr(checkers, "_second_opinion", checkers._second_opinion.__wrapped__)
    make({"a.md": SURE.replace("then", "than")})
    assert run("check", "--neural").exit_code == 0
    required = run("check", "--require-neural")
    assert (required.exit_code, "cannot download" in required.stderr) == (2, True)
    make({"whichword.toml": "neural = true\nrequire-neural = true"})
    assert (run("check").exit_code, run("check", "--no-neural").exit_code) == (2, 0)


@pytest.mark.parametrize("when", ["loading", "running"])
def test_a_second_opinion_that_fails_is_one_line_and_is_not_cached(
    run, make, monkeypatch, home, when
):
    def fail(*_, **__):
        raise ModelError("it is damaged")

    load = fail if when == "loading" else lambda *_, **__: SecondOpinion(fail)
    monkeypatch.setattr(checkers, "load_second_opinion", load)
    monkeypatch.setattr(checkers, "_second_opinion", checkers._second_opinion.__wrapped__)
    monkeypatch.setattr(checkers, "checker_for", cache(checkers.checker_for.__wrapped__))
    for module in batches, checking:
        monkeypatch.setattr(module, "checker_for", checkers.checker_for)
    for module in checkers, results_cache:
        monkeypatch.setattr(module, "is_downloaded", lambda _: True)
    monkeypatch.delenv("WHICHWORD_NO_CACHE")
    make({"a.md": SURE})
    result = run("check", "--neural")
    assert (result.exit_code, "a.md:1:" in result.stdout) == (1, True)
    assert result.stderr == "whichword: checking without the second opinion: it is damaged\n"
    assert not list(home.rglob("results-*"))
    assert run("check", "--require-neural").exit_code == 2


def test_the_summary_lists_every_finding_and_keeps_text_as_text(run, make, tmp_path, monkeypatch):
    for name, value in {"SERVER_URL": "https://host", "REPOSITORY": "a/b", "SHA": "c"}.items():
        monkeypatch.setenv(f"GITHUB_{name}", value)
    odd = "`[x](y) _z_ &amp; @me.txt"
    make({odd: f"<img src=x> `` ![a](b) {SURE}", "out": "Earlier."})
    make({f"{n}.md": SURE for n in range(11)})
    assert run("check", "--summary", "out").exit_code == 1
    page = MarkdownIt().render((tmp_path / "out").read_text("utf-8"))
    assert page.startswith("<p>Earlier.</p>") and page.count("<li>") == page.count("<a ") == 12
    assert set(re.findall(r"<(\w+)", page)) == {"p", "h2", "ul", "li", "a", "code", "br"}
    assert f"<code>{odd.replace('&', '&amp;')}:1:" in page
    assert 'href="https://host/a/b/blob/c/0.md?plain=1#L1"' in page


def test_a_summary_stays_within_what_github_takes(run, make, tmp_path, monkeypatch):
    monkeypatch.setattr("whichword.cli.reports.job_summary._MOST_BYTES", 200)
    make({f"{n}.md": SURE for n in range(9)})
    run("check", "--summary", "out")
    summary = (tmp_path / "out").read_text("utf-8")
    assert summary.count("\n- ") + int(re.search(r"(\d) more do not fit", summary)[1]) == 9
