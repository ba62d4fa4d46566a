"""Training on a project's own sets, in the background."""

import asyncio
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import CancelledError, ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.models.base import Model
from whichword.project.settings import Settings
from whichword.store.progress import Progress
from whichword_server.protocol.editor import Editor
from whichword_server.protocol.tasks import spawn

_WATCH_INTERVAL = 3


@dataclass
class _Lesson:
    corpus: tuple[Path, ...]
    sets: tuple[tuple[str, ...], ...]
    model: Model | None = None
    dropped: threading.Event = field(default_factory=threading.Event)

    # The training code is imported on the thread, and only for projects that need it.

    def stamp(self) -> object:
        from whichword.training.own.cache import corpus_stamp

        return corpus_stamp(self.corpus)

    def recall(self) -> Model | None:
        from whichword.training.own.cache import cached_own_model

        return cached_own_model(self.corpus, self.sets)

    def learn(self, progress: Progress) -> Model:
        from whichword.training.own.cache import own_model

        def report_or_stop(stage: str, done: float) -> None:
            if self.dropped.is_set():
                raise CancelledError
            progress(stage, done)

        return own_model(self.corpus, self.sets, report_or_stop)


class Teacher:
    def __init__(self, editor: Editor, on_learned: Callable[[], None]) -> None:
        self._editor = editor
        self._on_learned = on_learned
        self._lessons: dict[object, _Lesson] = {}
        self._thread = ThreadPoolExecutor(1, "teach")

    def model_for(self, settings: Settings) -> Model | None:
        """The latest one, which goes on serving while the next is trained."""
        lesson = self._lessons.get(_key(settings))
        return lesson.model if lesson else None

    def want(self, settings: Settings) -> None:
        if settings.sets and _key(settings) not in self._lessons:
            lesson = self._lessons[_key(settings)] = _Lesson(settings.corpus, settings.sets)
            spawn(self._follow_corpus(lesson))

    def keep_only(self, in_use: Iterable[Settings]) -> None:
        # With none in use, the user may be between two files, so training goes on.
        if keys := {_key(settings) for settings in in_use if settings.sets}:
            for key in self._lessons.keys() - keys:
                self._lessons.pop(key).dropped.set()

    async def _follow_corpus(self, lesson: _Lesson) -> None:
        loop = asyncio.get_running_loop()
        learned_stamp = object()
        while not lesson.dropped.is_set():
            try:
                stamp = await loop.run_in_executor(self._thread, lesson.stamp)
                if stamp != learned_stamp:
                    learned_stamp = stamp
                    model = await loop.run_in_executor(self._thread, lesson.recall)
                    lesson.model = model or await self._editor.run(
                        self._thread, "learning this project's sets", lesson.learn, quiet_for=0
                    )
                    self._on_learned()
            except WhichwordError as error:
                self._editor.warn_once(f"this project's sets are not checked: {error}")
            await asyncio.sleep(_WATCH_INTERVAL)


def _key(settings: Settings) -> object:
    return settings.corpus, settings.sets
