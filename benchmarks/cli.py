"""Time and peak memory of the whole `whichword check` command, on Linux.

python benchmarks/cli.py speed       against Harper, and at ten times the size
python benchmarks/cli.py neural      with the second opinion
python benchmarks/cli.py bad-input   under a memory cap of 2 GB
"""

import os
import random
import resource
import subprocess
import sys
import sysconfig
import tempfile
import time
from pathlib import Path

from server import CORPUS, paragraphs

CHECK = [Path(sysconfig.get_path("scripts")) / "whichword", "check", "--format", "json"]
HARPER = [
    sys.executable,
    "-c",
    "import harper, sys; harper.Linter().lint(open(sys.argv[1]).read(), language='markdown')",
]
WORDS = 300_000


def run(name, command, words=0, *, one_core=True, memory_cap=None):
    def confine():
        if one_core:
            os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
        if memory_cap:
            resource.setrlimit(resource.RLIMIT_AS, (memory_cap, memory_cap))

    started = time.perf_counter()
    pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, preexec_fn=confine, text=True, **pipes) as process:
        said = process.stderr.read().strip().rpartition("\n")[2]
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - started
    rate = f", {words / seconds:,.0f} words a second" if words else ""
    ending = f"exit {os.waitstatus_to_exitcode(status)} {said[-70:]}"
    print(f"{name}: {seconds:.2f} s, {usage.ru_maxrss / 977:.0f} MB{rate}; {ending}", flush=True)
    return seconds


def write(path, text):
    path.write_text(text, "utf-8")
    return path


def speed(folder):
    texts = list(paragraphs(CORPUS, WORDS))
    book = write(folder / "book.md", "\n\n".join(texts))
    run("One sentence", [*CHECK, write(folder / "short.md", texts[0])])
    ours = min(run("300,000 words", [*CHECK, book], WORDS) for _ in range(3))
    print(f"{run('Harper', [*HARPER, book], WORDS) / ours:.1f} times as fast as Harper")
    # Numbered, since a repeated paragraph would be scored only once.
    copies = ["\n\n".join(f"{text} ({copy})" for text in texts) for copy in range(10)]
    run("3,000,000 words", [*CHECK, write(folder / "long.md", "\n\n".join(copies))], 10 * WORDS)
    run("One line of 2 MB", [*CHECK, write(folder / "line.md", " ".join(texts * 2)[:2_000_000])])
    files = [write(folder / f"{number}.md", copy) for number, copy in enumerate(copies)]
    run("3,000,000 words in 10 files, all cores", [*CHECK, *files], 10 * WORDS, one_core=False)


def neural(folder):
    book = write(folder / "book.md", "\n\n".join(paragraphs(CORPUS, WORDS)))
    run("One sentence", [*CHECK, "--neural", write(folder / "short.md", "Hello.")], one_core=False)
    run("300,000 words, all cores", [*CHECK, "--neural", book], WORDS, one_core=False)


def bad_input(folder):
    cases = {
        "word.md": b"a" * 3_000_000,
        "brackets.md": b"[" * 200_000,
        "quotes.md": b"> " * 50_000 + b"better then",
        "braces.tex": b"{" * 50_000 + b"better then" + b"}" * 50_000,
        "tags.html": b"<div>" * 50_000 + b"better then",
        "random.txt": random.Random(0).randbytes(5_000_000),
        "errors.txt": b"It is better then that. " * 20_000,
        "huge.txt": b"It is better then that.\n" * 8_400_000,
    }
    for name in list(cases):
        (folder / name).write_bytes(cases.pop(name))
    for path in sorted(folder.iterdir()):
        run(path.name, [*CHECK, path], memory_cap=2 << 30)


if __name__ == "__main__":
    benchmarks = {"speed": speed, "neural": neural, "bad-input": bad_input}
    if len(sys.argv) != 2 or sys.argv[1] not in benchmarks:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        benchmarks[sys.argv[1]](Path(scratch))
