"""Start-up, keystrokes, memory and idling of the real `whichword-ls`. It needs Linux's /proc.

python benchmarks/server.py                         1,000, 100,000 and 1,000,000 words
python benchmarks/server.py --against ../other      beside another checkout, taking turns
python benchmarks/server.py --only keys --words 100000 --keystrokes 20000 --reopens 1000
python benchmarks/server.py --only keys --words 340000 --one-line
"""

import argparse
import json
import lzma
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import count, takewhile, zip_longest
from pathlib import Path
from statistics import median
from typing import Any

ROOT = Path(__file__).parents[1]
CORPUS = ROOT.parent / "shared" / "corpus" / "dev"
TYPED = "and it is a good deal better then we had hoped "


class Server:
    def __init__(self, checkout: Path, folder: Path) -> None:
        sources = os.pathsep.join(str(checkout.resolve() / part) for part in ("engine", "server"))
        home = {f"XDG_{kind}_HOME": str(folder / kind) for kind in ("DATA", "CONFIG", "CACHE")}
        self._process = subprocess.Popen(
            [sys.executable, "-c", "from whichword_server.main import main; main()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | home | {"PYTHONPATH": sources},
        )
        self._versions = count(1)
        self._folder = folder / "project"
        self._send("initialize", {"rootUri": self._folder.as_uri(), "capabilities": {}}, id=0)
        self._receive()
        self._send("initialized", {})

    def open(self, name: str, text: str) -> int:
        item = self._identify(name) | {"languageId": "markdown", "text": text}
        self._send("textDocument/didOpen", {"textDocument": item})
        return self._count_diagnostics()

    def type(self, name: str, line: int, column: int, key: str) -> int:
        where = {"line": line, "character": column}
        change = {"range": {"start": where, "end": where}, "text": key}
        params = {"textDocument": self._identify(name), "contentChanges": [change]}
        self._send("textDocument/didChange", params)
        return self._count_diagnostics(params["textDocument"]["version"])

    def close(self, name: str) -> None:
        self._send("textDocument/didClose", {"textDocument": self._identify(name)})
        self._count_diagnostics()

    def megabytes(self, field: str) -> float:
        status = Path(f"/proc/{self._process.pid}/status").read_text()
        return int(re.findall(rf"{field}:\s*(\d+)", status)[0]) * 1024 / 1e6

    def cpu_seconds(self) -> float:
        threads = Path(f"/proc/{self._process.pid}/task").glob("*/schedstat")
        return sum(int(thread.read_text().split()[0]) for thread in threads) / 1e9

    def stop(self) -> None:
        self._process.communicate()

    def _identify(self, name: str) -> dict[str, Any]:
        return {"uri": (self._folder / name).as_uri(), "version": next(self._versions)}

    def _count_diagnostics(self, version: int | None = None) -> int:
        message = self._receive()
        if message["method"] != "textDocument/publishDiagnostics":
            raise SystemExit(f"the server says: {message['params']}")
        if version not in (None, message["params"]["version"]):  # What a pause let out.
            return self._count_diagnostics(version)
        return len(message["params"]["diagnostics"])

    def _send(self, method: str, params: object, **more: object) -> None:
        assert self._process.stdin
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self._process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self._process.stdin.flush()

    def _receive(self) -> Any:
        assert self._process.stdout
        headers = b"".join(takewhile(bytes.strip, self._process.stdout))
        if not headers:
            raise SystemExit("the server has stopped")
        return json.loads(self._process.stdout.read(int(re.findall(rb"\d+", headers)[0])))


@cache
def sources(corpus: Path) -> list[str]:
    return [lzma.decompress(path.read_bytes()).decode() for path in sorted(corpus.glob("*.xz"))]


def paragraphs(corpus: Path, words: int) -> Iterator[str]:
    """Markdown from each source in turn, with slips planted so that there is much to publish."""
    rounds = zip_longest(*(filter(None, source.split("\n")) for source in sources(corpus)))
    for number, paragraph in enumerate(p for round in rounds for p in round if p):
        if number % 20 == 0:
            yield f"## Part {number // 20 + 1}"
        yield paragraph.replace("CODE", "`code()`").replace(" than ", " then ")
        if (words := words - len(paragraph.split())) <= 0:
            return
    raise SystemExit(f"{corpus} has too few words")


def row(label: str, values: Iterable[float], unit: str) -> None:
    ours, *theirs = values
    beside = "".join(f"{value:10.2f} {unit:2} {ours / value:6.2f}x" for value in theirs if value)
    print(f"{label:48}{ours:10.2f} {unit:2}{beside}", flush=True)


def start_up(checkouts: list[Path], folder: Path, options: argparse.Namespace) -> None:
    """From launching the process to the diagnostics of a page."""

    def once(checkout: Path) -> tuple[float, float]:
        began = time.perf_counter()
        server = Server(checkout, folder)
        server.open("page.md", page)
        times = time.perf_counter() - began, server.cpu_seconds()
        server.stop()
        return times

    page = "\n\n".join(paragraphs(options.corpus, 2000))
    _, *rounds = (list(map(once, checkouts)) for _ in range(options.starts + 1))  # One warms up.
    for column, label in enumerate(("start to first squiggle, median", "  processor time")):
        row(label, (median(t[column] for t in runs) for runs in zip(*rounds, strict=True)), "s")


def keys(checkouts: list[Path], folder: Path, options: argparse.Namespace) -> None:
    """From sending a key to having read its diagnostics, typing phrases at seeded places."""
    medians = []
    for words in options.words:
        parts = list(paragraphs(options.corpus, words))
        text = " ".join(parts[1:]) if options.one_line else "\n\n".join(parts)
        servers = [Server(checkout, folder) for checkout in checkouts]
        row(f"{words:,} words: findings", [server.open("book.md", text) for server in servers], "")
        time.sleep(options.settle)
        used = [server.cpu_seconds() for server in servers]
        times = type_phrases(servers, text.split("\n"), options.keystrokes)
        used = [server.cpu_seconds() - before for server, before in zip(servers, used, strict=True)]
        medians.append(list(map(median, times)))
        row("  keystroke, median", medians[-1], "ms")
        row("  keystroke, 95th percentile", (sorted(t)[int(0.95 * len(t))] for t in times), "ms")
        row("  keystroke, mean processor time", (1000 * s / options.keystrokes for s in used), "ms")
        page = "\n\n".join(parts[:40])
        for server in servers:
            for number in range(options.reopens):
                server.open(f"{number}.md", page.replace("\n\n", f" {number}\n\n"))
                server.close(f"{number}.md")
        row("  peak memory", [server.megabytes("VmHWM") for server in servers], "MB")
        for server in servers:
            server.stop()
    ratios = (last / first for first, last in zip(medians[0], medians[-1], strict=True))
    row("median keystroke, largest against smallest", ratios, "")


def type_phrases(servers: list[Server], lines: list[str], keystrokes: int) -> list[list[float]]:
    chance, times = random.Random(0), [[] for _ in servers]
    for typed in range(0, keystrokes, len(TYPED)):
        line = chance.choice([number for number, text in enumerate(lines) if text])
        column = lines[line].rfind(" ", 0, chance.randrange(len(lines[line]))) + 1
        for server, milliseconds in zip(servers, times, strict=True):
            for at, key in enumerate(TYPED[: keystrokes - typed], column):
                began = time.perf_counter()
                server.type("book.md", line, at, key)
                milliseconds.append(1000 * (time.perf_counter() - began))
    return times


def idle(checkouts: list[Path], folder: Path, options: argparse.Namespace) -> None:
    """300 documents, each in a folder of its own. One folder in ten has a config."""
    servers = [Server(checkout, folder) for checkout in checkouts]
    for number in range(300):
        (folder / f"project/{number}").mkdir(parents=True)
        if number % 10 == 0:
            (folder / f"project/{number}/whichword.toml").write_text('sensitivity = "normal"')
        for server in servers:
            server.open(f"{number}/note.md", TYPED)
    time.sleep(max(options.settle, 3))
    before = [server.cpu_seconds() for server in servers]
    time.sleep(10)
    used = [server.cpu_seconds() - seconds for server, seconds in zip(servers, before, strict=True)]
    row("idle with 300 documents, share of a core", (10 * seconds for seconds in used), "%")
    row("  peak memory", [server.megabytes("VmHWM") for server in servers], "MB")
    for server in servers:
        server.stop()


def main() -> None:
    parts = {"start": start_up, "keys": keys, "idle": idle}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--against", type=Path, metavar="CHECKOUT", help="with the same libraries")
    parser.add_argument("--only", choices=parts, nargs="+", default=list(parts))
    parser.add_argument("--corpus", type=Path, default=CORPUS, help="a folder of .xz text")
    parser.add_argument("--words", type=int, nargs="+", default=[1000, 100_000, 1_000_000])
    parser.add_argument("--one-line", action="store_true")
    parser.add_argument("--starts", type=int, default=9)
    parser.add_argument("--keystrokes", type=int, default=470)
    parser.add_argument("--reopens", type=int, default=0, help="of a page, before memory is read")
    parser.add_argument("--settle", type=float, default=2, help="seconds from opening to typing")
    options = parser.parse_args()

    checkouts = [ROOT, *filter(None, [options.against])]
    print(f"{'':48}{'this':>10}" + f"{'other':>13}{'ratio':>11}" * bool(options.against))
    with tempfile.TemporaryDirectory() as folder:
        for name in options.only:
            parts[name](checkouts, Path(folder), options)


if __name__ == "__main__":
    main()
