import os
import signal
import sys

import pytest

from support import SCRIPTS

LINES = [
    "The second draft is much shorter then the first.",
    "The new room is much smaller then the hall.",
    "Each room has it's own key.",
    "He is much older then his brother.",
    "It was much colder then we had hoped.",
    "Each pot has it's own lid.",
    "The dog wagged it's tail.",
]
WRONG = "\n\n".join(LINES)
on_a_terminal = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no pty")


@pytest.fixture
def path(tmp_path):
    (tmp_path / "a.txt").write_bytes(WRONG.encode())
    return tmp_path / "a.txt"


def session(path):
    import pexpect

    def take_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    options = {"cwd": path.parent, "env": os.environ | {"NO_COLOR": "1"}, "timeout": 120}
    return pexpect.spawn(
        str(SCRIPTS / "whichword"), ["fix", "-i"], preexec_fn=take_ctrl_c, **options
    )


def press(terminal, line, keys):
    terminal.expect_exact(f"a.txt:{line}:")
    terminal.expect_exact("[q] quit: ")
    terminal.send(keys)


@on_a_terminal
def test_one_key_answers_each_finding(run, path):
    terminal = session(path)
    press(terminal, 1, "\x1b[1;5A\rxn")
    press(terminal, 3, "Y")
    press(terminal, 5, "i")
    press(terminal, 7, "p")
    terminal.expect_exact("whichword.toml")
    press(terminal, 11, "y")
    press(terminal, 13, "q")
    assert b"Fixed 2 words. 1 left." in terminal.read()
    assert terminal.getecho()
    assert terminal.wait() == 1
    fixed = WRONG.replace("smaller then", "smaller than").replace("it's own lid", "its own lid")
    assert path.read_bytes() == fixed.encode()
    assert [n.split(":")[1] for n in run("check", "--format=concise").stdout.splitlines()] == ["13"]


@on_a_terminal
def test_ctrl_c_keeps_what_was_done(path):
    terminal = session(path)
    press(terminal, 1, "y")
    press(terminal, 3, "\x03")
    terminal.read()
    assert terminal.wait() == 130
    assert path.read_bytes() == WRONG.replace("then", "than", 1).encode()


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ("\r\nwhat\r\nyes\r\n", WRONG.replace("smaller then", "smaller than")),
        ("y\nq\ny\n", WRONG.replace("then", "than", 1)),
        ("", WRONG),
    ],
)
def test_answers_can_be_piped_one_to_a_line(run, path, answers, expected):
    assert run("fix", "--interactive", input=answers).exit_code == 1
    assert path.read_bytes() == expected.encode()


def test_another_suggestion_is_taken_and_its_ignored_neighbour_stays_ignored(run, flag, path):
    flag({"tock": ["tick"], "ping": ["pong", "pang"]})
    path.write_bytes(b"tock and ping")
    result = run("fix", "-i", input="i\n2\n")
    assert "[y] pong, [2] pang, [n] skip" in result.stdout
    assert (result.exit_code, path.read_bytes()) == (0, b"tock and pang")
    assert run("check").exit_code == 0


def test_with_diff_nothing_is_written(run, path):
    result = run("fix", "-i", "--diff", input="i\np\ny\n")
    assert "+The second draft is much shorter than" in result.stdout
    assert [file.read_bytes() for file in path.parent.iterdir()] == [WRONG.encode()]
