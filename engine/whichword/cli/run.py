"""Check many documents: small ones together, and large trees on all cores."""

import os
import re
import signal
import sys
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from typing import NamedTuple

from whichword.cli.checkers import checker_for
from whichword.cli.inputs import Input
from whichword.errors import WhichwordError
from whichword.findings import Finding, Suggestion
from whichword.formats import ProseReader
from whichword.project.ignores import ignored_occurrences
from whichword.store.console import progress_bars
from whichword.text.decoding import BinaryFileError

_BATCH_BYTES = 250_000
# Less than this is checked sooner than more processes start.
_PARALLEL_BYTES = 1_000_000
_EXCERPT = 70
_LINE_END = re.compile(r"\r\n?|\n")


class Located(NamedTuple):
    """A finding with its place on a line, in a form that can pass between processes."""

    start: int
    end: int
    line: int
    column: int
    word: str
    suggestions: tuple[Suggestion, ...]
    confident: bool
    before: str
    after: str


@dataclass(frozen=True)
class Outcome:
    source: Input
    findings: Sequence[Located] = ()
    error: str | None = None


def check_inputs(sources: Sequence[Input]) -> list[Outcome]:
    """In the order given."""
    for source in sources:
        checker_for(source.settings)
    batches = list(_batches(sources))
    outcomes: list[Outcome] = []
    with ExitStack() as cleanup:
        results: Iterator[list[Outcome]] = map(_check_batch, batches)
        if (workers := _workers(sources, len(batches))) > 1:
            results = _in_parallel(batches, workers, cleanup)
        progress = cleanup.enter_context(progress_bars())
        for done, checked in enumerate(results, 1):
            outcomes += checked
            progress("Checking", done / len(batches))
    return outcomes


def _batches(sources: Sequence[Input]) -> Iterator[list[Input]]:
    batch: list[Input] = []
    size = 0
    for source in sources:
        if batch and (size >= _BATCH_BYTES or source.settings != batch[0].settings):
            yield batch
            batch, size = [], 0
        batch.append(source)
        size += source.size()
    if batch:
        yield batch


def _workers(sources: Sequence[Input], batches: int) -> int:
    # The second opinion has threads of its own, and is too large to load twice.
    if any(s.settings.neural for s in sources) or sum(s.size() for s in sources) < _PARALLEL_BYTES:
        return 1
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    return min(cores, batches, 32)


def _in_parallel(
    batches: list[list[Input]], workers: int, cleanup: ExitStack
) -> Iterator[list[Outcome]]:
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    # Ctrl-C ends the workers at once and without a word; the parent says what there is to say.
    pool = ProcessPoolExecutor(workers, context, signal.signal, (signal.SIGINT, signal.SIG_DFL))
    cleanup.callback(pool.shutdown, cancel_futures=True)
    try:
        yield from pool.map(_check_batch, batches)
    except BrokenExecutor:
        raise WhichwordError("a worker process was killed, perhaps for lack of memory") from None


def _check_batch(sources: list[Input]) -> list[Outcome]:
    outcomes, documents = {}, {}
    for source in sources:
        try:
            text = source.read().text
        except WhichwordError as error:
            if source.named or not isinstance(error, BinaryFileError):
                outcomes[source] = Outcome(source, error=str(error))
            continue
        try:
            documents[source] = text, ProseReader(source.format).read(text)
        except WhichwordError as error:
            outcomes[source] = Outcome(source, error=f"{source.path}: {error}")
    checked = checker_for(sources[0].settings).judge.check_all(list(documents.values()))
    for (source, (text, _)), findings in zip(documents.items(), checked, strict=True):
        ignored = ignored_occurrences(source.settings, source.path) if findings else frozenset()
        kept = [finding for finding in findings if finding.nearby not in ignored]
        outcomes[source] = Outcome(source, _locate(text, kept))
    return [outcomes[source] for source in sources if source in outcomes]


def _locate(text: str, findings: list[Finding]) -> list[Located]:
    starts = [0, *(match.end() for match in _LINE_END.finditer(text))] if findings else []
    located = []
    for finding in findings:
        start, end = finding.start, finding.end
        line = bisect_right(starts, start)
        column = start - starts[line - 1]
        before = text[start - min(column, _EXCERPT) : start]
        after = _LINE_END.split(text[end : end + _EXCERPT + 1])[0]
        located.append(
            Located(
                start=start,
                end=end,
                line=line,
                column=column + 1,
                word=finding.word,
                suggestions=finding.suggestions,
                confident=finding.confident,
                before=f"…{before}" if column > _EXCERPT else before,
                after=f"{after[:_EXCERPT]}…" if len(after) > _EXCERPT else after,
            )
        )
    return located
