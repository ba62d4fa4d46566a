"""Work on a thread, whose progress the editor shows, and which the user may cancel."""

import asyncio
from collections.abc import Callable
from concurrent.futures import Executor
from itertools import count
from typing import Any, TypeVar

from whichword.store.progress import Progress
from whichword_server.protocol.editor import Editor, as_text
from whichword_server.protocol.messages import RpcError
from whichword_server.protocol.tasks import spawn

T = TypeVar("T")


class StoppedError(Exception):
    """The user cancelled a job, or nothing waits for it any more."""


class _Job:
    def __init__(self, title: str, cancellable: bool) -> None:
        self.title, self.cancellable = title, cancellable
        self.latest: tuple[str, float] | None = None
        self.is_stopped = False

    def progress(self, stage: str, done: float) -> None:
        if self.is_stopped:
            raise StoppedError
        self.latest = stage, done


class Jobs:
    def __init__(self, editor: Editor) -> None:
        self._editor = editor
        self._shown: dict[str, _Job] = {}
        self._numbers = count(1)

    async def run(
        self,
        threads: Executor,
        title: str,
        work: Callable[[Progress], T],
        *,
        quiet_for: float = 1,
        cancellable: bool = False,
    ) -> T:
        """Shown once it outlasts `quiet_for` seconds. Cancelling the caller stops the work too."""
        job, loop = _Job(title, cancellable), asyncio.get_running_loop()
        outcome = loop.run_in_executor(threads, work, job.progress)
        timer = loop.call_later(quiet_for, lambda: spawn(self._show(job, outcome)))
        try:
            return await outcome
        finally:
            job.is_stopped = True
            timer.cancel()

    def cancel(self, token: object) -> None:
        if isinstance(token, str) and token in self._shown:
            self._shown[token].is_stopped = True

    async def _show(self, job: _Job, outcome: asyncio.Future[Any]) -> None:
        if not self._editor.can("window.workDoneProgress"):
            return
        connection, token = self._editor.connection, f"whichword-job-{next(self._numbers)}"
        answer = await connection.request("window/workDoneProgress/create", {"token": token})
        if isinstance(answer, RpcError):
            return

        def send(kind: str, **fields: object) -> None:
            connection.notify("$/progress", {"token": token, "value": {"kind": kind, **fields}})

        self._shown[token] = job
        send("begin", title="whichword", message=as_text(job.title), cancellable=job.cancellable)
        reported = None
        while not outcome.done():
            if job.latest and job.latest != reported:
                stage, done = reported = job.latest
                words = stage if stage.lower() in job.title.lower() else f"{job.title}: {stage}"
                # In words, since LSP's percentage may only rise, and each stage starts anew.
                send("report", message=as_text(f"{words} {done:.0%}"))
            await asyncio.wait([outcome], timeout=0.25)
        send("end")
        del self._shown[token]
