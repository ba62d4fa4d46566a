"""Check many documents: those not in the cache, small ones together, and on all cores."""

import os
import signal
import sys
import threading
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from whichword.cli.checkers import checker_for, cores
from whichword.cli.inputs import Input
from whichword.cli.located import Located, Verdict, line_at, locate
from whichword.cli.results_cache import cache_key, recall, remember
from whichword.cli.skipped import NOT_TEXT, TOO_LARGE, UNPARSABLE, Skipped, why_unread
from whichword.cli.terminal import warn_once
from whichword.errors import WhichwordError
from whichword.formats import ProseReader
from whichword.project.ignores import ignored_occurrences
from whichword.store.console import progress_bars
from whichword.text.decoding import BinaryFileError, DamagedEncodingError, TooLargeError

_BATCH_BYTES = 250_000
# With the second opinion, so that the progress bar moves.
_SLOW_BATCH_BYTES = 25_000
_CAN_FORK = sys.platform == "linux"
# Less than this is checked sooner than more processes start: by fork, and from nothing.
_PARALLEL_BYTES = 300_000 if _CAN_FORK else 1_500_000
# Opening a file and setting up its reader takes about as long as checking this much.
_BYTES_PER_FILE = 500
_MOST_WORKERS = 61  # Windows can wait for no more.
# A pool hangs under a Wine that calls itself Windows 7, yet whose pipes are those of Windows 8.
_POOL_HANGS = sys.platform == "win32" and sys.getwindowsversion() < (6, 2)


@dataclass(frozen=True)
class Outcome:
    input: Input
    findings: Sequence[Located] = ()
    ignored: Sequence[Located] = ()
    """The findings that an ignore list holds back."""
    skipped: Skipped | None = None
    error: str | None = None

    @property
    def was_checked(self) -> bool:
        return not self.error and bool(self.findings or not self.skipped)


class _Checked(NamedTuple):
    verdict: Verdict | Skipped | str
    """Or why there is none, or the error that there was instead."""
    cache_key: bytes | None = None


def check_inputs(
    inputs: Sequence[Input], *, use_cache: bool, with_evidence: bool = False
) -> list[Outcome]:
    """In the order given."""
    verdicts: dict[Input, Verdict | Skipped | str] = {}
    if use_cache:
        keys = {input: key for input in inputs if (key := _saved_key(input, with_evidence))}
        recalled = recall(keys.values())
        verdicts = {input: recalled[key] for input, key in keys.items() if key in recalled}
    check = partial(_check_batch, use_cache=use_cache, with_evidence=with_evidence)
    fresh = dict(_check_in_batches([input for input in inputs if input not in verdicts], check))
    remember({key: r for r, key in fresh.values() if key and isinstance(r, Verdict)})
    verdicts |= {input: checked.verdict for input, checked in fresh.items()}
    return [_outcome(input, verdicts[input]) for input in inputs]


def _saved_key(input: Input, with_evidence: bool) -> bytes | None:
    with suppress(WhichwordError):
        if input.is_saved_file():
            return cache_key(input.text(), input.format, input.settings, with_evidence)
    return None


def _check_in_batches(
    inputs: Sequence[Input], check: Callable[[list[Input]], list[_Checked]]
) -> Iterator[tuple[Input, _Checked]]:
    # The largest first, so that no core is left to finish a long file alone.
    sized = sorted(_batches(inputs), key=lambda batch: -batch[0])
    batches, total = [batch for _, batch in sized], sum(size for size, _ in sized)
    for batch in batches:
        checker_for(batch[0].settings)
    # The second opinion has threads of its own, and is too large to load twice.
    alone = total < _PARALLEL_BYTES or any(batch[0].settings.neural for batch in batches)
    workers = 1 if alone or _POOL_HANGS else min(cores(), len(batches), _MOST_WORKERS)
    with ExitStack() as cleanup:
        results: Iterator[list[_Checked]] = map(check, batches)
        if workers > 1:
            results = _in_parallel(check, batches, workers, cleanup)
        progress, done = cleanup.enter_context(progress_bars()), 0
        for (size, batch), checked in zip(sized, results, strict=True):
            yield from zip(batch, checked, strict=True)
            if (done := done + size) < total:
                progress("Checking", done / total)


def _batches(inputs: Sequence[Input]) -> Iterator[tuple[int, list[Input]]]:
    batch: list[Input] = []
    size = 0
    for input in inputs:
        most = _SLOW_BATCH_BYTES if input.settings.neural else _BATCH_BYTES
        weight = input.size() + _BYTES_PER_FILE
        if batch and (size + weight > most or input.settings != batch[0].settings):
            yield size, batch
            batch, size = [], 0
        batch.append(input)
        size += weight
    if batch:
        yield size, batch


def _in_parallel(
    check: Callable[[list[Input]], list[_Checked]],
    batches: list[list[Input]],
    workers: int,
    cleanup: ExitStack,
) -> Iterator[list[_Checked]]:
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


def _check_batch(inputs: list[Input], *, use_cache: bool, with_evidence: bool) -> list[_Checked]:
    checked, documents = {}, {}
    for input in inputs:
        try:
            text = input.text()
        except WhichwordError as error:
            checked[input] = _Checked(_unreadable(input, error))
            continue
        try:
            documents[input] = text, ProseReader(input.format).read(text)
        except WhichwordError as error:
            checked[input] = _Checked(_unparsable(input, str(error)))
    found = checker_for(inputs[0].settings).judge.check_all(list(documents.values()))
    for (input, (text, prose)), findings in zip(documents.items(), found, strict=True):
        verdict = Verdict(
            locate(text, findings, with_evidence=with_evidence),
            why_unread(text, prose),
            None if prose.off_since is None else line_at(text, prose.off_since),
        )
        keep = use_cache and input.is_saved_file()
        key = cache_key(text, input.format, input.settings, with_evidence) if keep else None
        checked[input] = _Checked(verdict, key)
    return [checked[input] for input in inputs]


def _unreadable(input: Input, error: WhichwordError) -> Skipped | str:
    if not input.insisted and isinstance(error, BinaryFileError):
        return Skipped(input.path, NOT_TEXT, input.named)
    if not input.insisted and isinstance(error, TooLargeError):
        return Skipped(input.path, TOO_LARGE, input.named)
    if isinstance(error, DamagedEncodingError):
        return _unparsable(input, str(error).removeprefix(f"{input.path}: "))
    return str(error)


def _unparsable(input: Input, cause: str) -> Skipped | str:
    """If it is a fix that broke the file, that is an error wherever the file was found."""
    if input.insisted or input.revised is not None:
        return f"{input.path.as_posix()}: {cause}"
    return Skipped(input.path, UNPARSABLE, input.named, cause=cause)


def _outcome(input: Input, verdict: Verdict | Skipped | str) -> Outcome:
    if isinstance(verdict, Skipped):
        return Outcome(input, skipped=verdict)
    if isinstance(verdict, str):
        return Outcome(input, error=verdict)
    found, why, line = verdict
    is_ignored = _ignored(input, found)
    return Outcome(
        input,
        findings=[f for f in found if f.start not in is_ignored and _is_in_scope(f, input)],
        ignored=[f for f in found if f.start in is_ignored],
        skipped=Skipped(input.path, why, input.named, line) if why else None,
    )


def _ignored(input: Input, found: Sequence[Located]) -> set[int]:
    """The starts of the findings that an ignore list holds back."""
    if not (found and (listed := ignored_occurrences(input.settings, input.path, warn_once))):
        return set()
    text = input.text_if_rereadable() or ""
    return {f.start for f in found if listed.holds(text, f.start, f.end, f.nearby)}


def _is_in_scope(found: Located, input: Input) -> bool:
    """A phrase that runs over a line end is new if either line is."""
    if input.changed is None:
        return True
    starting_before = bisect_left(input.changed, (found.end,))
    return starting_before > 0 and input.changed[starting_before - 1][1] > found.start
