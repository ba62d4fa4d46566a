"""The second opinion's answers, kept on disk from run to run.

A row holds a hash of the question and a number, and no text. SQLite lets processes share the file.
It only ever saves time, so whatever is wrong with it, checking goes on.
"""

import hashlib
import json
import sqlite3
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.models.opinion.probes import SCORING_VERSION, as_shown
from whichword.models.opinion.questions import Question
from whichword.store.files import user_data_directory

MOST_ANSWERS = 200_000

_FORMAT_VERSION = 1
# An interrupted run loses no more answers than this.
_SAVED_AT_ONCE = 256
_LOCK_SECONDS = 2.0


def answers_path() -> Path:
    return user_data_directory() / f"answers-{_FORMAT_VERSION}.sqlite"


def remembered(
    log_ratios: Callable[[Sequence[Question]], list[float]],
    model: str,
    questions: Sequence[Question],
) -> list[float]:
    """Asks only what no earlier run has. `model` must change whenever the weights do."""
    keys = [_key(model, question) for question in questions]
    answers = _recall(keys)
    new = {key: q for key, q in zip(keys, questions, strict=True) if key not in answers}
    new_keys = list(new)
    for start in range(0, len(new), _SAVED_AT_ONCE):
        some = new_keys[start : start + _SAVED_AT_ONCE]
        fresh = dict(zip(some, log_ratios([new[key] for key in some]), strict=True))
        _save(fresh)
        answers |= fresh
    return [answers[key] for key in keys]


def forget_answers() -> None:
    try:
        answers_path().unlink(missing_ok=True)
    except OSError as error:
        raise WhichwordError(f"{error.filename}: {error.strerror}") from error


def _key(model: str, question: Question) -> bytes:
    asked = json.dumps([SCORING_VERSION, model, *as_shown(question)])
    return hashlib.blake2b(asked.encode(), digest_size=16).digest()


def _recall(keys: Sequence[bytes]) -> dict[bytes, float]:
    answers, stale, today = {}, [], _today()
    with suppress(OSError, sqlite3.Error), _database() as database:
        for key in keys:
            rows = database.execute("SELECT answer, used FROM answers WHERE key = ?", [key])
            for answer, used in rows.fetchall():
                answers[key] = answer
                stale += [(today, key)] * (used != today)
        if stale:
            database.executemany("UPDATE answers SET used = ? WHERE key = ?", stale)
    return answers


def _save(answers: Mapping[bytes, float]) -> None:
    rows = [(key, answer, _today()) for key, answer in answers.items()]
    with suppress(OSError, sqlite3.Error), _database() as database:
        database.executemany("INSERT OR REPLACE INTO answers VALUES (?, ?, ?)", rows)
        (count,) = database.execute("SELECT count(*) FROM answers").fetchone()
        if count > MOST_ANSWERS:
            oldest = "SELECT key FROM answers ORDER BY used LIMIT ?"
            surplus = count - MOST_ANSWERS * 9 // 10
            database.execute(f"DELETE FROM answers WHERE key IN ({oldest})", [surplus])


@contextmanager
def _database() -> Iterator[sqlite3.Connection]:
    """Open only for a moment, so that any thread may call and any process may remove it."""
    path = answers_path()
    path.parent.mkdir(parents=True, exist_ok=True)
    with suppress(FileExistsError):
        path.touch(mode=0o600, exist_ok=False)
    try:
        with closing(sqlite3.connect(path, timeout=_LOCK_SECONDS)) as database, database:
            database.execute(
                "CREATE TABLE IF NOT EXISTS answers "
                "(key BLOB PRIMARY KEY, answer REAL NOT NULL, used INTEGER) WITHOUT ROWID"
            )
            yield database
    except sqlite3.DatabaseError as error:
        if getattr(error, "sqlite_errorcode", 0) in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
            path.unlink(missing_ok=True)
        raise


def _today() -> int:
    return int(time.time() // 86_400)
