import json
import re
import sys

import jsonschema
import pytest

from support import ROOT, require
from whichword.cli.reports.sarif import line_hashes
from whichword.kinds import KINDS

SLIP = "The second draft is much shorter then the first.\n"
WRAPPED = "x = 1\r\n# Close the\r\n# the door.\r\n"


def sarif(run, *arguments):
    return json.loads(run("check", "--format", "sarif", *arguments).stdout)["runs"][0]


@pytest.fixture
def doubled(flag, make):
    flag({r"the\r\n# the ": [r"the\r\n# "]}, "doubled", '"the" is repeated.')
    make({"a.py": WRAPPED})


def test_json_counts_code_points_with_line_ends_as_saved(run, make):
    make({"docs/a.md": f"\ufeff😀\r\n\r\n{SLIP}"})
    result = run("check", "--format", "json")
    [found] = json.loads(result.stdout)
    assert (result.exit_code, found["path"]) == (1, "docs/a.md")
    assert [found[key] for key in ("start", "end", "line", "column")] == [38, 42, 3, 34]
    assert (found["word"], found["suggestions"][0]["word"]) == ("then", "than")
    assert (found["kind"], found["message"]) == ("swap", '"then": Did you mean "than"?')
    assert found["confident"]
    assert found["probability"] < 0.1
    assert found["evidence"][0]["favours"] == "than"


def test_a_phrase_over_a_line_end_in_text(run, doubled):
    assert run("check").stdout.splitlines()[:5] == [
        'a.py:2:9: "the" is repeated.',
        "  2 | # Close the",
        "    |         ^^^",
        "  3 | # the door.",
        "    | ^^^^^^",
    ]
    assert run("check", "--format", "concise").stdout == 'a.py:2:9: "the" is repeated.\n'


def test_a_phrase_over_a_line_end_for_machines(run, doubled):
    [found] = json.loads(run("check", "--format", "json").stdout)
    assert WRAPPED[found["start"] : found["end"]] == found["word"]
    assert (found["kind"], found["end_line"], found["end_column"]) == ("doubled", 3, 7)
    assert run("check", "--format", "github").stdout == (
        '::warning file=a.py,line=2,endLine=3,title=whichword::a.py:2:9: "the" is repeated.\n'
    )
    log = sarif(run)
    [result] = log["results"]
    region = result["locations"][0]["physicalLocation"]["region"]
    assert region == {"startLine": 2, "startColumn": 9, "endLine": 3, "endColumn": 7}
    rule = log["tool"]["driver"]["rules"][result["ruleIndex"]]
    assert result["ruleId"] == rule["id"] == "doubled-word"


@pytest.mark.parametrize("report", ["text", "concise", "json", "github", "sarif"])
def test_control_characters_never_come_out_raw(run, make, report):
    name = "a\u202e.txt" if sys.platform == "win32" else "a\x1b[2J\n::error::.txt"
    make({name: f"{SLIP.strip()} Yes.\x1b]0;x\x07\x9b\u202e", f"{name}.unknown": ""})
    output = run("check", "--format", report, "--show-skipped").output
    assert "than" in output
    assert not re.search("[\x07\x1b\x9b\u202e]|^::error", output, re.M)


def test_github_annotations_escape_the_path(run, make):
    make({"a,b%.md": SLIP})
    assert run("check", "--format", "github").stdout.startswith(
        "::warning file=a%2Cb%25.md,line=1,col=34,endColumn=37,title=whichword::a,b%25.md:1:34: "
    )


def test_github_is_given_paths_from_the_top_of_the_repository(
    run, make, git, monkeypatch, tmp_path
):
    make({"docs/a.md": SLIP, "b.md": SLIP})
    monkeypatch.chdir("docs")
    for argument, name in {".": "docs/a.md", "../b.md": "b.md", tmp_path / "b.md": "b.md"}.items():
        assert f" file={name}," in run("check", "--format", "github", argument).stdout
        [place] = sarif(run, argument)["results"][0]["locations"]
        assert place["physicalLocation"]["artifactLocation"] == {"uri": name}


def test_sarif_is_valid(run, make):
    schemas = sorted((ROOT / ".ci/work/sarif").rglob("sarif-2.1.0*.json"))
    require(schemas, "needs the SARIF schema, which .ci/run fetches")
    make({"a b.md": SLIP, "off.md": "<!-- whichword: off -->\n"})
    log = json.loads(run("check", "--format", "sarif", ".", "gone").stdout)
    jsonschema.validate(log, json.loads(schemas[-1].read_text("utf-8-sig")))
    [result], [invocation] = log["runs"][0]["results"], log["runs"][0]["invocations"]
    assert result["locations"][0]["physicalLocation"]["artifactLocation"] == {"uri": "a%20b.md"}
    assert not invocation["executionSuccessful"]
    assert [n["level"] for n in invocation["toolExecutionNotifications"]] == ["error", "warning"]


def test_sarif_has_what_code_scanning_needs(run, make):
    make({"a.md": f"{SLIP}\n{SLIP}"})
    log = sarif(run)
    rules = log["tool"]["driver"]["rules"]
    assert len({rule["id"] for rule in rules}) == len(KINDS)
    assert all(
        r[key]["text"] for r in rules for key in ("shortDescription", "fullDescription", "help")
    )
    first, second = log["results"]
    assert first["ruleId"] == "wrong-word"
    assert first["properties"]["evidence"][0]["favours"] == "than"
    for key in ("primaryLocationLineHash", "nearbyWords/v1"):
        assert first["partialFingerprints"][key] != second["partialFingerprints"][key]
    make({"a.md": f"# Title\n\n{SLIP}\n{SLIP}"})
    assert sarif(run)["results"][0]["partialFingerprints"] == first["partialFingerprints"]


@pytest.mark.parametrize(
    ("saved", "as_uploaded"),
    [(b"\xef\xbb\xbf%s", "\ufeff%s"), (b"%sCaf\xe9.\r", "%sCaf\ufffd.\r")],
)
def test_sarif_hashes_the_file_as_the_upload_action_reads_it(run, make, saved, as_uploaded):
    make({"a.md": saved % SLIP.encode()})
    log = sarif(run)
    hashed = log["results"][0]["partialFingerprints"]["primaryLocationLineHash"]
    assert {1: hashed} == line_hashes(as_uploaded % SLIP, {1})
    assert "\r" in log["newlineSequences"]


@pytest.mark.parametrize(("report", "limit"), [("github", "only 10"), ("sarif", "more than 10")])
def test_more_findings_than_github_takes_are_mentioned(run, make, monkeypatch, report, limit):
    monkeypatch.setattr("whichword.cli.reports.sarif._MOST_RESULTS_FOR_GITHUB", 10)
    make({f"{n}.md": SLIP for n in range(10)})
    assert run("check", "--format", report).stderr == ""
    make({"more.md": SLIP})
    assert limit in run("check", "--format", report).stderr


def test_line_hashes_are_those_of_the_upload_action():
    """The values are from the tests of github/codeql-action."""
    assert line_hashes("", {1}) == {1: "c129715d7a2bc9a3:1"}
    assert line_hashes(" a\r\nb\r  \t\tc\n d", {1, 4}) == {
        1: "271789c17abda88f:1",
        4: "a23a3dc5e078b07b:1",
    }
    assert line_hashes("Lorem ipsum dolor sit amet.\n" * 10, {6}) == {6: "a7f2ff13bc495cf2:6"}
