"""Start-up, keystroke latency and memory of the real `whichword-ls`. Memory is read as on Linux.

python benchmarks/server.py                                   a 100,000-word document
python benchmarks/server.py --keystrokes 20000 --reopens 1000   does memory stay flat?
python benchmarks/server.py --words 1000000                   ten times the size
python benchmarks/server.py --words 340000 --one-line         one line of 2 MB
"""

import argparse
import json
import lzma
import random
import re
import statistics
import subprocess
import sysconfig
import tempfile
import time
from collections.abc import Iterator
from itertools import count, takewhile, zip_longest
from pathlib import Path
from typing import Any

CORPUS = Path(__file__).parents[2] / "shared" / "corpus" / "dev"
TYPED = "and it is a good deal better then we had hoped "


class Server:
    def __init__(self, folder: Path) -> None:
        command = Path(sysconfig.get_path("scripts")) / "whichword-ls"
        self._process = subprocess.Popen([command], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._versions = count(1)
        self._folder = folder
        self._send("initialize", {"rootUri": folder.as_uri(), "capabilities": {}}, id=0)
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
        return self._count_diagnostics()

    def close(self, name: str) -> None:
        self._send("textDocument/didClose", {"textDocument": self._identify(name)})
        self._count_diagnostics()

    def megabytes(self, field: str) -> float:
        status = Path(f"/proc/{self._process.pid}/status").read_text()
        return int(re.findall(rf"{field}:\s*(\d+)", status)[0]) * 1024 / 1e6

    def stop(self) -> None:
        self._process.communicate()

    def _identify(self, name: str) -> dict[str, Any]:
        return {"uri": (self._folder / name).as_uri(), "version": next(self._versions)}

    def _count_diagnostics(self) -> int:
        message = self._receive()
        if message["method"] != "textDocument/publishDiagnostics":
            raise SystemExit(f"the server says: {message['params']}")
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


def paragraphs(corpus: Path, words: int) -> Iterator[str]:
    """Markdown from each source in turn, with slips planted so that there is much to publish."""
    sources = [lzma.decompress(path.read_bytes()).decode() for path in sorted(corpus.glob("*.xz"))]
    rounds = zip_longest(*(filter(None, source.split("\n")) for source in sources))
    for number, paragraph in enumerate(p for round in rounds for p in round if p):
        if number % 20 == 0:
            yield f"## Part {number // 20 + 1}"
        yield paragraph.replace("CODE", "`code()`").replace(" than ", " then ")
        if (words := words - len(paragraph.split())) <= 0:
            return
    raise SystemExit(f"{corpus} has too few words")


def seconds_to_first_diagnostics(folder: Path, text: str) -> float:
    began = time.perf_counter()
    server = Server(folder)
    server.open("first.md", text)
    seconds = time.perf_counter() - began
    server.stop()
    return seconds


def type_phrases(server: Server, lines: list[str], keystrokes: int) -> Iterator[float]:
    """The milliseconds from each key to its diagnostics, typing at seeded places."""
    chance = random.Random(0)
    for key in range(keystrokes):
        if key % len(TYPED) == 0:
            line = chance.choice([number for number, text in enumerate(lines) if text])
            column = lines[line].rfind(" ", 0, chance.randrange(len(lines[line]))) + 1
        began = time.perf_counter()
        server.type("book.md", line, column + key % len(TYPED), TYPED[key % len(TYPED)])
        yield 1000 * (time.perf_counter() - began)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--corpus", type=Path, default=CORPUS, help="a folder of .xz text")
    parser.add_argument("--words", type=int, default=100_000)
    parser.add_argument("--one-line", action="store_true")
    parser.add_argument("--keystrokes", type=int, default=1000)
    parser.add_argument("--reopens", type=int, default=0, help="of a 2,000-word document")
    arguments = parser.parse_args()

    parts = list(paragraphs(arguments.corpus, arguments.words))
    text = " ".join(parts[1:]) if arguments.one_line else "\n\n".join(parts)
    page = "\n\n".join(paragraphs(arguments.corpus, 2000))
    print(f"document: {len(text.split()):,} words, {len(text.encode()) / 1e6:.1f} MB")

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        seconds_to_first_diagnostics(folder, page)  # Warms the caches.
        for label, content in (("2,000 words", page), ("the document", text)):
            seconds = statistics.median(
                seconds_to_first_diagnostics(folder, content) for _ in range(5)
            )
            print(f"start to first diagnostics, {label}: {seconds:.2f} s (median of 5)")

        server = Server(folder)
        findings = server.open("book.md", text)
        print(f"opened: {findings:,} findings, {server.megabytes('VmRSS'):.0f} MB resident")

        times = sorted(type_phrases(server, text.split("\n"), arguments.keystrokes))
        print(
            f"{len(times):,} keystrokes: median {statistics.median(times):.1f} ms, "
            f"p95 {times[int(0.95 * len(times))]:.1f} ms, worst {times[-1]:.1f} ms, "
            f"{server.megabytes('VmRSS'):.0f} MB resident"
        )
        if arguments.reopens:
            for number in range(arguments.reopens):
                server.open(f"{number}.md", page.replace("\n\n", f" {number}\n\n"))
                server.close(f"{number}.md")
            resident = server.megabytes("VmRSS")
            print(f"{arguments.reopens:,} opens and closes: {resident:.0f} MB resident")
        print(f"peak memory: {server.megabytes('VmHWM'):.0f} MB")
        server.stop()


if __name__ == "__main__":
    main()
