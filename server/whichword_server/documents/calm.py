"""What to show while a writer types: "the" is on its way to "they", and has no right context yet.

Near a cursor, a new finding is held back and one that was shown stays, until the writer has gone a
few words on, ended the sentence, edited elsewhere or paused. Half a word looks like a typo, so one
under a cursor outlasts the pause.
"""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from whichword import Finding
from whichword.analysis import PlacedFindings
from whichword.formats import Edit
from whichword.text import unfinished
from whichword_server.documents.keystrokes import is_fix
from whichword_server.protocol.positions import Ints

PAUSE = 2.5
# The next key tells the end of a sentence from the dot of "main.py". Without one, this pause does.
PAUSE_AT_DOT = 0.6
# For an editor that does not say when the cursor leaves a word.
PAUSE_IN_WORD = 6
_WORDS_ON = 3
_WORDS_AHEAD = 8
# In characters. Further off, a half-typed word sways nothing but through the document's usage.
_REACH = 400


class Calm:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._shown = PlacedFindings.of()
        self._cursors: list[int] = []
        self._rests_at = 0.0
        self._last_letters: list[int] = []
        """Unlike the cursors, these outlast a pause, and spaces trimmed elsewhere on saving."""
        self._in_words: list[int] = []
        """The cursors, until they are known to have left the words that they were typing."""
        self._before_fixes: list[tuple[int, int]] = []
        """The length and hash of the text before each fix of the latest run of them."""
        self.is_saving = False
        """Whether the next fix is one that the editor asked for by itself."""

    @property
    def seconds_to_rest(self) -> float:
        return max(self._rests_at - self._clock(), 0) if self._cursors else 0

    def rest(self) -> None:
        """The writer has turned to something else, so nothing is held back any more."""
        self._cursors, self._in_words = [], []

    def pause(self) -> None:
        self._cursors = []

    def leave_word(self) -> None:
        self._in_words = []

    @property
    def is_in_word(self) -> bool:
        return bool(self._in_words)

    def note(self, old: str, new: str, edits: Sequence[Edit], *, typed: bool) -> None:
        """The edits of one notification, each in the offsets that those before it leave."""
        if not edits:
            return
        was_fix = self._is_fix(old, new, edits)
        last = self._before_fixes[-1] if self._before_fixes else None
        was_undo = last is not None and last[0] == len(new) and last[1] == hash(new)
        if was_undo:
            self._before_fixes.pop()
        else:
            self._before_fixes = [*self._before_fixes, (len(old), hash(old))] if was_fix else []
        cursors: list[int] = []
        for edit in edits:
            self._shown = self._shown.moved(*edit)
            self._cursors = _moved(self._cursors, edit)
            self._in_words = _moved(self._in_words, edit)
            self._last_letters = _moved(self._last_letters, edit)
            # A formatter's thousand edits are not a thousand cursors.
            cursors = [*_moved(cursors[-200:], edit), edit.new_end]

        if was_fix and self.is_saving:
            return
        self.is_saving = False
        if was_fix or was_undo:
            self.rest()
        elif typed:
            pause = PAUSE_AT_DOT if unfinished.is_after_final_dot(new, cursors[-1]) else PAUSE
            self._cursors, self._rests_at = cursors, self._clock() + pause
            self._in_words = [at for at in cursors if unfinished.word_at(new, at)]
            if not _only_spaces_differ(old, new, edits):
                self._last_letters = cursors
        else:
            self.rest()
            self._last_letters = []

    def show(
        self,
        text: str,
        found: PlacedFindings,
        undecided: Ints,
        unread: Ints,
        due: PlacedFindings,
        *,
        may_keep: bool,
    ) -> PlacedFindings:
        """`found` itself, if that is all. Nothing that is `due` is held back, and what was shown
        stays in the spans that are `undecided`, or `unread` by the second opinion that found it."""
        shown, self._shown = self._shown, found
        if not self.seconds_to_rest:
            self.pause()
        if not self._cursors and not self._in_words and not len(undecided) + len(unread):
            return found

        is_held = ~found.spanned_in(shown) & ~found.spanned_in(due)
        for index in np.flatnonzero(is_held).tolist():
            is_held[index] = self._is_too_early(text, found[index])
        passed = found[~is_held]
        gone = shown[~shown.spanned_in(found)] if may_keep else ()
        kept = [
            finding
            for finding in gone
            if unfinished.is_whole(text, finding.start, finding.end)
            and not passed.touching(finding.start + 1, finding.end - 1)
            and (
                self._may_come_back(text, finding)
                or _touches(finding, undecided)
                or (finding.second_opinion and _touches(finding, unread))
            )
        ]
        reworded = self._as_worded_before(text, passed, shown) if may_keep else []
        if kept or reworded or is_held.any():
            steady = PlacedFindings.of(sorted(kept + reworded, key=lambda finding: finding.start))
            self._shown = passed[~passed.spanned_in(steady)].joined(steady)
        return self._shown

    def fixable(self, text: str, found: PlacedFindings) -> list[Finding]:
        """What Fix All may change. However long the pause, the last word may be half a word."""
        # Whoever saves after a full stop has ended the sentence.
        has_ended = any(unfinished.is_after_final_dot(text, at) for at in self._cursors[-1:])
        return [
            finding
            for finding in (found if has_ended else found[found.spanned_in(self._shown)])
            if finding.confident
            and (has_ended or not self.seconds_to_rest or not self._is_too_early(text, finding))
            and not any(_is_near(text, finding, at, 1, 1) for at in self._last_letters)
        ]

    def is_being_typed(self, text: str, finding: Finding) -> bool:
        # "doesn'" is on its way to "doesn't".
        end = finding.end + text.startswith(("'", "’"), finding.end)
        return any(finding.start <= cursor <= end for cursor in self._in_words)

    def _is_fix(self, old: str, new: str, edits: Sequence[Edit]) -> bool:
        start, old_end, new_end = edits[0]
        # The "n" that mends "a" may be on its way to "and".
        goes_on = (
            len(edits) == 1 and old_end == new_end - 1 == start and start in self._last_letters
        )
        if goes_on or not self._shown.touching(start, old_end):
            return False
        return is_fix(old, new, list(self._shown))

    def _is_too_early(self, text: str, finding: Finding) -> bool:
        if finding.kind == "typo" and self.is_being_typed(text, finding):
            return True
        return any(
            _is_near(text, finding, _before_final_dot(text, cursor), _WORDS_ON, _WORDS_AHEAD)
            or _is_swayed(text, finding, cursor)
            for cursor in self._cursors
        )

    def _may_come_back(self, text: str, finding: Finding) -> bool:
        return any(
            _is_in_paragraph(text, finding, _before_final_dot(text, cursor))
            or _is_swayed(text, finding, cursor)
            for cursor in self._cursors
        )

    def _as_worded_before(
        self, text: str, found: PlacedFindings, shown: PlacedFindings
    ) -> list[Finding]:
        """A half-typed word must not change the suggestions of a squiggle beside it either."""
        earlier = {
            before.start: replace(before, nearby=now.nearby)
            for cursor in self._cursors
            for now in found.touching(cursor - _REACH, cursor + _REACH)
            for before in shown.touching(now.start, now.start)
            if (before.start, before.end) == (now.start, now.end)
            and before.message != now.message
            and _is_in_paragraph(text, now, _before_final_dot(text, cursor))
        }
        return list(earlier.values())


def _touches(finding: Finding, spans: Ints) -> bool:
    return bool(((spans[:, 0] <= finding.end) & (finding.start <= spans[:, 1])).any())


def _is_near(text: str, finding: Finding, cursor: int, words_on: int, words_ahead: int) -> bool:
    if not finding.start - _REACH < cursor < finding.end + _REACH:
        return False
    if cursor < finding.end:
        between = text, cursor, max(cursor, finding.start)
        is_close = unfinished.finished_words(*between) < words_ahead
        return is_close and not unfinished.ends_paragraph(*between)
    between = text, finding.end, cursor
    return unfinished.finished_words(*between) < words_on and not unfinished.sentence_end(*between)


def _is_in_paragraph(text: str, finding: Finding, cursor: int) -> bool:
    """But not if the writer has just ended a sentence after it: that is a finished text."""
    start, end = min(finding.end, cursor), max(finding.start, cursor)
    if end - start >= _REACH or unfinished.ends_paragraph(text, start, end):
        return False
    return cursor <= finding.end or unfinished.sentence_end(text, start, end) != cursor


def _before_final_dot(text: str, cursor: int) -> int:
    return cursor - unfinished.is_after_final_dot(text, cursor)


def _is_swayed(text: str, finding: Finding, cursor: int) -> bool:
    """Anywhere in a document, the odds of a word depend on how often it and its rival are used."""
    return (
        unfinished.word_at(text, cursor).lower().replace("’", "'") in " ".join(finding.pair).split()
    )


def _moved(offsets: list[int], edit: Edit) -> list[int]:
    start, old_end, new_end = edit
    return [at if at < start else max(at, old_end) + new_end - old_end for at in offsets]


def _only_spaces_differ(old: str, new: str, edits: Sequence[Edit]) -> bool:
    start = min(edit.start for edit in edits)
    reach = sum(edit.old_end + edit.new_end - 2 * edit.start for edit in edits)
    end = max(edit.old_end for edit in edits) + reach
    return "".join(old[start:end].split()) == "".join(
        new[start : end + len(new) - len(old)].split()
    )
