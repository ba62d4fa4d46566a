"""Read successive versions of a document, scanning again only what an edit can change."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable, Iterator
from functools import partial
from importlib import import_module
from itertools import compress, count
from operator import itemgetter
from typing import Any, NamedTuple, cast

from whichword.errors import WhichwordError
from whichword.formats.names import MARKUP_MODULES, resolve_format
from whichword.formats.scanning.directives import Directive, muted_spans
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.source import Lookup, Source
from whichword.text.decoding import MAX_DOCUMENT_BYTES
from whichword.text.prose import Passage, Prose

MAX_BLOCKS = 500_000

Scan = Callable[[Source, Draft, int, Any], Iterator[tuple[int, Hashable]]]
"""A format. From an offset and a state (None at first) it writes blocks of prose to the draft,
and after each yields the offset and state from which a new scan would go on in the same way."""

_LINES_OF_LOOKAHEAD = 2


class _Block(NamedTuple):
    """Its offsets count from its own start, so that it can move."""

    state: Hashable
    passages: tuple[Passage, ...]
    directives: tuple[Directive, ...]
    horizon: int
    asked: tuple[Lookup, ...]


class ProseReader:
    """Reads successive versions of one document."""

    def __init__(self, format: str) -> None:
        self.format = resolve_format(format)
        self._scan = _scan_of(self.format)
        self._text = ""
        self._starts: list[int] = []
        self._blocks: list[_Block] = []
        self._passages: list[tuple[int, Passage]] = []
        self._answers: dict[Lookup, object] = {}

    def read(self, text: str) -> Prose:
        if len(text) > MAX_DOCUMENT_BYTES:
            raise WhichwordError(f"longer than the limit of {MAX_DOCUMENT_BYTES:,} characters")
        # Formats know one line end and one space, and every offset stays as it was.
        if "\r" in text:
            text = text.replace("\r\n", " \n").replace("\r", "\n")
        text = text.replace("\xa0", " ")
        if text != self._text:
            self._update(Source(text))
        starts, blocks = self._starts, self._blocks
        directives = [
            Directive(starts[index] + offset, command)
            for index in _having("directives", blocks)
            for offset, command in blocks[index].directives
        ]
        return Prose(self._passages.copy(), muted_spans(text, directives))

    def _update(self, source: Source) -> None:
        old_starts, old_blocks, sound = self._survivors(source)
        starts: list[int] = []
        blocks: list[_Block] = []
        position, state = 0, cast(Hashable, None)
        scan = None
        while position < len(source.text):
            first = bisect_left(old_starts, position)
            if sound[first] and old_starts[first] == position and old_blocks[first].state == state:
                stop = sound.index(False, first)
                starts += old_starts[first:stop]
                blocks += old_blocks[first:stop]
                position, state, scan = old_starts[stop], old_blocks[stop].state, None
                continue
            if scan is None:
                draft = Draft(source.text, position)
                scan = self._scan(source, draft, position, state)
            source.horizon = 0
            source.asked.clear()
            end, next_state = next(scan)
            horizon = source.horizon - position if source.horizon > end else 0
            starts.append(position)
            blocks.append(_Block(state, *draft.finish_block(end), horizon, tuple(source.asked)))
            position, state = end, next_state
            if len(blocks) > MAX_BLOCKS:
                raise WhichwordError(f"more paragraphs than the limit of {MAX_BLOCKS:,}")
        self._text, self._starts, self._blocks = source.text, starts, blocks
        self._place_passages(sound.index(False))
        asked = {question for index in _having("asked", blocks) for question in blocks[index].asked}
        self._answers = {question: source.answers[question] for question in asked}

    def _place_passages(self, first_changed: int) -> None:
        starts, blocks = self._starts[first_changed:], self._blocks[first_changed:]
        stale = starts[0] if starts else len(self._text)
        del self._passages[bisect_left(self._passages, stale, key=itemgetter(0)) :]
        placed = zip(starts, blocks, strict=True)
        self._passages += [
            (start, passage) for start, block in placed for passage in block.passages
        ]

    def _survivors(self, source: Source) -> tuple[list[int], list[_Block], list[bool]]:
        """The old blocks where they now lie, and which of them still hold.

        The lists end with an unsound block at the end of the text. Each run of sound blocks is
        followed by an unsound one that has the start and the state that the run leads to.
        """
        old, new, starts, blocks = self._text, source.text, self._starts, self._blocks
        edit_start, unchanged_tail = _unchanged_ends(old, new)
        in_sight = edit_start
        for _ in range(_LINES_OF_LOOKAHEAD + 1):
            in_sight = max(old.rfind("\n", 0, in_sight), 0)
        first = max(bisect_right(starts, in_sight) - 1, 0)
        after = bisect_right(starts, len(old) - unchanged_tail)
        growth = len(new) - len(old)
        sound = [True] * first + [False] * bool(blocks) + [True] * (len(blocks) - after) + [False]
        for index in _having("horizon", blocks[:first]):
            sound[index] = starts[index] + blocks[index].horizon <= edit_start
        starts = [*starts[: first + 1], *[start + growth for start in starts[after:]], len(new)]
        blocks = [*blocks[: first + 1], *blocks[after:], _Block(None, (), (), 0, ())]
        changed = {q for q, answer in self._answers.items() if source.once(q[0], *q[1]) != answer}
        for index in _having("asked", blocks) if changed else ():
            sound[index] = sound[index] and changed.isdisjoint(blocks[index].asked)
        return starts, blocks, sound


def _having(field: str, blocks: list[_Block]) -> Iterator[int]:
    """The indexes of the few blocks with something in a field, found without a loop in Python."""
    return compress(count(), map(itemgetter(_Block._fields.index(field)), blocks))


def _scan_of(format: str) -> Scan:
    if format in MARKUP_MODULES:
        return cast(Scan, import_module(f"whichword.formats.{MARKUP_MODULES[format]}").scan)
    return partial(import_module("whichword.formats.code.programs").scan, format)


def _unchanged_ends(old: str, new: str) -> tuple[int, int]:
    """The lengths of the longest shared head, and of the longest shared tail after it."""
    shorter = min(len(old), len(new))
    head = _agreement(shorter, lambda a, b: old[a:b] == new[a:b])
    tail = _agreement(
        shorter - head,
        lambda a, b: old[len(old) - b : len(old) - a] == new[len(new) - b : len(new) - a],
    )
    return head, tail


def _agreement(limit: int, agrees: Callable[[int, int], bool]) -> int:
    length, step = 0, 1 << 14
    while step:
        if length + step <= limit and agrees(length, length + step):
            length += step
        else:
            step //= 2
    return length
