"""The second opinion's answers: worked out on all cores, and kept from run to run by a hash."""

import hashlib
import json
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from whichword.batches import in_batches
from whichword.models.opinion.probes import as_shown
from whichword.models.opinion.questions import Answer, Question, Request
from whichword.store.disk_cache import DiskCache
from whichword.store.files import user_cache_directory

# Raise it with any change to what the answers would be.
_FORMAT_VERSION = 2
_MOST_BYTES = 50_000_000
# About 500 pieces: enough for a matrix product to reach its speed.
_CHARACTERS_IN_A_BATCH = 2000


def answers_path(version: int = _FORMAT_VERSION) -> Path:
    return user_cache_directory() / f"answers-{version}.sqlite"


@dataclass(frozen=True)
class Answerer:
    ask: Callable[[Any], Sequence[Answer]]
    """Takes a list of requests."""
    fingerprint: str | None
    """It must change whenever the model does. With None, nothing is kept."""
    threads: int

    def __call__(self, requests: Sequence[Request]) -> Iterator[dict[Request, Answer]]:
        """Asks only what no earlier run has. An interrupted run loses one batch a thread."""
        cache = DiskCache(answers_path(), _MOST_BYTES)
        keys = {request: self._key(request) for request in requests} if self.fingerprint else {}
        recalled = cache.recall(keys.values())
        known = {r: _unpacked(recalled[key]) for r, key in keys.items() if key in recalled}
        if known:
            yield known
        unknown = (request for request in requests if request not in known)
        batches = list(in_batches(unknown, lambda r: len("".join(r)), _CHARACTERS_IN_A_BATCH))
        with ExitStack() as cleanup:
            answered: Iterator[Sequence[Answer]] = map(self.ask, batches)
            if self.threads > 1 and len(batches) > 1:
                pool = ThreadPoolExecutor(self.threads)
                cleanup.callback(pool.shutdown, cancel_futures=True)
                answered = pool.map(self.ask, batches)
            for batch, answers in zip(batches, answered, strict=True):
                fresh = dict(zip(batch, answers, strict=True))
                cache.remember({keys[r]: json.dumps(a).encode() for r, a in fresh.items() if keys})
                yield fresh
        for version in range(1, _FORMAT_VERSION):
            with suppress(OSError):
                answers_path(version).unlink()

    def _key(self, request: Request) -> bytes:
        shown = as_shown(request) if isinstance(request, Question) else request
        return hashlib.blake2b(
            json.dumps([self.fingerprint, shown]).encode(), digest_size=16
        ).digest()


def _unpacked(value: bytes) -> Answer:
    answer = json.loads(value)
    return tuple(map(tuple, answer)) if isinstance(answer, list) else float(answer)
