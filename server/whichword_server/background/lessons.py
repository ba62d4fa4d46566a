"""Training on a project's own sets, in the background."""

import asyncio
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

from whichword import WhichwordError
from whichword.analysis import Model
from whichword.project.settings import Settings
from whichword_server.protocol.editor import Editor
from whichword_server.protocol.jobs import Jobs, Progress, StoppedError
from whichword_server.protocol.tasks import spawn

_WATCH_INTERVAL = 3
# Looking at a corpus of many files takes no more than this share of a core.
_WATCH_SHARE = 0.003
_BETWEEN_FILES = 30


@dataclass
class _Course:
    settings: Settings
    model: Model | None = None
    following: asyncio.Task[None] | None = None
    last_used: float = field(default_factory=time.monotonic)

    # The training code is imported on the thread, and only for projects that need it.

    def stamp(self) -> tuple[object, float]:
        """With the seconds that it took."""
        from whichword.project.own_model import corpus_stamp

        began = time.thread_time()
        return corpus_stamp(self.settings.corpus), time.thread_time() - began

    def recall(self) -> Model | None:
        from whichword.project.own_model import cached_own_model

        return cached_own_model(self.settings.corpus, self.settings.sets)

    def learn(self, progress: Progress) -> Model:
        from whichword.project.own_model import own_model

        return own_model(self.settings.corpus, self.settings.sets, progress)


class Teacher:
    def __init__(self, editor: Editor, jobs: Jobs, on_learned: Callable[[], None]) -> None:
        self._editor = editor
        self._jobs = jobs
        self._on_learned = on_learned
        self._lessons: dict[object, _Course] = {}
        self._thread = ThreadPoolExecutor(1, "teach")

    def model_for(self, settings: Settings) -> Model | None:
        """The latest one, which goes on serving while the next is trained."""
        lesson = self._lessons.get(_key(settings))
        return lesson.model if lesson else None

    def want(self, settings: Settings) -> None:
        if settings.sets and _key(settings) not in self._lessons:
            lesson = self._lessons[_key(settings)] = _Course(settings)
            lesson.following = spawn(self._follow_corpus(lesson))

    def keep_only(self, in_use: Iterable[Settings]) -> None:
        """Stop at once what a project no longer asks for. Its writer may be between two files."""
        if not self._lessons:
            return
        in_use, now = list(in_use), time.monotonic()
        keys, roots = set(map(_key, in_use)), {settings.root for settings in in_use}
        for key, lesson in list(self._lessons.items()):
            if key in keys:
                lesson.last_used = now
            elif lesson.settings.root in roots or now - lesson.last_used > _BETWEEN_FILES:
                assert lesson.following
                lesson.following.cancel()
                del self._lessons[key]

    async def _follow_corpus(self, lesson: _Course) -> None:
        loop = asyncio.get_running_loop()
        learned_stamp = object()
        while True:
            stamp, seconds = await loop.run_in_executor(self._thread, lesson.stamp)
            try:
                if stamp != learned_stamp:
                    learned_stamp = stamp
                    model = await loop.run_in_executor(self._thread, lesson.recall)
                    lesson.model = model or await self._learn(lesson)
                    self._on_learned()
            except StoppedError:
                return  # The next save of a file in the corpus must not start it again.
            except WhichwordError as error:
                self._editor.warn_once(f"this project's sets are not checked: {error}")
            await asyncio.sleep(max(_WATCH_INTERVAL, seconds / _WATCH_SHARE))

    async def _learn(self, lesson: _Course) -> Model:
        title = "learning this project's sets"
        return await self._jobs.run(
            self._thread, title, lesson.learn, quiet_for=0, cancellable=True
        )


def _key(settings: Settings) -> object:
    return settings.corpus, settings.sets
