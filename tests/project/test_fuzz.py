import re
import subprocess
import sys

from support import ROOT


def test_damaged_and_swollen_files_are_read_or_refused():
    command = [sys.executable, ROOT / "benchmarks/fuzz_project.py", "--runs", "60"]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    accepted, refused = re.search(r"(\d+) accepted, (\d+) refused", run.stdout).groups()
    assert int(accepted) > 10 and int(refused) > 10
