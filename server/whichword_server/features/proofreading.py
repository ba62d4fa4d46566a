"""Going through a draft's findings, one key for each. An editor only shows steps and sends keys."""

import asyncio
from collections import Counter
from collections.abc import Awaitable, Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from lsprotocol import types

from whichword import Finding
from whichword.explaining import PLAIN, explanation_of, title_of
from whichword_server.documents.document import Mark, OpenDocument, Report
from whichword_server.features import fixes, ignored_list, ignoring
from whichword_server.features.sentences import in_its_sentence
from whichword_server.workspace import Workspace

_MOST_SUGGESTIONS = 9
_PATIENCE = 0.3


class _Choice(NamedTuple):
    key: str
    label: str
    act: Callable[[], Awaitable[None]]


class _Stop(NamedTuple):
    """A finding that the pass has come to."""

    document: OpenDocument
    report: Report
    finding: Finding


@dataclass
class _Decision:
    outcome: str
    document: OpenDocument
    mark: Mark
    written: str
    replacement: str | None = None
    entries: list[object] = field(default_factory=list)
    """The ids of what it added to the ignore lists."""

    @property
    def change_stands(self) -> bool:
        """Not once the writer has undone it. One wording may begin with the other."""
        text, wordings = self.document.text.content, (self.written, self.replacement or "")
        there = [wording for wording in wordings if text.startswith(wording, self.mark.start)]
        return max(there, key=len, default="") == self.replacement


class Pass:
    """Over a document, or the cells of a notebook. Once stopped, it can be taken up again."""

    def __init__(self, workspace: Workspace, uri: str) -> None:
        self.is_finished = False
        self._workspace, self._uri = workspace, uri
        self._decisions: list[_Decision] = []
        self._choices: list[_Choice] = []
        self._is_running = self._looks_harder = False

    async def step(self) -> dict[str, object]:
        if not self._is_running:
            self._resume()
        await self._workspace.reports_at_rest(self._uri)
        if reading := self._still_being_read():
            with suppress(TimeoutError):
                await asyncio.wait_for(reading.changed.wait(), _PATIENCE)
            await self._workspace.reports_at_rest(self._uri)
        stops, is_waiting = list(self._stops()), self._still_being_read() is not None
        step: dict[str, object] = {"waiting": is_waiting, "finding": None}
        stop = _Choice("q", "Stop for now", self._stop)
        if is_waiting:
            step["title"], self._choices = "Still reading", [stop, *self._moves()]
        elif stops:
            done = len(self._decisions)
            step["title"] = (
                f"{done + 1} of {done + len(stops)}" + ", looking harder" * self._looks_harder
            )
            self._choices = [*self._answers(stops[0]), *self._moves(), stop]
            step["finding"] = await asyncio.to_thread(_described, stops[0])
        else:
            step["title"] = self._summary()
            self._choices = [_Choice("q", "Finish", self._finish), *self._moves()]
        return step | {"choices": [{"key": c.key, "label": c.label} for c in self._choices]}

    async def answer(self, key: str) -> bool:
        """Whether the pass goes on. A step takes one answer, but "q" stops at any time."""
        choices, self._choices = self._choices, []
        for choice in [*choices, _Choice("q", "", self._stop)]:
            if choice.key == key:
                await choice.act()
                break
        return self._is_running

    def _resume(self) -> None:
        self._is_running, parts = True, self._workspace.parts_of(self._uri)
        self._decisions = [
            decision
            for decision in self._decisions
            if decision.document in parts and (not decision.replacement or decision.change_stands)
        ]

    def _stops(self) -> Iterator[_Stop]:
        for document in self._workspace.parts_of(self._uri):
            if report := document.report:
                findings = report.findings
                for mark in (d.mark for d in self._decisions if d.document is document):
                    findings = findings[
                        (findings.ends <= mark.start) | (findings.starts >= mark.end)
                    ]
                yield from (_Stop(document, report, finding) for finding in findings)

    def _still_being_read(self) -> OpenDocument | None:
        """The part in which something may yet be found before the next stop."""
        stop = next(self._stops(), None)
        for document in self._workspace.parts_of(self._uri):
            here = stop if stop and stop.document is document else None
            end = here.finding.end if here else len(document.text.content)
            report = document.report
            if report and len(spans := report.unread_spans) and spans[0, 0] < end:
                document.in_view = int(spans[0, 0]), end
                self._workspace.opinions.prefer(document)
                return document
            if report and report.unknown:
                return document
            if here:
                break
        return None

    def _answers(self, stop: _Stop) -> Iterator[_Choice]:
        document, report, finding = stop
        for rank in range(len(finding.suggestions[:_MOST_SUGGESTIONS])):
            key = str(rank + 1) if rank else "y"
            yield _Choice(key, title_of(finding, rank), partial(self._accept, stop, rank))
        yield _Choice("n", "Skip", partial(self._skip, stop))
        for way in ignoring.ways_to_ignore(document, report, finding):
            if way.key:
                yield _Choice(way.key, way.title, partial(self._ignore, stop, way))

    def _moves(self) -> Iterator[_Choice]:
        if self._decisions:
            yield _Choice("b", "Go back, and undo that answer", self._go_back)
        label = "Stop looking harder" if self._looks_harder else "Look harder, for this pass"
        yield _Choice("h", label, partial(self._look_harder, not self._looks_harder))

    def _decision(self, outcome: str, stop: _Stop) -> _Decision | None:
        """None if the text has changed since the step was shown."""
        document, report, finding = stop
        if report.text is not document.text:
            return None
        return _Decision(outcome, document, document.mark(finding.start, finding.end), finding.word)

    async def _accept(self, stop: _Stop, rank: int) -> None:
        change = fixes.Fixes.of(stop.report, [stop.finding], rank)
        if decision := self._decision("changed", stop):
            decision.replacement = change.edits[0].new_text
            if await fixes.apply(self._workspace.editor, [change], "whichword: proofread"):
                self._decisions.append(decision)

    async def _skip(self, stop: _Stop) -> None:
        if decision := self._decision("skipped", stop):
            self._decisions.append(decision)

    async def _ignore(self, stop: _Stop, way: ignoring.Way) -> None:
        if decision := self._decision("ignored", stop):
            earlier = await ignored_list.list_ignored(self._workspace, self._uri)
            await ignoring.ignore(self._workspace, stop.report, way.command, way.argument)
            later = await ignored_list.list_ignored(self._workspace, self._uri)
            known = {str(entry["id"]) for entry in earlier}
            decision.entries = [entry["id"] for entry in later if str(entry["id"]) not in known]
            self._decisions.append(decision)

    async def _go_back(self) -> None:
        decision = self._decisions.pop()
        for entry in decision.entries:
            await ignored_list.undo_ignore(self._workspace, self._uri, entry)
        report = await self._workspace.latest_report(decision.document.uri)
        if report and decision.replacement and decision.change_stands:
            start = decision.mark.start
            where = report.text.range(start, start + len(decision.replacement))
            back = fixes.Fixes(report, [types.TextEdit(where, decision.written)])
            await fixes.apply(self._workspace.editor, [back], "whichword: go back")

    async def _look_harder(self, harder: bool) -> None:
        self._looks_harder = harder
        for document in self._workspace.parts_of(self._uri):
            if document.looks_harder != harder:
                document.looks_harder = harder
                self._workspace.recheck(document)

    async def _stop(self) -> None:
        await self._ignore_again()
        self._is_running = False
        await self._look_harder(False)

    async def _finish(self) -> None:
        await self._stop()
        self.is_finished = True

    async def _ignore_again(self) -> None:
        """An occurrence is known by the words around it, which a later answer may have changed."""
        for decision in self._decisions:
            if decision.entries and (
                report := await self._workspace.latest_report(decision.document.uri)
            ):
                for finding in report.findings.touching(decision.mark.start, decision.mark.start):
                    if finding.word == decision.written:
                        await ignoring.ignore_occurrence(self._workspace, report, finding.nearby)

    def _summary(self) -> str:
        reports = [part.report for part in self._workspace.parts_of(self._uri) if part.report]
        if reports and all(report.why_unchecked for report in reports):
            return str(reports[0].why_unchecked)
        counts = Counter(decision.outcome for decision in self._decisions)
        told = ", ".join(f"{count} {outcome}" for outcome, count in sorted(counts.items()))
        return f"Done: {told}" if told else "No wrong words found"


def _described(stop: _Stop) -> dict[str, object]:
    _, report, finding = stop
    explanation = explanation_of(finding, PLAIN)
    return {
        "uri": report.uri,
        "range": report.text.range(finding.start, finding.end),
        "sentence": in_its_sentence(report.text.content, finding.start, finding.end),
        "explanation": [
            *filter(None, [explanation.rule, *explanation.meanings, explanation.chances])
        ],
    }
