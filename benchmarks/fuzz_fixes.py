"""Fuzz `fix`: `python benchmarks/fuzz_fixes.py [SECONDS [FIRST_SEED [FORMAT...]]]`.

It plants slips in random documents of every format, fixes them, and has another parser confirm
that only prose changed. The tests do the same for a few seeds. Needs the `dev` extra.
"""

import sys
import time
from collections import Counter
from itertools import count
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from generated.planting import FORMATS, try_fixing


def main(seconds: str = "60", first_seed: str = "1000", *formats: str) -> int:
    deadline, made, failed = time.monotonic() + float(seconds), Counter(), Counter()
    for seed in count(int(first_seed)):
        if time.monotonic() > deadline:
            break
        for format in formats or FORMATS:
            made["documents"] += 1
            try:
                made += try_fixing(format, seed)
            except Exception as error:
                failed[format] += 1
                if failed[format] == 1:
                    print(f"{format}, seed {seed}: {type(error).__name__}\n{error}\n")
    print(", ".join(f"{number:,} {name}" for name, number in made.most_common()))
    print(f"Failed: {dict(failed) or 'none'}")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
