"""The open documents, and when each is checked."""

import asyncio
import os
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial

from lsprotocol import types

from whichword.project.settings import Settings, files_behind
from whichword_server.background.closed_files import ClosedFiles
from whichword_server.background.lessons import Teacher
from whichword_server.background.opinion_loader import hardest
from whichword_server.background.opinions import Opinions
from whichword_server.background.vocabulary import Vocabulary
from whichword_server.background.watcher import WATCH_INTERVAL, Watcher
from whichword_server.documents.configuration import Configuration, EditorSettings
from whichword_server.documents.document import OpenDocument, Report
from whichword_server.documents.own_words import Surroundings
from whichword_server.documents.pauses import Pauses
from whichword_server.documents.profiles import Origin, Profile, Recipe, model_file, read_profile
from whichword_server.protocol.editor import Editor
from whichword_server.protocol.jobs import Jobs
from whichword_server.protocol.positions import ContentChange
from whichword_server.protocol.server import ViewParams
from whichword_server.protocol.tasks import spawn
from whichword_server.protocol.uris import path_of, path_part

_PATIENCE_FOR_WORDS = 0.15


class Workspace:
    def __init__(self, editor: Editor, params: types.InitializeParams) -> None:
        self.editor = editor
        self.configuration = Configuration(editor, params, self.recheck_all)
        self.documents: dict[str, OpenDocument] = {}
        self.jobs = Jobs(editor)
        self.opinions = Opinions(editor, self.jobs, self.documents, self.recheck)
        self._vocabulary = Vocabulary(editor, self.jobs, self.documents, self.recheck)
        self.closed_files = ClosedFiles(editor, self.jobs, self.configuration, self.documents)
        # Two, so that the first check of a whole book holds up no other document.
        self._threads = ThreadPoolExecutor(2, "check")
        self._teacher = Teacher(editor, self.jobs, self.recheck_all)
        self._watcher = Watcher()
        self._some_were_closed = False
        self._pauses = Pauses(self.recheck)
        spawn(self._watch_files())

    def open(self, uri: str, origin: Origin, version: int, text: str) -> None:
        self._open(OpenDocument(uri, origin, version, self.editor.text(text)))

    def change(self, uri: str, version: int, changes: Iterable[ContentChange]) -> None:
        if document := self.documents.get(uri):
            document.edit(version, changes, sends_phrases=self.editor.sends_phrases)
            self._pauses.note_edit(document)
            self.opinions.note_edit(document)
            self.recheck(document)

    def close(self, uri: str) -> None:
        if document := self._drop(uri):
            self.editor.note_close(uri, document.version)
            self.closed_files.note_close(document)

    def view(self, view: ViewParams) -> None:
        if not (document := self.documents.get(view.text_document.uri)):
            return
        if view.line_end:
            text = self.editor.text(document.text.content, view.line_end)
            document = self._open(
                OpenDocument(document.uri, document.origin, document.version, text)
            )
        if view.visible_ranges:
            starts, ends = zip(*map(document.text.span, view.visible_ranges), strict=True)
            document.in_view, document.reports_view = (min(starts), max(ends)), True
            self.opinions.prefer(document)
            if document.report and document.report.wanted:
                self.recheck(document)
        if view.left_word:
            self._pauses.release(document, document.calm.leave_word)

    def parts_of(self, uri: str) -> list[OpenDocument]:
        """The document of this URI, or the cells of this notebook."""
        if uri in self.documents:
            return [self.documents[uri]]
        cells = [document for document in self.documents.values() if document.origin.is_cell]
        return [cell for cell in cells if path_part(cell.origin.uri) == path_part(uri)]

    async def settings_at(self, uri: str) -> Settings:
        """Of a document, a notebook or a folder, which need not be open."""
        parts = self.parts_of(uri)
        origin = parts[0].origin if parts else Origin(uri, path_of(uri), "")
        if not parts and origin.path and await asyncio.to_thread(os.path.isdir, origin.path):
            origin = origin._replace(path=origin.path / "any")
        chosen = await self.configuration.settings_for(origin.uri, origin.path)
        profile = await asyncio.to_thread(read_profile, origin, chosen, lambda recipe: recipe)
        return profile.recipe.settings

    def recheck(self, document: OpenDocument) -> None:
        """There is no debounce: edits made during a check are all taken up by the next one."""
        document.stale = True
        if document.checking is None and self.documents.get(document.uri) is document:
            document.checking = spawn(self._check(document))

    def recheck_all(self) -> None:
        self.closed_files.recheck()
        for document in self.documents.values():
            document.files = frozenset()
            self.recheck(document)

    async def latest_report(self, uri: str) -> Report | None:
        """Waits until the checking has caught up with the edits."""
        while (document := self.documents.get(uri)) and document.checking:
            await asyncio.wait([document.checking])
        return document.report if document else None

    async def latest_reports(self, uri: str) -> list[Report]:
        """Of the present version of a document, or of all of a notebook's cells at one moment."""
        while busy := [part for part in self.parts_of(uri) if part.checking]:
            await self.latest_report(busy[0].uri)
        return [part.report for part in self.parts_of(uri) if part.report]

    async def reports_at_rest(self, uri: str) -> list[Report]:
        """A command ends the typing, as a pause would."""
        for document in self.parts_of(uri):
            self._pauses.release(document, document.calm.rest)
        return await self.latest_reports(uri)

    def _open(self, document: OpenDocument) -> OpenDocument:
        self._drop(document.uri)
        self.documents[document.uri] = document
        self.closed_files.note_open(document)
        self.opinions.note_open(document)
        self.recheck(document)
        return document

    def _drop(self, uri: str) -> OpenDocument | None:
        document = self.documents.pop(uri, None)
        self._some_were_closed |= document is not None
        if document:
            self._pauses.note_close(document)
            document.announce()
            if document.checking:
                document.checking.cancel()
        return document

    async def _check(self, document: OpenDocument) -> None:
        try:
            while document.stale:
                await self._check_once(document)
        except Exception:
            document.report = None  # It is of an earlier version, and no fix may be made from it.
            raise
        finally:
            document.checking = None
            document.announce()

    async def _check_once(self, document: OpenDocument) -> None:
        document.stale = False
        snapshot = document.snapshot()
        settings = await self.configuration.settings_for(document.origin.uri, document.origin.path)
        report = await self.jobs.run(
            self._threads,
            f"checking {document.name}",
            lambda _: document.check(snapshot, self._read_profile(document, settings)),
        )
        lookup = None if document.stale else self._vocabulary.look_up(document, report)
        if lookup and not document.calm.seconds_to_rest:
            # In most projects this is quick, and the typos then come with the other findings.
            await asyncio.wait([lookup], timeout=_PATIENCE_FOR_WORDS)
        if not document.stale:
            self._deliver(document, document.report, document.show(report))

    def _deliver(self, document: OpenDocument, earlier: Report | None, report: Report) -> None:
        if earlier is None or earlier.version != report.version or earlier.text is not report.text:
            self.editor.publish(report.uri, report.version, report.diagnostics)
        elif earlier.diagnostics != report.diagnostics:
            self.editor.publish(report.uri, report.version, report.diagnostics)
            self.editor.refresh()
        self._pauses.note_report(document)

        if earlier:
            self.editor.forget(set(earlier.problems) - set(report.problems))
        for problem in report.problems:
            self.editor.warn_once(problem)
        if report.profile.format is not None:
            self._teacher.want(report.profile.recipe.settings)
            self.opinions.follow(report)

    def _read_profile(self, document: OpenDocument, settings: EditorSettings) -> Profile:
        """On a thread, as it reads files."""
        files = document.files
        if not files:
            files = frozenset(files_behind(document.origin.path, settings.folder))
            self._watcher.watch(files)
        profile = read_profile(document.origin, settings, partial(self._complete, document))
        if (model := model_file(profile.recipe.settings.model)) and model not in files:
            files |= {model}
            self._watcher.watch([model])
        document.files = files
        path, folder = document.origin.path, settings.folder
        where = Surroundings(path.parent if path else folder, folder, profile.recipe.settings.words)
        return replace(profile, own_words=self._vocabulary.own_words(where))

    def _complete(self, document: OpenDocument, recipe: Recipe) -> Recipe:
        if document.looks_harder:
            recipe = replace(recipe, settings=hardest(recipe.settings))
        return replace(
            recipe,
            own_model=self._teacher.model_for(recipe.settings),
            second_opinion=self.opinions.loader.opinion_for(recipe.settings),
        )

    async def _watch_files(self) -> None:
        while True:
            await asyncio.sleep(WATCH_INTERVAL)
            changed = await asyncio.to_thread(self._watcher.changes)
            documents = self.documents.values()
            for document in documents if changed else ():
                if document.checking or not changed.isdisjoint(document.files):
                    document.files = frozenset()
                    self.recheck(document)
            if self._some_were_closed and not any(document.checking for document in documents):
                self._some_were_closed = False
                self._watcher.keep_only({file for d in documents for file in d.files})
            self._teacher.keep_only(d.report.profile.recipe.settings for d in documents if d.report)
