"""Fuzz what reads a cloned folder: `python benchmarks/fuzz_project.py [--runs N] [--seed N]`.

Each run damages or blows up one config, pattern file or list, and then uses
the folder as a command and an editor would. That must work, or end in a WhichwordError, within the
caps on time and (on Linux) memory. The input that fails is left in the folder that is printed.
"""

import argparse
import faulthandler
import json
import os
import random
import shutil
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.project import ignores
from whichword.project.authorship import Authorship
from whichword.project.files import walk
from whichword.project.settings import settings_for
from whichword.project.vocabulary import listed_words

SECONDS = 60
MEGABYTES = 500

DOCUMENTS = ["a.md", f"docs/{'a' * 100}.md", "a/" * 5 + "b.txt", "docs/é [1].md"]
NEARBY = ("is much shorter", "then", "the first .")
CONFIG = """version = 1
sensitivity = "low"
exclude = ["drafts/", "**/a*?[a-z]z", "!/docs/**/*.md"]
ignore-words = ["desert", # Ours
  'tail']
ignore-pairs = [["form", "from"]]
ignore-kinds = ["extra"]
formats = { "*.t?t" = "markdown" }
corpus = ["docs"]
sets = [["ileum", "ilium"]]
"""
ENTRY = dict(zip(["path", "before", "word", "after"], ["docs/gone.md", *NEARBY], strict=True))
SEEDS = {
    "whichword.toml": CONFIG.encode(),
    "docs/pyproject.toml": f"[tool.other]\nx.y = 1.5\n[tool.whichword]\n{CONFIG}".encode(),
    ".gitignore": b"*.txt\n!/docs/**/a*?[!b-d[:digit:]]*z\n\\#x\\ \nbuild/\n**/a/**/*/c\n",
    ignores.OCCURRENCES_NAME: json.dumps(
        {"version": 1, "occurrences": [ENTRY, ENTRY | {"path": "b.md", "sketch": "0a1b2c3d"}]}
    ).encode(),
    ".gitattributes": b'docs/**/a*[a-z] linguist-vendored\n"a b" text -linguist-generated\n',
    "cspell.json": b'{"import": ["./docs/cspell.yaml"], /* Ours */ "words": ["a", "!b",],}',
    "docs/cspell.yaml": b"dictionaries: [a]\ndictionaryDefinitions:\n- {name: a, path: ../a.md}\n",
    "docs/cspell.config.js": b"export default {words: ['a', `b`], // c\n import: './a.json'}",
    ".codespellrc": b"[codespell]\nignore-words-list = a,\n  b\nignore-words = a.md\n",
    "typos.toml": b'[default.extend-words]\na = "a"\n[type.r.extend-identifiers]\nb = ""\n',
}
SPICE = [
    *rb"* ** *? */ **/ [ ] [: :] [! - \ / ../ ! { } , . = # ' ''' ~ ~x 0x 9 1e999 nan".split(),
    *rb'" """ \u0000 \ud800 \u007f null true [], {}, .a "a", [[ tool whichword'.split(),
    *[b"\n", b"\r", b"\0", b" ", b"\xff", b"\xef\xbb\xbf", b"\n!a\na", b"\n[a]\n"],
]


def mutate(data: bytes, chance: random.Random) -> bytes:
    for _ in range(chance.choice([1, 1, 2, 4])):
        start = chance.randrange(len(data) + 1)
        end = start + chance.choice([0, 0, 1, 3, 12, 60])
        piece = chance.choice([chance.choice(SPICE), data[start:end], chance.randbytes(1), b""])
        times = chance.choices([1, 2, 30, 1000, 30_000, 300_000], [60, 10, 15, 10, 4, 1])[0]
        data = data[:start] + piece * times + data[end:]
    return data


def use(folder: Path) -> int:
    """Returns the number of errors that a user would be shown."""
    errors: list[WhichwordError] = []

    def settings(path: Path):
        return settings_for(path, folder=folder, on_error=errors.append)

    paths = list(walk(folder, lambda p, is_dir: settings(p).excludes(p, is_dir), errors.append))
    path = folder / DOCUMENTS[1]
    for step in (
        lambda: [
            (settings(p).format_for(p), ignores.ignored_occurrences(settings(p), p)) for p in paths
        ],
        lambda: [Authorship(folder).why_not_own(p, settings(p)) for p in paths],
        lambda: listed_words(path, folder),
        lambda: ignores.ignore_pair_in_project(settings(path), ["then", "than"]),
        lambda: ignores.ignore_in_project(settings(folder / "a.md"), "then"),
        lambda: ignores.record_baseline([(settings(folder / "a.md"), folder / "a.md", [NEARBY])]),
        lambda: [*map(ignores.remove_ignored, ignores.list_ignored(settings(path))[:1])],
        lambda: ignores.move_ignores(folder / "docs", folder / "guide"),
        lambda: ignores.drop_stale([(settings(path), path)], [folder]),
    ):
        try:
            step()
        except WhichwordError as error:
            errors.append(error)
    return len(errors)


def cap_memory() -> None:
    if sys.platform == "linux":
        import resource

        pages = int(Path("/proc/self/statm").read_text().split()[0])
        cap = pages * resource.getpagesize() + MEGABYTES * 10**6
        resource.setrlimit(resource.RLIMIT_AS, (cap, cap))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3000)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    scratch = Path(tempfile.mkdtemp(prefix="whichword-fuzz-")).resolve()
    for name in "XDG_DATA_HOME", "XDG_CONFIG_HOME", "HOME", "WIN_PD_OVERRIDE_LOCAL_APPDATA":
        os.environ[name] = str(scratch / "home")
    folder = scratch / "project"
    print(folder, flush=True)
    for name in DOCUMENTS:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text("It is much shorter then the first.\n")
    cap_memory()
    outcomes, slowest = Counter[str](), (0.0, "")
    for run in range(options.runs):
        chance = random.Random(f"{options.seed} {run}")
        target = chance.choice(list(SEEDS))
        for name, data in SEEDS.items():
            (folder / name).write_bytes(mutate(data, chance) if name == target else data)
        faulthandler.dump_traceback_later(SECONDS, exit=True)
        start = time.process_time()
        outcomes["refused" if use(folder) else "accepted"] += 1
        slowest = max(slowest, (time.process_time() - start, f"run {run}, {target}"))
    faulthandler.cancel_dump_traceback_later()
    shutil.rmtree(scratch)
    print(f"{outcomes['accepted']} accepted, {outcomes['refused']} refused")
    print(f"slowest: {slowest[0]:.1f} s of CPU ({slowest[1]})")


if __name__ == "__main__":
    main()
