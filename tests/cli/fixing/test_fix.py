import subprocess
import sys

import pytest

from support import SCRIPTS
from whichword.cli.fixing import amendment

WRONG = "The café is much smaller then the hotel.\r\n\r\n\tEach room has it’s own key.\rBye"
RIGHT = WRONG.replace("then", "than").replace("it’s", "its")
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs links, modes or ulimit")
windows_only = pytest.mark.skipif(sys.platform != "win32", reason="an open file can be replaced")


@pytest.fixture
def path(tmp_path):
    (tmp_path / "a.txt").write_bytes(WRONG.encode())
    return tmp_path / "a.txt"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_no_byte_changes_but_the_words(run, path, encoding):
    path.write_bytes(WRONG.encode(encoding))
    result = run("fix", path)
    assert (result.exit_code, result.output) == (0, "Fixed 2 words.\n")
    assert path.read_bytes() == RIGHT.encode(encoding)


@pytest.mark.parametrize("text", [WRONG, RIGHT])
def test_standard_input_goes_to_standard_output(run, text):
    assert run("fix", "-", input=text.encode()).stdout_bytes == RIGHT.encode()


def test_a_file_that_may_be_data_is_never_written(run, path):
    path = path.rename("a.log")
    for arguments in ([], ["--interactive"], ["--diff"]):
        result = run("fix", *arguments, path, input="y\ny\n")
        assert (result.exit_code, result.stdout, path.read_bytes()) == (1, "", WRONG.encode())
        assert "a.log: not fixed" in result.stderr
        assert "--input-format" in result.stderr
    piped = run("fix", "--stdin-filename", path, "-", input=WRONG.encode())
    assert piped.stdout_bytes == WRONG.encode()
    assert "would mend" not in run("check", path).stdout


@pytest.mark.parametrize(
    ("arguments", "config"), [(["--input-format=text"], ""), ([], 'formats = {"*.dat" = "text"}')]
)
def test_it_is_written_once_its_format_is_stated(run, make, path, arguments, config):
    make({"whichword.toml": config})
    path = path.rename("a.dat")
    assert run("fix", *arguments, path).exit_code == 0
    assert path.read_bytes() == RIGHT.encode()


def test_a_named_file_that_reads_as_prose_is_fixed_whatever_its_name(run, path):
    piped = run("fix", "--stdin-filename", "a.draft", "-", input=WRONG.encode())
    assert (piped.exit_code, piped.stdout_bytes) == (0, RIGHT.encode())
    path = path.rename("memo")
    assert (run("fix", path).exit_code, path.read_bytes()) == (0, RIGHT.encode())


def test_a_change_that_fails_its_proof_is_reported_and_the_others_are_made(run, flag, make):
    flag({"then": ["than"]})
    make({"a.md": "See [rye then].\n\nMore then one.\n\n[rye than]: a\n"})
    result = run("fix", "--diff")
    assert [line for line in result.stdout.splitlines() if "+" in line[:1]][1:] == [
        "+More than one."
    ]
    assert "a.md:1:10: not fixed, since it would change the markup" in result.stderr


@pytest.mark.parametrize(("policy", "status"), [("any", 1), ("confident", 0)])
def test_a_quotation_is_left_and_fails_the_run_only_if_any_finding_does(run, path, policy, status):
    path.write_bytes(quoted := f"She wrote: “{WRONG.splitlines()[0]}”".encode())
    assert (run("fix", "--fail-on", policy).exit_code, path.read_bytes()) == (status, quoted)


def test_it_goes_on_until_a_second_run_would_change_nothing(run, flag, path):
    flag({"the the": ["the"], r"a (?=the end)": ["at "]})
    path.write_bytes(b"Stop a the the the end.\n")
    assert run("fix").output == "Fixed 1 word.\n"
    assert path.read_bytes() == b"Stop at the end.\n"


def test_fixes_that_undo_each_other_come_to_rest(run, flag, path):
    flag({"ping": ["pong"], "pong": ["ping"], "tock": ["tick"]})
    path.write_bytes(b"ping and tock")
    assert run("fix").exit_code == 1
    once = path.read_bytes()
    assert once.endswith(b"and tick")
    assert run("fix").output.startswith("Fixed 0 words. 1 left")
    assert path.read_bytes() == once


def test_a_fix_never_lays_bare_an_ignored_neighbour(run, flag, path):
    path.write_bytes(b"Keep tock by ping, but far from there is a ping.")
    flag({"tock": ["tick"]})
    run("ignore")
    flag({"tock": ["tick"], "ping": ["pong"]})
    run("fix")
    assert path.read_bytes() == b"Keep tock by ping, but far from there is a pong."


@pytest.mark.parametrize("mark", ["", "\ufeff"])
def test_the_diff_writes_nothing_and_applies(run, git, flag, path, mark):
    flag({r"with\r\nout": ["without"], "setup": ["set up"], "anyway": [r"any\r\nway"]})
    wrong = mark + "é with\r\nout setup\r\n" + "\tline\r\n" * 9 + "anyway\r\nx\r\nsetup"
    path.write_bytes(wrong.encode())
    result = run("fix", "--diff", "--interactive", input="y\n" * 4)
    assert (result.exit_code, path.read_bytes()) == (1, wrong.encode())
    assert [n for n in result.stdout.splitlines() if "@@" in n] == [
        "@@ -1,5 +1,4 @@",
        "@@ -9,6 +8,7 @@",
    ]
    diff = result.stdout_bytes
    path.with_name("patch").write_bytes(diff[diff.index(b"--- a.txt") :])
    git("apply", "-p0", "patch")
    right = wrong.replace("with\r\nout", "without").replace("setup", "set up")
    assert path.read_bytes() == right.replace("anyway", "any\r\nway").encode()


def test_a_file_that_changed_meanwhile_is_left_alone(run, path, monkeypatch):
    monkeypatch.setattr(amendment, "check_again", lambda _: path.write_bytes(b"saved by an editor"))
    monkeypatch.setattr(amendment, "_MOST_PASSES", 1)
    result = run("fix")
    assert (result.exit_code, path.read_bytes()) == (2, b"saved by an editor")
    assert "changed while" in result.stderr


@windows_only
def test_a_file_that_another_program_holds_is_waited_for_and_never_harmed(run, path, monkeypatch):
    with path.open("rb") as held:
        monkeypatch.setattr("whichword.store.replacement.time.sleep", lambda _: None)
        result = run("fix")
        assert result.exit_code == 2
        assert "a.txt: cannot be written" in result.stderr
        assert [file.read_bytes() for file in path.parent.iterdir()] == [WRONG.encode()]
        monkeypatch.setattr("whichword.store.replacement.time.sleep", lambda _: held.close())
        assert run("fix").exit_code == 0
    assert path.read_bytes() == RIGHT.encode()


@posix_only
def test_permissions_and_symlinks_are_kept(run, path):
    path.chmod(0o640)
    (link := path.with_name("link.txt")).symlink_to(path.name)
    run("fix", link)
    assert link.is_symlink()
    assert (path.read_bytes(), path.stat().st_mode & 0o777) == (RIGHT.encode(), 0o640)
    assert len(list(path.parent.iterdir())) == 2


@posix_only
@pytest.mark.parametrize(
    "arguments", [[], ["link.txt"], ["--force-exclude", "link.txt"], ["-i", "link.txt"]]
)
def test_no_link_leads_a_fix_out_of_the_project(run, path, monkeypatch, arguments):
    (project := path.with_name("project")).mkdir()
    (project / "link.txt").symlink_to("../a.txt")
    monkeypatch.chdir(project)
    assert "out of the project" in run("fix", *arguments, input="y\ny\n").stderr
    assert path.read_bytes() == WRONG.encode()


@posix_only
def test_a_full_disk_loses_nothing(path):
    command = ["bash", "-c", 'ulimit -f 0; exec "$0" fix "$1"', SCRIPTS / "whichword", path]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 2
    assert "a.txt: cannot be written" in result.stderr
    assert [file.read_bytes() for file in path.parent.iterdir()] == [WRONG.encode()]
