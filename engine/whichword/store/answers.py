"""The second opinion's answers, kept from run to run: a hash of each question, and a number."""

import hashlib
import json
import struct
from collections.abc import Callable, Sequence
from pathlib import Path

from whichword.models.opinion.probes import SCORING_VERSION, as_shown
from whichword.models.opinion.questions import Question
from whichword.store.disk_cache import DiskCache
from whichword.store.files import user_cache_directory

_FORMAT_VERSION = 1
_MOST_BYTES = 16_000_000
# An interrupted run loses no more answers than this.
_SAVED_AT_ONCE = 256
_ANSWER = struct.Struct("<d")


def answers_path() -> Path:
    return user_cache_directory() / f"answers-{_FORMAT_VERSION}.sqlite"


def remembered(
    log_ratios: Callable[[Sequence[Question]], list[float]],
    fingerprint: str,
    questions: Sequence[Question],
) -> list[float]:
    """Asks only what no earlier run has. The fingerprint must change whenever the model does."""
    cache = DiskCache(answers_path(), _MOST_BYTES)
    keys = [_key(fingerprint, question) for question in questions]
    answers = {
        key: value for key, value in cache.recall(keys).items() if len(value) == _ANSWER.size
    }
    new = {key: q for key, q in zip(keys, questions, strict=True) if key not in answers}
    new_keys = list(new)
    for start in range(0, len(new), _SAVED_AT_ONCE):
        some = new_keys[start : start + _SAVED_AT_ONCE]
        ratios = log_ratios([new[key] for key in some])
        fresh = dict(zip(some, map(_ANSWER.pack, ratios), strict=True))
        cache.remember(fresh)
        answers |= fresh
    return [_ANSWER.unpack(answers[key])[0] for key in keys]


def _key(fingerprint: str, question: Question) -> bytes:
    asked = json.dumps([SCORING_VERSION, fingerprint, *as_shown(question)])
    return hashlib.blake2b(asked.encode(), digest_size=16).digest()
