"""The blocks that a scan has cut a document into, kept so that an edit touches few of them."""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

import numpy as np

from whichword.formats.scanning.directives import Directive
from whichword.formats.scanning.source import Lookup
from whichword.text.arrays import Ints
from whichword.text.prose import Passage, PlacedPassages


class Block(NamedTuple):
    """Its offsets count from its own start, so that it can move."""

    state: Hashable
    passages: tuple[Passage, ...]
    directives: tuple[Directive, ...]
    horizon: int
    asked: tuple[Lookup, ...]


class Rescan(NamedTuple):
    """New blocks, in place of the old ones from `first` up to `stop`."""

    first: int
    stop: int
    starts: list[int]
    blocks: list[Block]


class Splice(NamedTuple):
    """`passages[at : at + len(removed)] = added`, once the splices before it have been made."""

    at: int
    removed: list[Passage]
    added: list[Passage]


_PASSAGES, _DIRECTIVES, _HORIZON, _ASKED = range(4)


class Blocks:
    """Positions and sizes are kept in arrays, so that an edit needs no Python loop over blocks."""

    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self.starts: Ints = np.zeros(0, np.int64)
        self.placed = PlacedPassages(self.starts, [])
        self._sizes: Ints = np.zeros((4, 0), np.int64)

    def directives(self) -> Iterator[Directive]:
        for index in np.flatnonzero(self._sizes[_DIRECTIVES]).tolist():
            for directive in self.blocks[index].directives:
                yield directive._replace(offset=int(self.starts[index]) + directive.offset)

    def looking_past(self, position: int) -> Ints:
        horizons = self._sizes[_HORIZON]
        return np.flatnonzero((horizons > 0) & (self.starts + horizons > position))

    def asking(self, questions: set[Lookup]) -> list[int]:
        askers = np.flatnonzero(self._sizes[_ASKED]).tolist() if questions else []
        return [index for index in askers if not questions.isdisjoint(self.blocks[index].asked)]

    def replace(self, starts: Ints, rescans: list[Rescan]) -> list[Splice]:
        """`starts` says where the old blocks now lie."""
        old = self.placed.passages
        firsts = np.concatenate([[0], np.cumsum(self._sizes[_PASSAGES])])
        splices, growth, kept = [], 0, 0
        start_parts: list[Ints] = []
        size_parts: list[Ints] = []
        for first, stop, new_starts, blocks in rescans:
            added = [passage for block in blocks for passage in block.passages]
            removed = old[firsts[first] : firsts[stop]]
            splices.append(Splice(int(firsts[first]) + growth, removed, added))
            growth += len(added) - len(removed)
            start_parts += starts[kept:first], np.array(new_starts, np.int64)
            size_parts += self._sizes[:, kept:first], _sizes_of(blocks)
            kept = stop
        self.starts = np.concatenate([*start_parts, starts[kept:]])
        self._sizes = np.concatenate([*size_parts, self._sizes[:, kept:]], axis=1)
        for first, stop, _, blocks in reversed(rescans):
            self.blocks[first:stop] = blocks
        passages = old.copy()  # The last version's prose may still be in use.
        for at, removed, added in splices:
            passages[at : at + len(removed)] = added
        self.placed = PlacedPassages(np.repeat(self.starts, self._sizes[_PASSAGES]), passages)
        return splices


def _sizes_of(blocks: list[Block]) -> Ints:
    rows = [(len(b.passages), len(b.directives), b.horizon, len(b.asked)) for b in blocks]
    return np.array(rows, np.int64).reshape(-1, 4).T
