"""Work through many documents: small ones together, and on all cores."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from functools import partial
from typing import TypeVar

from whichword.cli.checkers import checker_for, cores
from whichword.cli.inputs import Input
from whichword.errors import WhichwordError
from whichword.store.console import progress_bars

_Result = TypeVar("_Result")

_BATCH_BYTES = 250_000
_CAN_FORK = sys.platform == "linux"
# Below this, starting more processes takes longer than it saves.
_PARALLEL_BYTES = 300_000 if _CAN_FORK else 1_500_000
# Opening a file and setting up its reader takes about as long as checking this much.
_BYTES_PER_FILE = 500
_MOST_WORKERS = 61  # Windows can wait for no more.
# A pool hangs under a Wine that calls itself Windows 7, yet whose pipes are those of Windows 8.
_POOL_HANGS = sys.platform == "win32" and sys.getwindowsversion() < (6, 2)


def check_in_batches(
    inputs: Sequence[Input], check: Callable[..., list[_Result]]
) -> Iterator[tuple[Input, _Result]]:
    """`check` takes a batch and, in this process, a function to tell how far it has come."""
    # The largest first, so that no core is left to finish a long file alone.
    sized = sorted(_batches(inputs), key=lambda batch: -batch[0])
    batches, total = [batch for _, batch in sized], sum(size for size, _ in sized)
    for batch in batches:
        checker_for(batch[0].settings)  # Loaded once, before the workers are forked.
    # The second opinion has threads of its own, and is too large to load twice.
    alone = total < _PARALLEL_BYTES or any(batch[0].settings.neural for batch in batches)
    workers = 1 if alone or _POOL_HANGS else min(cores(), len(batches), _MOST_WORKERS)
    with ExitStack() as cleanup:
        results = _in_parallel(check, batches, workers, cleanup) if workers > 1 else None
        progress, done = cleanup.enter_context(progress_bars()), 0

        def report(size: int, share: float) -> None:
            if done + share * size < total:
                progress("Checking", (done + share * size) / total)

        for size, batch in sized:
            checked = next(results) if results else check(batch, partial(report, size))
            yield from zip(batch, checked, strict=True)
            report(size, 1)
            done += size


def _batches(inputs: Sequence[Input]) -> Iterator[tuple[int, list[Input]]]:
    batch: list[Input] = []
    size = 0
    for input in inputs:
        weight = input.size() + _BYTES_PER_FILE
        if batch and (size + weight > _BATCH_BYTES or input.settings != batch[0].settings):
            yield size, batch
            batch, size = [], 0
        batch.append(input)
        size += weight
    if batch:
        yield size, batch


def _in_parallel(
    check: Callable[..., list[_Result]],
    batches: list[list[Input]],
    workers: int,
    cleanup: ExitStack,
) -> Iterator[list[_Result]]:
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    context = multiprocessing.get_context("fork" if _CAN_FORK else "spawn")
    try:
        pool = ProcessPoolExecutor(workers, context, _start_worker)
    except (NotImplementedError, OSError):  # Some sandboxes have no semaphores.
        yield from map(check, batches)
        return
    cleanup.callback(pool.shutdown, cancel_futures=True)
    try:
        yield from pool.map(check, batches)
    except BrokenExecutor:
        raise WhichwordError("a worker process was killed, perhaps for lack of memory") from None


def _start_worker() -> None:
    """A worker ends silently on Ctrl-C, and when its parent does, however that is killed."""
    from multiprocessing import parent_process

    def end_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=end_with_parent, daemon=True).start()
