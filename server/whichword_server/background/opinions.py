"""Having the second opinion read the documents, a little at a time, and what is in view first."""

import asyncio
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor

from whichword.analysis import NOT_LOADED
from whichword_server.background.opinion_loader import OpinionLoader
from whichword_server.documents.document import OpenDocument, Report
from whichword_server.protocol.editor import Editor
from whichword_server.protocol.jobs import Jobs
from whichword_server.protocol.tasks import spawn

_BATCH = 4
_TYPING_PAUSE = 0.4
# A steady typist never pauses, and the sentences behind the cursor should not wait for ever.
_LONGEST_WAIT = 2
# Reading again what was just typed is not worth a word.
_QUIET_FOR = 2


class Opinions:
    def __init__(
        self,
        editor: Editor,
        jobs: Jobs,
        documents: Mapping[str, OpenDocument],
        recheck: Callable[[OpenDocument], None],
    ) -> None:
        self._jobs = jobs
        self._documents = documents
        self._recheck = recheck
        self._thread = ThreadPoolExecutor(1, "second-opinion")
        self.loader = OpinionLoader(editor, jobs, self._thread, self._recheck_all)
        self._reading: asyncio.Task[None] | None = None
        self._preferred_uri = ""
        self._waiting_since = self._pause_ends = 0.0
        self._was_wanted = False

    def prefer(self, document: OpenDocument) -> None:
        self._preferred_uri = document.uri

    def note_open(self, document: OpenDocument) -> None:
        """An editor that says what is in view also opens documents that are not."""
        if not any(other.reports_view for other in self._documents.values()):
            self.prefer(document)

    def note_edit(self, document: OpenDocument) -> None:
        self.prefer(document)
        now = asyncio.get_running_loop().time()
        if now > self._pause_ends:
            self._waiting_since = now
        self._pause_ends = min(now + _TYPING_PAUSE, self._waiting_since + _LONGEST_WAIT)

    def follow(self, report: Report) -> None:
        if report.consults_opinion:
            self._was_wanted = True
            self.loader.want(report.profile.recipe.settings)
        if self._was_wanted:
            self.loader.keep_only(report.profile.recipe.settings for report in self._reports())
        if _can_be_read(report) and (self._reading is None or self._reading.done()):
            self._reading = spawn(self._read_all())

    async def _read_all(self) -> None:
        loop, done = asyncio.get_running_loop(), 0
        while waiting := [report for report in self._reports() if _can_be_read(report)]:
            if (wait := self._pause_ends - loop.time()) > 0:
                # The model would compete with the next key, which changes the sentence anyway.
                await asyncio.sleep(wait)
                continue
            with self._jobs.shown("the second opinion is reading", quiet_for=_QUIET_FOR) as job:
                while waiting and self._pause_ends <= loop.time():
                    report = max(waiting, key=lambda report: report.uri == self._preferred_uri)
                    document = self._documents[report.uri]
                    job.progress(document.name, done / (done + sum(r.unread for r in waiting)))
                    done += await self._read_some(document, report)
                    waiting = [report for report in self._reports() if _can_be_read(report)]

    async def _read_some(self, document: OpenDocument, report: Report) -> int:
        if document.checking:  # It is about to say anew what it wants.
            await asyncio.wait([document.checking])
            return 0
        recipe, batch = report.profile.recipe, report.wanted[:_BATCH]
        assert recipe.second_opinion
        try:
            loop = asyncio.get_running_loop()
            await loop.run_in_executor(self._thread, recipe.second_opinion.answer, batch)
        except Exception as error:
            self.loader.give_up(recipe.settings, error)
        self._recheck(document)
        return len(batch)

    def _reports(self) -> list[Report]:
        return [document.report for document in self._documents.values() if document.report]

    def _recheck_all(self) -> None:
        for document in self._documents.values():
            self._recheck(document)


def _can_be_read(report: Report) -> bool:
    return bool(report.wanted) and report.profile.recipe.second_opinion is not NOT_LOADED
