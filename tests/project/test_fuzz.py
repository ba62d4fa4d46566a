import re
import subprocess
import sys

from support import ROOT


def test_damaged_and_swollen_files_are_read_or_refused():
    runs = 10 if sys.platform == "win32" else 60  # Each run makes thousands of calls on paths.
    command = [sys.executable, ROOT / "benchmarks/fuzz_project.py", "--runs", str(runs)]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    accepted, refused = re.search(r"(\d+) accepted, (\d+) refused", run.stdout).groups()
    assert min(int(accepted), int(refused)) >= runs / 10
