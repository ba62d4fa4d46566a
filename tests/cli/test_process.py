"""The command as a process, in surroundings that are broken or that kill it."""

import os
import signal
import subprocess
import sys

import pytest

from support import SCRIPTS

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs sh and signals")
SLIP = "The new shelf is much shorter then the old one.\n"
# Each worker says that it has started, and then never finishes.
STUCK = """
import os, time
from whichword.cli import batches, main, run
def stuck(*_, **__):
    os.write(1, b"%d\\n" % os.getpid())
    time.sleep(100)
run._check_batch, batches.cores = stuck, lambda: 2
batches._PARALLEL_BYTES = batches._BATCH_BYTES = 1
main()
"""


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ('"$0" check a.md >&-', 2, "whichword: standard output: it is closed\n"),
        ('"$0" check a.md absent.md 2>&-', 2, ""),
        ('"$0" fix a.md >&- <&-', 0, "Fixed 1 word.\n"),
        ('mkdir b; cd b; rmdir ../b; "$0" check', 2, "whichword: the current folder has been"),
    ],
)
def test_a_closed_stream_or_a_deleted_folder_gets_one_line(make, tmp_path, line, status, message):
    make({"a.md": SLIP})
    command = ["sh", "-c", line, SCRIPTS / "whichword"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (run.returncode, run.stderr[: len(message)]) == (status, message)
    assert run.stderr.count("\n") == bool(message)


@pytest.mark.skipif(sys.platform != "linux", reason="the stand-in reaches workers only by fork")
def test_the_workers_end_when_the_command_is_killed(make, tmp_path):
    make({"a.md": SLIP, "b.md": SLIP})
    command = [sys.executable, "-c", STUCK, "check", "--no-cache"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE) as process:
        workers = [int(process.stdout.readline()) for _ in range(2)]
        process.kill()
        try:
            process.communicate(timeout=30)  # It returns once no process holds the pipe.
        except subprocess.TimeoutExpired:
            for worker in workers:
                os.kill(worker, signal.SIGKILL)
            raise
