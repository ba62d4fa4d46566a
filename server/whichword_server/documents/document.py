"""An open document, and what was found in it."""

import asyncio
import logging
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple
from weakref import WeakSet

import numpy as np
from lsprotocol import types

from whichword import WhichwordError
from whichword.analysis import LiveDocument, PlacedFindings, Request
from whichword.formats import DamagedError, Edit
from whichword.project.ignores import Nearby
from whichword_server.documents.calm import Calm
from whichword_server.documents.diagnostics import diagnostic
from whichword_server.documents.keystrokes import at_each_cursor, is_typed
from whichword_server.documents.own_words import sift_typos
from whichword_server.documents.profiles import Origin, Profile, Recipe, checker_from
from whichword_server.protocol.positions import ContentChange, DocumentText, Ints

log = logging.getLogger(__name__)


def _no_spans() -> Ints:
    return np.zeros((0, 2), np.int64)


class Snapshot(NamedTuple):
    """The version that a check is to look at."""

    version: int
    text: DocumentText
    earlier: DocumentText
    """That of the snapshot before."""
    unchanged: tuple[int, int]
    """The lengths of a head and a tail that the two share."""
    in_view: tuple[int, int]
    arrived: DocumentText | None = None
    """What was opened or pasted, if the writer typed on before its findings could be shown."""


@dataclass(frozen=True)
class Report:
    """One version with its findings. Edits are made from this, never from what a client sends."""

    uri: str
    version: int
    text: DocumentText
    profile: Profile
    problems: tuple[str, ...]
    why_unchecked: str | None
    fresh: PlacedFindings = field(default_factory=PlacedFindings.of)
    """What a check of the finished text would find."""
    wanted: Sequence[Request] = ()
    """What the second opinion should read next."""
    unread: int = 0
    unread_spans: Ints = field(default_factory=_no_spans)
    unknown: PlacedFindings = field(default_factory=PlacedFindings.of)
    """The typos that have yet to be looked up among the project's own words."""
    undecided: Ints = field(default_factory=_no_spans)
    """The spans that could not be judged, for want of an answer or of the end of some markup."""
    consults_opinion: bool = False
    on_arrival: PlacedFindings = field(default_factory=PlacedFindings.of)
    """The findings of the snapshot's `arrived`."""
    findings: PlacedFindings = field(default_factory=PlacedFindings.of)
    """What is shown. It is `fresh` itself unless the writer is typing or a place is undecided."""
    diagnostics: Sequence[types.Diagnostic] = ()

    @property
    def is_provisional(self) -> bool:
        return self.findings is not self.fresh or bool(self.unknown)


class _Live(NamedTuple):
    recipe: Recipe
    format: str
    document: LiveDocument
    problems: tuple[str, ...]
    consults_opinion: bool


@dataclass(eq=False)
class Mark:
    """A span that follows the edits, and takes in those that touch it."""

    start: int
    end: int

    def follow(self, edit: Edit) -> None:
        start, old_end, new_end = edit
        if start < self.start:
            self.start = self.start + new_end - old_end if old_end <= self.start else start
        if start <= self.end:
            self.end = max(self.end, old_end) + new_end - old_end


@dataclass(eq=False)
class OpenDocument:
    uri: str
    origin: Origin
    version: int
    text: DocumentText
    calm: Calm = field(default_factory=Calm)
    report: Report | None = None
    stale: bool = True
    """Whether anything has changed since the latest check began."""
    checking: asyncio.Task[None] | None = None
    dismissed: frozenset[Nearby] = frozenset()
    """Ignored occurrences that have no file to be kept for."""
    files: frozenset[Path] = frozenset()
    """Those that decide its profile. Empty until they are known, or known again."""
    looks_harder: bool = False
    """While a proofreading pass asks for more than the settings do."""
    in_view: tuple[int, int] = (0, 0)
    """The span that the editor shows, or else the place of the last edit or request."""
    reports_view: bool = False
    changed: asyncio.Event = field(default_factory=asyncio.Event)
    """Set, and replaced, when there is a new report or the document is closed."""
    _marks: WeakSet[Mark] = field(default_factory=WeakSet, init=False)
    _snapshot_text: DocumentText | None = field(default=None, init=False)
    _unchanged: tuple[int, int] = field(default=(0, 0), init=False)
    _arrived: DocumentText | None = field(default=None, init=False)
    _typed_since: list[Edit] = field(default_factory=list, init=False)
    _live: _Live | None = field(default=None, init=False)
    _read: DocumentText | None = field(default=None, init=False)

    def __post_init__(self) -> None:
        self._arrived = self.text

    @property
    def name(self) -> str:
        return self.origin.path.name if self.origin.path else self.uri

    @property
    def holds_back(self) -> bool:
        """Whether what is shown will change if the writer does nothing."""
        is_typing = self.calm.seconds_to_rest or (self.calm.is_in_word and not self.reports_view)
        return bool(is_typing and self.report and self.report.is_provisional)

    def edit(
        self, version: int, changes: Iterable[ContentChange], *, sends_phrases: bool = False
    ) -> None:
        first, edits, typed = self.text.content, [], True
        for change in changes:
            old = self.text.content
            self.text, whole = self.text.edited(change)
            new, (head, tail) = self.text.content, self._unchanged
            if whole.start == whole.old_end == whole.new_end:
                continue
            self._unchanged = min(head, whole.start), min(tail, len(new) - whole.new_end)
            for edit in at_each_cursor(old, new, whole):
                edits.append(edit)
                for mark in self._marks:
                    mark.follow(edit)
                typed &= is_typed(new[edit.start : edit.new_end], sends_phrases=sends_phrases)
        self.version = version
        if edits:
            self.look_at(edits[-1].new_end)
        self.calm.note(first, self.text.content, edits, typed=typed)
        if not self.calm.seconds_to_rest:
            self._arrived, self._typed_since = self.text, []
        elif self._arrived:
            self._typed_since += edits

    def mark(self, start: int, end: int) -> Mark:
        self._marks.add(mark := Mark(start, end))
        return mark

    def look_at(self, offset: int) -> None:
        if not self.reports_view:
            self.in_view = offset, offset

    def announce(self) -> None:
        self.changed.set()
        self.changed = asyncio.Event()

    def snapshot(self) -> Snapshot:
        length = len(self.text.content)
        earlier, self._snapshot_text = self._snapshot_text or self.text, self.text
        head, tail = self._unchanged
        tail = min(tail, min(length, len(earlier.content)) - head)
        self._unchanged = length, length
        arrived = self._arrived if self._typed_since else None
        return Snapshot(self.version, self.text, earlier, (head, tail), self.in_view, arrived)

    def check(self, snapshot: Snapshot, profile: Profile) -> Report:
        """For one worker thread at a time. A fault becomes a problem in the report."""
        version, text, *_ = snapshot
        report = Report(self.uri, version, text, profile, profile.problems, profile.why_unchecked)
        try:
            return self._checked(report, snapshot) if profile.format else report
        except WhichwordError as error:
            if isinstance(error, DamagedError) and self.report:  # Probably a half-typed tag.
                return replace(report, undecided=np.array([[0, len(text.content)]]))
            cause = str(error)
        except Exception as error:
            log.exception("checking %s failed", self.name)
            cause = f"internal error ({type(error).__name__})"
            self._live = None
        problem = f"{self.name} is not checked: {cause}"
        return replace(report, problems=(*report.problems, problem), why_unchecked=problem)

    def show(self, report: Report) -> Report:
        """Decide what to show of a check of the present version, and make that the report."""
        profile, due = report.profile, report.on_arrival
        for edit in self._typed_since:
            due = due.moved(*edit)
        self._arrived, self._typed_since = None, []
        may_keep = self.report is not None and profile.flags_as(self.report.profile)
        shown = self.calm.show(
            report.text.content,
            report.fresh,
            report.undecided,
            report.unread_spans,
            due,
            may_keep=may_keep,
        )
        if shown is not report.fresh:
            shown = self._not_ignored(shown, report)
        ranges = report.text.ranges(shown.starts, shown.ends)
        diagnostics = [
            diagnostic(where, finding.message, finding.kind, profile.severity)
            for where, finding in zip(ranges, shown.unplaced, strict=True)
        ]
        self.report = replace(report, findings=shown, diagnostics=diagnostics)
        return self.report

    def _checked(self, report: Report, snapshot: Snapshot) -> Report:
        profile = report.profile
        assert profile.format
        if self._live is None or self._live[:2] != (profile.recipe, profile.format):
            checker, problems = checker_from(profile.recipe)
            document = checker.live(profile.format)
            asks = checker.second_opinion is not None
            self._live = _Live(profile.recipe, profile.format, document, problems, asks)
            self._read = None
        live, read, self._read = self._live.document, self._read, None
        if snapshot.arrived:
            report, read = replace(report, on_arrival=live.check(snapshot.arrived.content)), None
        unchanged = snapshot.unchanged if read is snapshot.earlier else (0, 0)
        found = live.check(snapshot.text.content, unchanged, snapshot.in_view)
        self._read = snapshot.text
        found, unknown = sift_typos(self._not_ignored(found, report), profile.own_words)
        return replace(
            report,
            problems=report.problems + self._live.problems,
            fresh=found,
            wanted=live.wanted,
            unread=live.unread,
            unread_spans=live.unread_spans,
            unknown=unknown,
            undecided=np.concatenate([live.undecided, np.stack([unknown.starts, unknown.ends], 1)]),
            consults_opinion=self._live.consults_opinion,
        )

    def _not_ignored(self, findings: PlacedFindings, report: Report) -> PlacedFindings:
        ignored, text = report.profile.ignored, report.text.content
        if not ignored and not self.dismissed:
            return findings
        places = zip(
            findings.starts.tolist(), findings.ends.tolist(), findings.unplaced, strict=True
        )
        stays = [
            finding.nearby not in self.dismissed
            and not ignored.holds(text, start, end, finding.nearby)
            for start, end, finding in places
        ]
        return findings[np.array(stays, bool)]
