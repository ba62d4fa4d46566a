"""Getting the second opinion's model: from the disk, or by a download that the user agrees to."""

import asyncio
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from dataclasses import dataclass, replace

from whichword.analysis import (
    NOT_LOADED,
    SecondOpinion,
    download_size,
    is_downloaded,
    load_second_opinion,
)
from whichword.project.settings import Settings
from whichword_server.documents.profiles import checker_from
from whichword_server.protocol.editor import Editor
from whichword_server.protocol.jobs import Jobs, StoppedError
from whichword_server.protocol.tasks import spawn


@dataclass
class _Attempt:
    opinion: SecondOpinion | None = NOT_LOADED
    """None for as long as it takes to ask and download, and after a failure."""
    task: asyncio.Task[None] | None = None
    problem: str = ""


class OpinionLoader:
    def __init__(
        self, editor: Editor, jobs: Jobs, thread: Executor, on_change: Callable[[], None]
    ) -> None:
        self._editor = editor
        self._jobs = jobs
        self._thread = thread
        self._on_change = on_change
        self._attempts: dict[tuple[str, bool], _Attempt] = {}

    def opinion_for(self, settings: Settings) -> SecondOpinion | None:
        if not settings.neural:
            return None
        return self._attempts.get(_key(settings), _Attempt()).opinion

    def want(self, settings: Settings) -> None:
        if _key(settings) not in self._attempts:
            attempt = self._attempts[_key(settings)] = _Attempt()
            attempt.task = spawn(self._load(attempt, *_key(settings)))

    def keep_only(self, in_use: Iterable[Settings]) -> None:
        """Turning it off stops its download, frees its memory, and lets it be tried again."""
        for key in self._attempts.keys() - {_key(s) for s in in_use if s.neural}:
            self._forget(key)

    def try_again(self) -> None:
        for key, attempt in list(self._attempts.items()):
            if attempt.opinion is None and attempt.task and attempt.task.done():
                self._forget(key)
        self._on_change()

    def give_up(self, settings: Settings, error: Exception) -> None:
        if attempt := self._attempts.get(_key(settings)):
            self._fail(attempt, str(error))

    async def _load(self, attempt: _Attempt, name: str, may_download: bool) -> None:
        loop, short_name = asyncio.get_running_loop(), name.rpartition("/")[2]
        try:
            downloads = may_download and not await asyncio.to_thread(is_downloaded, name)
            if downloads:
                attempt.opinion = None
                self._on_change()
                size = await loop.run_in_executor(self._thread, download_size, name)
                if not await self._is_agreed(attempt, short_name, size):
                    return
            attempt.opinion = await self._jobs.run(
                self._thread,
                f"downloading {short_name}" if downloads else f"loading {name}",
                lambda progress: load_second_opinion(name, download=downloads, progress=progress),
                quiet_for=0,
                cancellable=downloads,
            )
        except StoppedError:
            attempt.opinion = None
        except Exception as error:
            self._fail(attempt, str(error))
        self._on_change()

    async def _is_agreed(self, attempt: _Attempt, name: str, size: str) -> bool:
        question = f"The second opinion needs the language model {name} ({size}), once only."
        agreed = await self._editor.ask(f"{question} Download it now?", "Download", "Not now")
        if agreed is None:
            self._fail(attempt, f"to download {name} ({size}), run 'whichword check --neural' once")
        return bool(agreed)

    def _fail(self, attempt: _Attempt, cause: str) -> None:
        attempt.opinion, attempt.problem = None, f"checking without the second opinion: {cause}"
        self._editor.warn_once(attempt.problem)
        self._on_change()

    def _forget(self, key: tuple[str, bool]) -> None:
        attempt = self._attempts.pop(key)
        checker_from.cache_clear()  # Or its checkers would keep the model in memory.
        self._editor.forget([attempt.problem])
        if attempt.task:
            attempt.task.cancel()


def hardest(settings: Settings) -> Settings:
    """The settings that find the most with what is on this machine."""
    is_there = settings.model == "default" and is_downloaded(settings.neural_model)
    return replace(settings, sensitivity="high", neural=settings.neural or is_there)


def _key(settings: Settings) -> tuple[str, bool]:
    return settings.neural_model, settings.may_download
