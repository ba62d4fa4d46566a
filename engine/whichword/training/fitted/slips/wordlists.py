"""The lists of words that the default model is built from."""

from itertools import permutations
from pathlib import Path

from whichword.errors import WhichwordError

Pair = tuple[str, str]
"""What was written, and what was meant."""
Confusions = dict[Pair, frozenset[str]]
"""Each pair with the traits that make it more or less likely."""
Sightings = dict[str, dict[Pair, int]]
"""For each kind of slip, how often each pair was seen."""


def listed_sets(name: str) -> list[list[str]]:
    """The lines of a list in `data`."""
    lines = (Path(__file__).with_name("data") / name).read_text("utf-8").splitlines()
    return [line.split(", ") for line in lines if not line.startswith("#")]


def listed_pairs(name: str) -> set[Pair]:
    """Every ordered pair within each line."""
    return {pair for words in listed_sets(name) for pair in permutations(words, 2)}


def read_sightings(*paths: Path) -> Sightings:
    """Tables of `wrong`, `right` and `count`, with tabs and a heading.

    A column before these names the kind of slip. Without one, all are swaps.
    """
    sightings: Sightings = {}
    for path in paths:
        try:
            for line in path.read_text("utf-8").splitlines()[1:]:
                kind, wrong, right, count = ["swap", *line.split("\t")][-4:]
                sightings.setdefault(kind, {})[wrong, right] = int(count)
        except ValueError as error:
            raise WhichwordError(f"{path}: expected wrong, right and count on each line") from error
    return sightings
