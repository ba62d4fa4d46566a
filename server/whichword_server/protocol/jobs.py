"""Slow work, whose progress the editor shows, and which the user may cancel."""

import asyncio
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from itertools import count
from typing import TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from whichword_server.protocol.editor import Editor, as_text
from whichword_server.protocol.server import NAME
from whichword_server.protocol.tasks import spawn

T = TypeVar("T")
Progress = Callable[[str, float], None]
"""Takes the stage, and the share of it that is done."""


class StoppedError(Exception):
    """The user cancelled a job, or nothing waits for it any more."""


class Job:
    def __init__(self, title: str, on_cancel: Callable[[], object] | None) -> None:
        self.title, self.on_cancel = title, on_cancel
        self.latest: tuple[str, float] | None = None
        self.stopped = asyncio.Event()

    def progress(self, stage: str, done: float) -> None:
        """Any thread may call it."""
        if self.stopped.is_set():
            raise StoppedError
        self.latest = stage, done


class Jobs:
    def __init__(self, editor: Editor) -> None:
        self._editor = editor
        self._numbers = count(1)

    @contextmanager
    def shown(
        self, title: str, *, quiet_for: float = 1, on_cancel: Callable[[], object] | None = None
    ) -> Iterator[Job]:
        """The editor shows the job once it outlasts `quiet_for` seconds."""
        job = Job(title, on_cancel)
        timer = asyncio.get_running_loop().call_later(quiet_for, lambda: spawn(self._show(job)))
        try:
            yield job
        finally:
            job.stopped.set()
            timer.cancel()

    async def run(
        self,
        threads: Executor,
        title: str,
        work: Callable[[Progress], T],
        *,
        quiet_for: float = 1,
        cancellable: bool = False,
    ) -> T:
        """On a thread. Cancelling the caller stops the work too, at its next word of progress."""

        def stop() -> None:
            job.stopped.set()

        job: Job
        with self.shown(title, quiet_for=quiet_for, on_cancel=stop if cancellable else None) as job:
            return await asyncio.get_running_loop().run_in_executor(threads, work, job.progress)

    async def _show(self, job: Job) -> None:
        if not self._editor.shows_progress:
            return
        bars, token = self._editor.server.work_done_progress, f"{NAME}-job-{next(self._numbers)}"
        try:
            await bars.create_async(token)
        except JsonRpcException:
            return
        bars.begin(
            token,
            types.WorkDoneProgressBegin(
                NAME, message=as_text(job.title), cancellable=bool(job.on_cancel)
            ),
        )
        if cancel := job.on_cancel:
            bars.tokens[token].add_done_callback(lambda _: cancel())
        reported = None
        while not job.stopped.is_set():
            if job.latest and job.latest != reported:
                stage, done = reported = job.latest
                words = stage if stage.lower() in job.title.lower() else f"{job.title}: {stage}"
                # In words, since LSP's percentage may only rise, and each stage starts anew.
                message = as_text(f"{words} {done:.0%}")
                bars.report(token, types.WorkDoneProgressReport(message=message))
            await asyncio.sleep(0.25)
        bars.end(token, types.WorkDoneProgressEnd())
        bars.tokens.pop(token, None)
