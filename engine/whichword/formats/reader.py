"""Read successive versions of a document, scanning again only what an edit can change."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from whichword.errors import WhichwordError
from whichword.formats import ignored_patterns
from whichword.formats.blocks import Block, Blocks, Rescan, Splice
from whichword.formats.edits import Edit, edit_between, lines_around
from whichword.formats.guessing import lacks_unicode, settled
from whichword.formats.names import ONLY_VALUES, resolve_format
from whichword.formats.notices import (
    IN_STRINGS,
    damage_in,
    is_prose_missed,
    left_off_since,
    unread_parts,
)
from whichword.formats.scanning.directives import held_spans, muted_spans
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.source import Lookup, Source
from whichword.formats.scans import NOT_ENGLISH, scan_of
from whichword.formats.surveys import unaffected_surveys
from whichword.text.anchors import Anchors
from whichword.text.arrays import Bools, Ints
from whichword.text.decoding import MAX_DOCUMENT_BYTES
from whichword.text.prose import Passage, PlacedPassages, Prose, Unread

MAX_BLOCKS = 500_000

_LINES_OF_LOOKAHEAD = 2


class Revision(NamedTuple):
    prose: Prose
    placed: PlacedPassages
    """`prose.passages`, for access by column."""
    splices: list[Splice]
    """What turns the last version's list of passages into this one's. All others are the same
    objects as before, and only their bases may have moved."""


class _Setup(NamedTuple):
    """What a version's own text says about how to read it."""

    format: str
    may_be_curly: bool
    """Whether a correction may write a curly apostrophe as it is."""
    matches: ignored_patterns.Matches


class ProseReader:
    """Reads successive versions of one document. One that it refuses leaves it as it was."""

    def __init__(
        self, format: str, strings: bool = False, ignore_patterns: Iterable[str] = ()
    ) -> None:
        self.format = resolve_format(format)
        name, _, variant = self.format.partition(":")
        is_asked = variant == "strings" or (strings and variant != "comments")
        self._strings = is_asked or name in ONLY_VALUES
        self._patterns = ignored_patterns.check_patterns(ignore_patterns)
        self._setup = _Setup(self.format, True, [])
        self._written = self._text = ""
        self._blocks = Blocks()
        self._askers: Counter[Lookup] = Counter()
        self._answers: dict[Lookup, object] = {}

    def read(self, text: str) -> Prose:
        """Unlike `revise`, it also says when a text that is mostly prose has yielded none."""
        prose = self.revise(text).prose
        # A commit message may be all Git's comments, and a translation is passed over on purpose.
        is_exempt = self.format.startswith("git-commit") or self.format.endswith(":comments")
        if is_exempt or self._setup.matches or not is_prose_missed(prose):
            return prose
        name = self._setup.format.partition(":")[0]
        reason = f"it is mostly sentences, but as {name} hardly any of them is prose"
        with suppress(WhichwordError):
            if not (self._strings or is_prose_missed(ProseReader(name, True).revise(text).prose)):
                reason = IN_STRINGS
        return replace(prose, unread=[Unread(0, reason)])

    def revise(self, text: str, unchanged: tuple[int, int] = (0, 0)) -> Revision:
        """`unchanged` gives the lengths of a head and a tail known to be as in the last version."""
        if len(text) > MAX_DOCUMENT_BYTES:
            raise WhichwordError(f"longer than the limit of {MAX_DOCUMENT_BYTES:,} characters")
        edit = edit_between(self._written, text, *unchanged)
        splices = []
        if edit.start < max(edit.old_end, edit.new_end):
            if text.endswith("\r", 0, edit.start):  # It may be half of a CRLF now, or no longer.
                edit = edit._replace(start=edit.start - 1)
            source, setup = Source(self._normalised(text, edit), self._strings), self._set_up(text)
            if setup[:2] != self._setup[:2]:
                edit = Edit(0, len(self._written), len(text))
            elif self._patterns:
                edit = ignored_patterns.widened(edit, self._setup.matches, setup.matches)
            splices = self._update(source, setup, edit)
            self._written, self._setup = text, setup
        directives, placed = sorted(self._blocks.directives()), self._blocks.placed
        prose = Prose(
            placed,
            muted=muted_spans(self._text, directives),
            linked=Anchors(self._text),
            off_since=left_off_since(directives),
            is_english=all(block.state != NOT_ENGLISH for block in self._blocks.blocks[:2]),
            held=held_spans(self._text, directives),
            unread=unread_parts(directives),
            damage=damage_in(self._text, directives),
            source=text,
        )
        return Revision(prose, placed, splices)

    def _set_up(self, text: str) -> _Setup:
        return _Setup(
            settled(self.format, text),
            self.format == "email" or not lacks_unicode(text) or "’" in text,  # Mail says by part.
            ignored_patterns.find_matches(self._patterns, text),
        )

    def _normalised(self, text: str, edit: Edit) -> str:
        """With only `\\n` for line ends and no non-breaking space, at the same offsets."""
        added = text[edit.start : edit.new_end + 1]
        if self._text is self._written and "\r" not in added and "\xa0" not in added:
            return text
        added = added.replace("\r\n", " \n").replace("\r", "\n").replace("\xa0", " ")
        added = added[: edit.new_end - edit.start]
        return "".join([self._text[: edit.start], added, self._text[edit.old_end :]])

    def _update(self, source: Source, setup: _Setup, edit: Edit) -> list[Splice]:
        starts, unsound = self._survivors(source, edit)
        rescans: list[Rescan] = []
        for first in np.flatnonzero(unsound).tolist() or [0]:
            if not rescans or first >= rescans[-1].stop:
                rescans.append(self._rescan(source, setup, first, starts, unsound))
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
        """Where the old blocks now start, and which of them must be scanned again."""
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

    def _rescan(
        self, source: Source, setup: _Setup, first: int, starts: Ints, unsound: Bools
    ) -> Rescan:
        """Scan from an old block up to an unchanged one that starts in the same place and state."""
        old, text = self._blocks.blocks, source.text
        position, state = (int(starts[first]), old[first].state) if old else (0, None)
        draft = Draft(text, position)
        scan = scan_of(setup.format)(source, draft, position, state)
        new_starts: list[int] = []
        blocks: list[Block] = []
        while position < len(text):
            source.horizon = 0
            source.asked.clear()
            end, next_state = next(scan)
            horizon = source.horizon - position if source.horizon > end else 0
            new_starts.append(position)
            passages, directives = draft.finish_block(end)
            if setup.matches or not setup.may_be_curly:
                passages = tuple(_adapted(passage, position, setup) for passage in passages)
            blocks.append(Block(state, passages, directives, horizon, tuple(source.asked)))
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


def _adapted(passage: Passage, base: int, setup: _Setup) -> Passage:
    straight, curly = passage.apostrophes
    if curly == "’" and not setup.may_be_curly:
        passage = replace(passage, apostrophes=(straight, straight))
    return ignored_patterns.without_matches(passage, base, setup.matches)
