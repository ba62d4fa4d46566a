"""Read successive versions of a document, scanning again only what an edit can change."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple, cast

import numpy as np

from whichword.errors import WhichwordError
from whichword.formats.blocks import Block, Blocks, Rescan, Splice
from whichword.formats.edits import Edit, edit_between, lines_around
from whichword.formats.names import MODULES, resolve_format
from whichword.formats.scanning.directives import Directive, held_spans, muted_spans
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.links import Links
from whichword.formats.scanning.source import Lookup, Source
from whichword.formats.surveys import unaffected_surveys
from whichword.text.arrays import Bools, Ints
from whichword.text.decoding import MAX_DOCUMENT_BYTES
from whichword.text.prose import PlacedPassages, Prose

MAX_BLOCKS = 500_000

Scan = Callable[[Source, Draft, int, Any], Iterator[tuple[int, Hashable]]]
"""A format. From an offset and a state (None at first) it writes blocks of prose to the draft,
and after each yields the offset and state from which a new scan would go on in the same way."""

NOT_ENGLISH = "not English"
"""The state that a scan yields first when the document says that it is in another language."""

_LINES_OF_LOOKAHEAD = 2


class Revision(NamedTuple):
    prose: Prose
    placed: PlacedPassages
    """`prose.passages`, for access by column."""
    splices: list[Splice]
    """What turns the last version's list of passages into this one's. All others are the same
    objects as before, and only their bases may have moved."""


class ProseReader:
    """Reads successive versions of one document. One that it refuses leaves it as it was."""

    def __init__(self, format: str) -> None:
        self.format = resolve_format(format)
        self._scan = scan_of(self.format)
        self._written = self._text = ""
        self._blocks = Blocks()
        self._askers: Counter[Lookup] = Counter()
        self._answers: dict[Lookup, object] = {}

    def read(self, text: str) -> Prose:
        return self.revise(text).prose

    def revise(self, text: str, unchanged: tuple[int, int] = (0, 0)) -> Revision:
        """`unchanged` gives the lengths of a head and a tail known to be as in the last version."""
        if len(text) > MAX_DOCUMENT_BYTES:
            raise WhichwordError(f"longer than the limit of {MAX_DOCUMENT_BYTES:,} characters")
        edit = edit_between(self._written, text, *unchanged)
        splices = []
        if edit.start < max(edit.old_end, edit.new_end):
            if text.endswith("\r", 0, edit.start):  # What it stands for depends on what follows.
                edit = edit._replace(start=edit.start - 1)
            splices = self._update(Source(self._normalised(text, edit)), edit)
            self._written = text
        directives, placed = sorted(self._blocks.directives()), self._blocks.placed
        is_english = all(block.state != NOT_ENGLISH for block in self._blocks.blocks[:2])
        muted, held = muted_spans(self._text, directives), held_spans(self._text, directives)
        prose = Prose(placed, muted, Links(self._text), _unclosed(directives), is_english, held)
        return Revision(prose, placed, splices)

    def _normalised(self, text: str, edit: Edit) -> str:
        """Formats know one line end and one space, and every offset stays as it was."""
        added = text[edit.start : edit.new_end + 1]
        if self._text is self._written and "\r" not in added and "\xa0" not in added:
            return text
        added = added.replace("\r\n", " \n").replace("\r", "\n").replace("\xa0", " ")
        added = added[: edit.new_end - edit.start]
        return "".join([self._text[: edit.start], added, self._text[edit.old_end :]])

    def _update(self, source: Source, edit: Edit) -> list[Splice]:
        starts, unsound = self._survivors(source, edit)
        rescans: list[Rescan] = []
        for first in np.flatnonzero(unsound).tolist() or [0]:
            if not rescans or first >= rescans[-1].stop:
                rescans.append(self._rescan(source, first, starts, unsound))
        _check_count(len(starts) + sum(len(r.blocks) - (r.stop - r.first) for r in rescans))
        for first, stop, _, blocks in rescans:
            self._askers.update(question for block in blocks for question in block.asked)
            for block in self._blocks.blocks[first:stop]:
                for question in block.asked:
                    self._askers[question] -= 1
                    if not self._askers[question]:
                        del self._askers[question]
        self._answers = {
            question: answer
            for question, answer in source.answers.items()
            if question in self._askers or not question[1]
        }
        self._text = source.text
        return self._blocks.replace(starts, rescans)

    def _survivors(self, source: Source, edit: Edit) -> tuple[Ints, Bools]:
        """Where the old blocks now lie, and which of them may no longer hold."""
        old, starts = self._text, self._blocks.starts.copy()
        unsound = np.zeros(len(starts), bool)
        if not old:
            return starts, unsound
        in_sight = edit.start
        for _ in range(_LINES_OF_LOOKAHEAD + 1):
            in_sight = max(old.rfind("\n", 0, in_sight), 0)
        after_first, after = np.searchsorted(starts, [in_sight, edit.old_end], "right").tolist()
        looking = self._blocks.looking_past(edit.start)
        unsound[looking[looking < after]] = unsound[after_first - 1 : after] = True
        unsound[self._blocks.asking(self._changed_answers(source, edit))] = True
        starts[after_first:after] = starts[after_first - 1]
        starts[after:] += edit.new_end - edit.old_end
        return starts, unsound

    def _changed_answers(self, source: Source, edit: Edit) -> set[Lookup]:
        if not self._answers:
            return set()
        standing = unaffected_surveys(
            lines_around(self._text, edit.start, edit.old_end),
            lines_around(source.text, edit.start, edit.new_end),
        )
        source.answers.update({q: a for q, a in self._answers.items() if q[0] in standing})
        asked = [question for question in self._askers if question[0] not in standing]
        return {q for q in asked if source.once(q[0], *q[1]) != self._answers[q]}

    def _rescan(self, source: Source, first: int, starts: Ints, unsound: Bools) -> Rescan:
        """Scan from an old block until the scan falls into step with one that still holds."""
        old, text = self._blocks.blocks, source.text
        position, state = (int(starts[first]), old[first].state) if old else (0, None)
        draft = Draft(text, position)
        scan = self._scan(source, draft, position, state)
        new_starts: list[int] = []
        blocks: list[Block] = []
        while position < len(text):
            source.horizon = 0
            source.asked.clear()
            end, next_state = next(scan)
            horizon = source.horizon - position if source.horizon > end else 0
            new_starts.append(position)
            blocks.append(Block(state, *draft.finish_block(end), horizon, tuple(source.asked)))
            _check_count(len(blocks))
            position, state = end, next_state
            stop = int(starts.searchsorted(end)) if old else 0
            is_in_step = first < stop < len(old) and starts[stop] == end and not unsound[stop]
            if is_in_step and old[stop].state == state:
                return Rescan(first, stop, new_starts, blocks)
        return Rescan(first, len(old), new_starts, blocks)


def _check_count(blocks: int) -> None:
    if blocks > MAX_BLOCKS:
        raise WhichwordError(f"more paragraphs than the limit of {MAX_BLOCKS:,}")


def _unclosed(directives: list[Directive]) -> int | None:
    off_since = None
    for directive in directives:
        if directive.command == "ignore-file":
            return None
        if directive.command == "on":
            off_since = None
        elif directive.command == "off" and off_since is None:
            off_since = directive.offset
    return off_since


def scan_of(format: str) -> Scan:
    name, has_leader, leader = format.partition(":")
    if module := MODULES.get(name):
        scan = import_module(f"whichword.formats.{module}").scan
        return cast(Scan, partial(scan, leader=leader) if has_leader else scan)
    return partial(import_module("whichword.formats.code.programs").scan, format)
