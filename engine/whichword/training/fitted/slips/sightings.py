"""How often each slip was seen, and in what sort of text."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.text.tokens import tokenise
from whichword.training.fixes import Fix, Pair, is_list_of_fixes, lines_of, read_fixes

# One author's habit says less than as many slips by different people, so a source that has a slip
# n times counts for n to this power.
_REPEATS_POWER = 0.6


@dataclass
class Sightings:
    counts: dict[Pair, float] = field(default_factory=lambda: defaultdict(float))
    kinds: dict[Pair, str] = field(default_factory=dict)
    fixes: list[Fix] = field(default_factory=list)
    """Those of the sightings that came with their text."""
    listed: set[Pair] = field(default_factory=set)
    """The swaps that a table names. They are rivals even if no rule generates them."""

    def add(self, fixes: Iterable[Fix]) -> None:
        fixes = list(fixes)
        self.fixes += fixes
        self.kinds |= {fix.pair: fix.kind for fix in fixes}
        for (pair, _), count in Counter((fix.pair, fix.source) for fix in fixes).items():
            self.counts[pair] += count**_REPEATS_POWER

    def total(self, kind: str) -> float:
        return sum(self.of_kind(kind).values())

    def of_kind(self, kind: str) -> dict[Pair, float]:
        return {pair: count for pair, count in self.counts.items() if self.kinds[pair] == kind}

    def words_around(self) -> Counter[str]:
        """The words of the fixes' text, without the places that were fixed."""
        tokens = tokenise([f"{fix.text[: fix.start]} {fix.text[fix.end :]}" for fix in self.fixes])
        return Counter(map(tokens.keys.__getitem__, tokens.ids.tolist()))


def read_sightings(*paths: Path) -> Sightings:
    """Lists of fixes, or tables of `wrong`, `right` and `count` with tabs and a heading.

    In a table, a column before these names the kind of slip. Without one, all are swaps.
    """
    sightings = Sightings()
    for path in paths:
        if is_list_of_fixes(path):
            sightings.add(read_fixes(path))
            continue
        try:
            for line in list(lines_of(path))[1:]:
                kind, wrong, right, count = ["swap", *line.split("\t")][-4:]
                sightings.counts[wrong, right] += int(count)
                sightings.kinds[wrong, right] = kind
                if kind == "swap" and wrong.isalpha() and right.isalpha():
                    sightings.listed.add((wrong, right))
        except ValueError as error:
            raise WhichwordError(f"{path}: expected wrong, right and count on each line") from error
    return sightings
