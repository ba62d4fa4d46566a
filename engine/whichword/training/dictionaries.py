"""Plain lists of correctly spelt words, such as SCOWL's."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from whichword.text.words import fold
from whichword.training.fixes import lines_of

# Debian's wamerican-large and wbritish-large.
USUAL_DICTIONARIES = tuple(
    Path(f"/usr/share/dict/{dialect}-english-large") for dialect in ("american", "british")
)


class Dictionaries(NamedTuple):
    words: set[str]
    """Those that are listed in lower case."""
    names: set[str]
    shared: set[str]
    """Those that every list has."""

    def are_dialects(self, first: str, second: str) -> bool:
        """Whether like spellings may be one word. All lists have "pouring" and "poring"."""
        return not self.shared.issuperset((first, second))


def read_dictionaries(paths: Sequence[Path]) -> Dictionaries:
    lists = [{line.strip() for line in lines_of(path)} - {""} for path in paths]
    entries = set[str]().union(*lists)
    words = {fold(entry) for entry in entries if entry.islower()}
    return Dictionaries(words, set(map(fold, entries)) - words, entries.intersection(*lists))
