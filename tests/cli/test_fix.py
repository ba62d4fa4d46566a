import subprocess

import pytest

from support import SCRIPTS, whichword
from whichword import WhichwordError
from whichword.cli.edits import save
from whichword.store.files import stamp_of

WRONG = "The café is much smaller then the hotel.\r\n\r\n\tEach room has it’s own key.\rBye"
RIGHT = WRONG.replace("then", "than").replace("it’s", "its")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_no_byte_changes_but_the_words(tmp_path, encoding):
    path = tmp_path / "a.txt"
    path.write_bytes(WRONG.encode(encoding))
    assert whichword("fix", path).returncode == 0
    assert path.read_bytes() == RIGHT.encode(encoding)


def test_permissions_and_symlinks_are_kept(tmp_path):
    real, link = tmp_path / "real.txt", tmp_path / "link.txt"
    real.write_bytes(WRONG.encode())
    real.chmod(0o640)
    link.symlink_to(real.name)
    whichword("fix", tmp_path)
    assert link.is_symlink()
    assert (real.read_bytes(), real.stat().st_mode & 0o777) == (RIGHT.encode(), 0o640)
    assert len(list(tmp_path.iterdir())) == 2


def test_the_diff_writes_nothing_and_applies(tmp_path):
    path = tmp_path / "a.txt"
    wrong, right = WRONG.replace("\rBye", "").encode(), RIGHT.replace("\rBye", "").encode()
    path.write_bytes(wrong)
    run = whichword("fix", "--diff", cwd=tmp_path, encoding=None)
    assert (run.returncode, path.read_bytes()) == (1, wrong)
    subprocess.run(["git", "apply", "-p0"], input=run.stdout, cwd=tmp_path, check=True)
    assert path.read_bytes() == right


def test_standard_input_goes_to_standard_output():
    assert whichword("fix", "-", input=WRONG.encode(), encoding=None).stdout == RIGHT.encode()


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ("n\nwhat\ny\n", WRONG.replace("it’s", "its")),
        ("y\nq\n", WRONG.replace("then", "than")),
        ("", WRONG),
    ],
)
def test_interactive(tmp_path, answers, expected):
    path = tmp_path / "a.txt"
    path.write_bytes(WRONG.encode())
    assert whichword("fix", "--interactive", path, input=answers).returncode == 1
    assert path.read_bytes() == expected.encode()


def test_a_full_disk_loses_nothing(tmp_path):
    path = tmp_path / "a.txt"
    path.write_bytes(WRONG.encode())
    command = ["bash", "-c", 'ulimit -f 0; exec "$0" fix "$1"', SCRIPTS / "whichword", path]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode == 2
    assert "a.txt: cannot be written" in run.stderr
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [WRONG.encode()]


def test_a_file_that_changed_meanwhile_is_left_alone(tmp_path):
    path = tmp_path / "a.txt"
    path.write_text("first")
    stamp = stamp_of(path)
    path.write_text("saved from an editor")
    with pytest.raises(WhichwordError, match="changed"):
        save(path, b"fixed", stamp)
    assert path.read_text() == "saved from an editor"
