"""The neural second opinion, loaded and consulted in the background."""

import asyncio
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor

from whichword.models.opinion.questions import SecondOpinion
from whichword.project.settings import Settings
from whichword.store.opinions import load_second_opinion
from whichword_server.documents.document import Document, Report
from whichword_server.protocol.editor import Editor
from whichword_server.protocol.tasks import spawn

_BATCH = 4
_TYPING_PAUSE = 0.4


class Opinions:
    def __init__(
        self, editor: Editor, documents: Mapping[str, Document], recheck: Callable[[Document], None]
    ) -> None:
        self._editor = editor
        self._documents = documents
        self._recheck = recheck
        self._loaded: dict[str, SecondOpinion] = {}
        self._tried: set[tuple[str, bool]] = set()
        self._thread = ThreadPoolExecutor(1, "second-opinion")
        self._asking: asyncio.Task[None] | None = None
        self._edited_uri = ""
        self._pause_ends = 0.0

    def loaded_for(self, settings: Settings) -> SecondOpinion | None:
        return self._loaded.get(settings.neural_model) if settings.neural else None

    def note_edit(self, document: Document) -> None:
        self._edited_uri = document.uri
        self._pause_ends = asyncio.get_running_loop().time() + _TYPING_PAUSE

    def want(self, report: Report) -> None:
        settings = report.profile.recipe.settings
        attempt = settings.neural_model, settings.may_download
        if settings.neural and not self.loaded_for(settings) and attempt not in self._tried:
            self._tried.add(attempt)
            spawn(self._load(*attempt))
        if report.questions and (self._asking is None or self._asking.done()):
            self._asking = spawn(self._ask_all())

    async def _load(self, name: str, may_download: bool) -> None:
        try:
            self._loaded[name] = await self._editor.run(
                self._thread,
                f"loading {name}",
                lambda _: load_second_opinion(name, download=may_download),
                quiet_for=0,
            )
        except Exception as error:
            self._give_up(name, error)
        else:
            self._recheck_all()

    async def _ask_all(self) -> None:
        loop = asyncio.get_running_loop()
        while document := self._next_with_questions():
            if (wait := self._pause_ends - loop.time()) > 0:
                # The model takes every core, and the next key would change the question anyway.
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
            self._give_up(recipe.settings.neural_model, error)
        self._recheck(document)

    def _next_with_questions(self) -> Document | None:
        waiting = [d for d in self._documents.values() if d.report and d.report.questions]
        return max(waiting, key=lambda d: d.uri == self._edited_uri, default=None)

    def _give_up(self, name: str, error: Exception) -> None:
        self._loaded.pop(name, None)
        self._editor.warn_once(f"checking without the second opinion: {error}")
        self._recheck_all()

    def _recheck_all(self) -> None:
        for document in self._documents.values():
            self._recheck(document)
