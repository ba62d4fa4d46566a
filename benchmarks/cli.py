"""Time and peak memory of the whole `whichword check` command, side by side, on Linux.

python benchmarks/cli.py speed       against Harper, on code, on hard text, at ten times the size
python benchmarks/cli.py strings --tree FOLDER   what `--strings` adds on a real code base
python benchmarks/cli.py bad-input   under a memory cap of 2 GB

The results cache is off, but for the rows that name it.
"""

import argparse
import multiprocessing
import os
import random
import resource
import string
import subprocess
import sys
import sysconfig
import tempfile
import textwrap
import time
from pathlib import Path
from typing import NamedTuple

from server import CORPUS, paragraphs

CHECK = [Path(sysconfig.get_path("scripts")) / "whichword", "check", "--format", "concise"]
UNCACHED = [*CHECK, "--no-cache"]
HARPER = [
    sys.executable,
    "-c",
    "import harper, sys; harper.Linter().lint(open(sys.argv[1]).read(), language='markdown')",
]
CONFUSABLE = """
then than its it's their there they're to too two your you're loose lose affect effect
form from were where peace piece weather whether quiet quite past passed lead led accept except"""
CODE = {
    "py": ("# ", "def step_{0}(items, limit={0}):\n    return [x for x in items if x < limit]\n"),
    "c": ("// ", "static int step_{0}(const int *items) {{\n    return items[{0}] + 1;\n}}\n"),
}


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    """Of the largest process."""
    ending: str


def cost_of(command, *, one_core=True, memory_cap=None):
    def confine():
        if one_core:
            os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
        if memory_cap:
            resource.setrlimit(resource.RLIMIT_AS, (memory_cap, memory_cap))

    started = time.perf_counter()
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, preexec_fn=confine, text=True, **pipes) as process:
        said = process.stderr.read().strip().rpartition("\n")[2]
        _, status, usage = os.wait4(process.pid, 0)
    seconds, status = time.perf_counter() - started, os.waitstatus_to_exitcode(status)
    if status not in (0, 1) and not memory_cap:
        sys.exit(f"{command[-1]}: exit {status}: {said}")
    cpu_seconds = usage.ru_utime + usage.ru_stime
    return Cost(seconds, cpu_seconds, usage.ru_maxrss / 977, f"exit {status} {said[-70:]}")


def row(name, command, repeats=1, *, against=None, **options):
    """The quickest of some runs, and how many times the cost of another row that is."""
    cost = min(cost_of(command, **options) for _ in range(repeats))
    line = f"{name:48}{cost.seconds:8.2f} s{cost.cpu_seconds:8.2f} s CPU{cost.megabytes:6.0f} MB"
    if against:
        time_ratio, cpu, memory = (a / b for a, b in zip(cost[:3], against[:3], strict=True))
        line += f"   {time_ratio:.2f}x time, {cpu:.2f}x CPU, {memory:.2f}x memory"
    print(line + f"   {cost.ending}" * ("memory_cap" in options), flush=True)
    return cost


def write_apart(write, *arguments):
    """In another process, since a child's peak memory starts from its parent's."""
    process = multiprocessing.Process(target=write, args=arguments)
    process.start()
    process.join()
    if process.exitcode:
        sys.exit("the texts could not be made")


def as_comments(texts, leader, code):
    comments = (
        textwrap.fill(t, 88, initial_indent=leader, subsequent_indent=leader) for t in texts
    )
    return "\n".join(f"{comment}\n{code.format(n)}" for n, comment in enumerate(comments))


def confusable_sentences(words):
    choose = random.Random(0).choices
    for _ in range(words // 12):
        yield " ".join(choose(CONFUSABLE.split(), k=12)).capitalize() + "."


def random_letters(size, lengths):
    """Paragraphs of made-up words, with small words between so that they pass for English."""
    chance, words = random.Random(0), []
    while size > 0:
        word = "".join(chance.choices(string.ascii_lowercase, k=chance.choice(lengths)))
        words.append(
            f"{chance.choice(['the', 'of', 'and'])} {word}" + ".\n\n" * (len(words) % 30 == 29)
        )
        size -= len(words[-1])
    return " ".join(words)


def write_texts(folder, words):
    texts = list(paragraphs(CORPUS, words))
    prose = [text for text in texts if not text.startswith("## ")]
    sentences = list(confusable_sentences(words))
    # Numbered, since a repeated paragraph would be scored only once.
    copies = [[f"{text} ({copy})" for text in texts] for copy in range(10)]
    line = 20 * words
    files = {
        "sentence.md": "The second draft is much shorter then the first.",
        "prose.md": "\n\n".join(texts),
        **{f"comments.{suffix}": as_comments(prose, *CODE[suffix]) for suffix in CODE},
        "confusable.md": "\n\n".join(
            " ".join(sentences[n : n + 5]) for n in range(0, len(sentences), 5)
        ),
        "letters.md": random_letters(6 * words, range(2, 11)),
        "long-words.md": random_letters(6 * words, [10_000]),
        "prose-line.md": " ".join(t for copy in copies for t in copy if t[0] != "#")[:line],
        "confusable-line.md": " ".join(confusable_sentences(5 * words))[:line],
        "long.md": "\n\n".join(text for copy in copies for text in copy),
    }
    for number, copy in enumerate(copies):
        for start in range(0, len(copy), 20):
            files[f"tree/{number}/{start}.md"] = "\n\n".join(copy[start : start + 20])
    for name, text in files.items():
        place_of(folder, name).parent.mkdir(parents=True, exist_ok=True)
        place_of(folder, name).write_text(text, "utf-8")


def place_of(folder, name):
    """A project for each text, since a typo has all of its project's files counted."""
    return folder / name if name.startswith("tree") else folder / name / name


def speed(folder, options):
    def check(name, file, *flags, repeats=options.repeats, **more):
        return row(name, [*UNCACHED, *flags, place_of(folder, file)], repeats, **more)

    write_apart(write_texts, folder, words := options.words)
    check("One sentence", "sentence.md", repeats=options.repeats + 1)
    prose = check(f"{words:,} words of Markdown", "prose.md")
    if not options.no_harper:
        row("  in Harper", [*HARPER, place_of(folder, "prose.md")], against=prose)
    as_json = check("  as JSON, with evidence", "prose.md", "--format=json", against=prose)
    check("  as comments in Python", "comments.py", against=prose)
    check("  as comments in C", "comments.c", against=prose)
    check("  of nothing but confusable words", "confusable.md", against=prose)
    check("    as JSON, against prose as JSON", "confusable.md", "--format=json", against=as_json)
    check("  of random letters", "letters.md", against=prose)
    check("  as words of 10,000 letters", "long-words.md", against=prose)
    check("  ten times over", "long.md", repeats=1, against=prose)
    line = check(f"One line of {20 * words / 1e6:g} MB", "prose-line.md")
    check("  of nothing but confusable words", "confusable-line.md", repeats=1, against=line)
    files = sum(1 for _ in (folder / "tree").rglob("*.md"))
    tree = check(f"{10 * words:,} words in {files:,} files", "tree", repeats=1)
    cores, on_all = len(os.sched_getaffinity(0)), {"against": tree, "one_core": False}
    row(f"  on {cores} cores, filling the cache", [*CHECK, folder / "tree"], **on_all)
    row("  again, from the cache", [*CHECK, folder / "tree"], **on_all)


def strings(_, options):
    plain = row(options.tree.name, [*UNCACHED, options.tree], options.repeats)
    row("  with --strings", [*UNCACHED, "--strings", options.tree], options.repeats, against=plain)


def write_bad_input(folder):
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
    for name, content in cases.items():
        (folder / name).write_bytes(content)


def bad_input(folder, options):
    write_apart(write_bad_input, folder)
    for path in sorted(folder.iterdir()):
        row(path.name, [*UNCACHED, path], memory_cap=2 << 30)


def main():
    benchmarks = {"speed": speed, "strings": strings, "bad-input": bad_input}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("benchmark", choices=benchmarks)
    parser.add_argument(
        "--words", type=int, default=100_000, help="the size that all rows scale with"
    )
    parser.add_argument("--repeats", type=int, default=3, help="of the short rows")
    parser.add_argument("--no-harper", action="store_true", help="leave out the slowest row")
    parser.add_argument("--tree", type=Path, default=Path(sysconfig.get_path("stdlib")) / "email")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as texts, tempfile.TemporaryDirectory() as home:
        os.environ.pop("WHICHWORD_NO_CACHE", None)
        os.environ |= {f"XDG_{kind}_HOME": home for kind in ("CACHE", "CONFIG", "DATA")}
        cost_of([*UNCACHED, "-"])  # Unpacks the model.
        benchmarks[options.benchmark](Path(texts), options)


if __name__ == "__main__":
    main()
