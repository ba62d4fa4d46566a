"""The open documents, and when each is checked."""

import asyncio
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from functools import partial

from lsprotocol import types

from whichword_server.background.lessons import Teacher
from whichword_server.background.opinions import Opinions
from whichword_server.documents.configuration import Configuration, path_of
from whichword_server.documents.document import Document, Report
from whichword_server.documents.profiles import Origin, Profile, Recipe, read_profile
from whichword_server.protocol.editor import Editor
from whichword_server.protocol.tasks import spawn

_WATCH_INTERVAL = 1


class Workspace:
    def __init__(self, editor: Editor, configuration: Configuration) -> None:
        self.editor = editor
        self.configuration = configuration
        self.documents: dict[str, Document] = {}
        # Two, so that the first check of a whole book holds up no other document.
        self._threads = ThreadPoolExecutor(2, "check")
        self._teacher = Teacher(editor, self.recheck_all)
        self._opinions = Opinions(editor, self.documents, self.recheck)
        spawn(self._watch_files())

    def open(self, item: types.TextDocumentItem, notebook_uri: str | None = None) -> None:
        self._drop(item.uri)
        origin = Origin(path_of(notebook_uri or item.uri), item.language_id, bool(notebook_uri))
        text = self.editor.text(item.text)
        self.documents[item.uri] = Document(item.uri, origin, item.version, text)
        self.recheck(self.documents[item.uri])

    def change(
        self,
        which: types.VersionedTextDocumentIdentifier,
        changes: Iterable[types.TextDocumentContentChangeEvent],
    ) -> None:
        if document := self.documents.get(which.uri):
            for change in changes:
                document.text = document.text.edited(change)
            document.version = which.version
            self._opinions.note_edit(document)
            self.recheck(document)

    def close(self, uri: str) -> None:
        if document := self._drop(uri):
            self.editor.publish(uri, document.version, [])

    def recheck(self, document: Document) -> None:
        """There is no debounce: edits made during a check are all taken up by the next one."""
        document.stale = True
        if document.checking is None and self.documents.get(document.uri) is document:
            document.checking = spawn(self._check(document))

    def recheck_all(self) -> None:
        for document in self.documents.values():
            self.recheck(document)

    async def latest_report(self, uri: str) -> Report | None:
        """Waits until the checking has caught up with the edits."""
        while (document := self.documents.get(uri)) and document.checking:
            await asyncio.wait([document.checking])
        return document.report if document else None

    async def report_of_this_version(self, uri: str) -> Report | None:
        """None if an edit comes first, since a request's positions would then be wrong."""
        document = self.documents.get(uri)
        text = document.text if document else None
        report = await self.latest_report(uri)
        return report if report and report.text is text else None

    def _drop(self, uri: str) -> Document | None:
        document = self.documents.pop(uri, None)
        if document and document.checking:
            document.checking.cancel()
        return document

    async def _check(self, document: Document) -> None:
        try:
            while document.stale:
                await self._check_once(document)
        except Exception:
            document.report = None  # It is of an earlier version, and no fix may be made from it.
            raise
        finally:
            document.checking = None

    async def _check_once(self, document: Document) -> None:
        document.stale = False
        version, text = document.version, document.text
        profile = await self._profile_reader(document)
        report = await self.editor.run(
            self._threads,
            f"checking {document.name}",
            lambda _: document.check(version, text, profile()),
        )
        if not document.stale:
            self._deliver(document, report)

    def _deliver(self, document: Document, report: Report) -> None:
        earlier, document.report = document.report, report
        if earlier is None or earlier.version != report.version or earlier.text is not report.text:
            self.editor.publish(report.uri, report.version, report.diagnostics)
        elif earlier.diagnostics != report.diagnostics:
            self.editor.publish(report.uri, report.version, report.diagnostics)
            self.editor.refresh()

        if earlier:
            self.editor.forget(set(earlier.problems) - set(report.problems))
        for problem in report.problems:
            self.editor.warn_once(problem)
        if report.profile.format is not None:
            self._teacher.want(report.profile.recipe.settings)
            self._opinions.want(report)

    async def _profile_reader(self, document: Document) -> Callable[[], Profile]:
        """Asks the editor now, and leaves the reading of files to a thread."""
        settings = await self.configuration.settings_for(document.origin.path)
        return partial(read_profile, document.origin, settings, self._complete)

    def _complete(self, recipe: Recipe) -> Recipe:
        return replace(
            recipe,
            own_model=self._teacher.model_for(recipe.settings),
            second_opinion=self._opinions.loaded_for(recipe.settings),
        )

    async def _watch_files(self) -> None:
        """Poll, as few editors watch files for a server, and hardly any outside the workspace."""
        while True:
            await asyncio.sleep(_WATCH_INTERVAL)
            for document in list(self.documents.values()):
                with suppress(Exception):  # The document's own check has logged it.
                    await self._recheck_if_profile_changed(document)
            reports = [document.report for document in self.documents.values() if document.report]
            self._teacher.keep_only(report.profile.recipe.settings for report in reports)

    async def _recheck_if_profile_changed(self, document: Document) -> None:
        read = await self._profile_reader(document)
        profile = await asyncio.get_running_loop().run_in_executor(self._threads, read)
        if document.report and not document.checking and profile != document.report.profile:
            self.recheck(document)
