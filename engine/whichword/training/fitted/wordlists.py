"""The lists of words that the default model is built from."""

from itertools import permutations
from pathlib import Path

from whichword.errors import WhichwordError

Pair = tuple[str, str]
"""The word written, and the word meant."""


def listed_pairs(name: str) -> set[Pair]:
    """Every ordered pair within each set of a list in `data`."""
    lines = (Path(__file__).with_name("data") / name).read_text("utf-8").splitlines()
    sets = [line.split(", ") for line in lines if not line.startswith("#")]
    return {pair for words in sets for pair in permutations(words, 2)}


def read_sightings(path: Path) -> dict[Pair, int]:
    """A table of `wrong`, `right` and `count`, with tabs and a heading."""
    try:
        rows = [line.split("\t") for line in path.read_text("utf-8").splitlines()[1:]]
        return {(wrong, right): int(count) for wrong, right, count in rows}
    except ValueError as error:
        raise WhichwordError(f"{path}: expected wrong, right and count on each line") from error
