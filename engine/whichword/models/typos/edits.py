"""How likely a writer who means one word is to type another string."""

from collections.abc import Mapping

from whichword.models.typos.letters import ALPHABET, STEP, coded
from whichword.text.arrays import Ints

MOST_EDITS = 3

_SIZE = len(ALPHABET)


Mistype = tuple[int, int, int, int, bool]
"""The letter before, the one meant, the one written and the one after. Either of the middle two
may be no letter. Last, whether those two were both meant, and came in the wrong order."""


class EditRates:
    def __init__(self, tables: Mapping[str, Ints]) -> None:
        self._left, self._right, self._turned = (
            tables[name].ravel().data for name in ("left", "right", "turned")
        )

    def log_rate(self, written: str, meant: str) -> tuple[float, int] | None:
        """That of the likeliest way with the fewest edits, and their number."""
        if not (ways := ways_between(written, meant)):
            return None
        return STEP * max(sum(map(self._steps, way)) for way in ways), len(ways[0])

    def _steps(self, edit: Mistype) -> int:
        before, meant, written, after, is_turned = edit
        pair = meant * _SIZE + written
        if is_turned:
            return self._turned[pair]
        return self._left[before * _SIZE * _SIZE + pair] + self._right[pair * _SIZE + after]


def ways_between(written: str, meant: str) -> list[tuple[Mistype, ...]]:
    """The ways with the fewest edits. A short word is allowed fewer than a long one."""
    typed, wanted = coded(written) + b"\0", b"\0" + coded(meant) + b"\0"
    most = min(MOST_EDITS, 1 + (len(meant) > 4) + (len(meant) > 8))
    for count in range(max(1, abs(len(written) - len(meant))), most + 1):
        if written != meant and (ways := _ways(typed, wanted, count)):
            return ways
    return []


def _ways(typed: bytes, wanted: bytes, count: int) -> list[tuple[Mistype, ...]]:
    """With exactly `count` edits. `wanted` starts with the letter before, and both end in edges."""
    at = 0
    while typed[at] == wanted[at + 1]:
        at += 1
    before, meant, written = wanted[at], wanted[at + 1], typed[at]
    after = meant and wanted[at + 2]
    options = [((before, 0, written, meant, False), 1, 0)] if written else []
    if meant:
        options.append(((before, meant, 0, after, False), 0, 1))
    if meant and written:
        options.append(((before, meant, written, after, False), 1, 1))
        if written == after and typed[at + 1] == meant:
            options.append(((0, meant, written, 0, True), 2, 2))
    ways: list[tuple[Mistype, ...]] = []
    for edit, of_typed, of_wanted in options:
        rest, wanted_rest = typed[at + of_typed :], wanted[at + of_wanted :]
        if rest == wanted_rest[1:]:
            ways += [(edit,)] * (count == 1)
        elif count > 1 and abs(len(rest) + 1 - len(wanted_rest)) < count:
            ways += [(edit, *way) for way in _ways(rest, wanted_rest, count - 1)]
    return ways
