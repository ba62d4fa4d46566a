"""Putting the documents' questions to the second opinion, in the background."""

import asyncio
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor

from whichword_server.background.opinion_loader import LOADING, OpinionLoader
from whichword_server.documents.document import Document, Report
from whichword_server.protocol.editor import Editor
from whichword_server.protocol.jobs import Jobs
from whichword_server.protocol.tasks import spawn

_BATCH = 4
_TYPING_PAUSE = 0.4


class Opinions:
    def __init__(
        self,
        editor: Editor,
        jobs: Jobs,
        documents: Mapping[str, Document],
        recheck: Callable[[Document], None],
    ) -> None:
        self._documents = documents
        self._recheck = recheck
        self._thread = ThreadPoolExecutor(1, "second-opinion")
        self.loader = OpinionLoader(editor, jobs, self._thread, self._recheck_all)
        self._asking: asyncio.Task[None] | None = None
        self._preferred_uri = ""
        self._pause_ends = 0.0
        self._was_wanted = False

    def prefer(self, document: Document) -> None:
        self._preferred_uri = document.uri

    def note_edit(self, document: Document) -> None:
        self.prefer(document)
        self._pause_ends = asyncio.get_running_loop().time() + _TYPING_PAUSE

    def follow(self, report: Report) -> None:
        settings = report.profile.recipe.settings
        if report.consults_opinion:
            self._was_wanted = True
            self.loader.want(settings)
        if self._was_wanted:
            reports = [document.report for document in self._documents.values() if document.report]
            self.loader.keep_only(report.profile.recipe.settings for report in reports)
        if _can_be_asked(report) and (self._asking is None or self._asking.done()):
            self._asking = spawn(self._ask_all())

    async def _ask_all(self) -> None:
        loop = asyncio.get_running_loop()
        while document := self._next_with_questions():
            if (wait := self._pause_ends - loop.time()) > 0:
                # The model would compete with the next key, which changes the question anyway.
                await asyncio.sleep(wait)
            elif document.checking:
                await asyncio.wait([document.checking])
            else:
                await self._ask(document)

    async def _ask(self, document: Document) -> None:
        assert document.report and document.report.profile.recipe.second_opinion
        recipe, questions = document.report.profile.recipe, document.report.questions[:_BATCH]
        answer = document.report.profile.recipe.second_opinion.answer
        try:
            await asyncio.get_running_loop().run_in_executor(self._thread, answer, questions)
        except Exception as error:
            self.loader.give_up(recipe.settings, error)
        self._recheck(document)

    def _next_with_questions(self) -> Document | None:
        waiting = [d for d in self._documents.values() if d.report and _can_be_asked(d.report)]
        return max(waiting, key=lambda d: d.uri == self._preferred_uri, default=None)

    def _recheck_all(self) -> None:
        for document in self._documents.values():
            self._recheck(document)


def _can_be_asked(report: Report) -> bool:
    return bool(report.questions) and report.profile.recipe.second_opinion is not LOADING
