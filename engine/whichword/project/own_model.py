"""The model that a project teaches with `corpus` and `sets`, cached under a hash of the two."""

import hashlib
import json
import os
import time
from collections.abc import Hashable, Sequence
from contextlib import suppress
from pathlib import Path

from whichword.errors import ModelError, WhichwordError
from whichword.models.base import Model
from whichword.project.corpus import project_corpus, require_small_unpacked
from whichword.store.files import user_data_directory
from whichword.store.named import read_model, write_model
from whichword.store.progress import Progress, no_progress
from whichword.training.corpus_files import CorpusFile, unreadable
from whichword.training.sets import ConfusionSet, confusion_set, distinct

MAX_SET_WORDS = 1000
MAX_SET_SIZE = 20
MAX_TRAINING_SECONDS = 600

# Raise it whenever the same corpus and sets would now give another model.
_RECIPE = 1
_MOST_CACHED = 20
# Shared among the words of all the sets, so that memory does not grow with their number.
_MOST_CASES_IN_ALL = 400_000


def cached_own_model(corpus: Sequence[Path], sets: Sequence[Sequence[str]]) -> Model | None:
    """The model for the corpus as it is now, if it has been trained. Never trains."""
    try:
        return _read(_cache_path(corpus, project_corpus(corpus), _confusion_sets(sets)))
    except WhichwordError:
        return None


def own_model(
    corpus: Sequence[Path], sets: Sequence[Sequence[str]], progress: Progress = no_progress
) -> Model:
    """To cancel the training, raise from `progress`.

    Two processes may train at once: they get the same model, and each saves it atomically.
    """
    confusions, stamp = _confusion_sets(sets), corpus_stamp(corpus)
    files = project_corpus(corpus)
    path = _cache_path(corpus, files, confusions)
    if cached := _read(path):
        return cached
    # Slow to import, and mostly not needed.
    from whichword.training.own.lesson import MOST_CASES, teach

    progress = _within_time_limit(progress)
    require_small_unpacked(files, progress)
    most_cases = min(MOST_CASES, _MOST_CASES_IN_ALL // sum(map(len, confusions)))
    model = teach(files, confusions, progress=progress, most_cases=most_cases).model
    # If the corpus changed meanwhile, the model is not the one that the hash names.
    if corpus_stamp(corpus) == stamp:
        with suppress(ModelError, OSError):  # A read-only home only costs training again.
            write_model(path, model)
            _evict(path)
    return model


def corpus_stamp(corpus: Sequence[Path]) -> Hashable:
    """Changes when a file of the corpus is written, added or removed. It never raises."""
    try:
        stats = {file.path: file.path.stat() for file in project_corpus(corpus)}
    except (OSError, WhichwordError) as error:
        return str(error)
    return tuple((path, s.st_size, s.st_mtime_ns, s.st_ctime_ns) for path, s in stats.items())


def cache_directory() -> Path:
    return user_data_directory() / "taught"


def cached_paths() -> list[Path]:
    return sorted(cache_directory().glob("*.wwm"))


def _confusion_sets(sets: Sequence[Sequence[str]]) -> list[ConfusionSet]:
    if not sets:
        raise WhichwordError("a corpus teaches nothing without sets of words to tell apart")
    if sum(map(len, sets)) > MAX_SET_WORDS or max(map(len, sets)) > MAX_SET_SIZE:
        limits = f"{MAX_SET_WORDS:,} words, or {MAX_SET_SIZE} in one set"
        raise WhichwordError(f'"sets" passes the limit of {limits}')
    return distinct(map(confusion_set, sets))


def _within_time_limit(progress: Progress) -> Progress:
    deadline = time.thread_time() + MAX_TRAINING_SECONDS

    def report(stage: str, done: float) -> None:
        if time.thread_time() > deadline:
            raise WhichwordError(
                f'learning "sets" passed the limit of {MAX_TRAINING_SECONDS // 60} minutes; '
                "`whichword train` has none"
            )
        progress(stage, done)

    return report


def _cache_path(corpus: Sequence[Path], files: list[CorpusFile], sets: list[ConfusionSet]) -> Path:
    """Named first for the project, so that its earlier models can be found, then for the text."""
    inputs: list[object] = [_RECIPE, sets]
    for file in files:
        try:
            with file.path.open("rb") as stream:
                inputs += file.format, hashlib.file_digest(stream, "sha256").hexdigest()
        except OSError as error:
            raise unreadable(file.path, error) from error
    project = [sets, [os.path.realpath(path) for path in corpus]]
    return cache_directory() / f"{_digest(project)}-{_digest(inputs)}.wwm"


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:20]


def _read(path: Path) -> Model | None:
    try:
        model = read_model(path)
    except ModelError:
        return None
    with suppress(OSError):
        # The access time orders eviction, and many file systems do not keep it themselves.
        os.utime(path, ns=(time.time_ns(), path.stat().st_mtime_ns))
    return model


def _evict(current: Path) -> None:
    """Remove the same project's earlier models, and those that have gone unused the longest."""
    project = current.name.partition("-")[0]
    others = [path for path in cached_paths() if path != current]
    others.sort(key=lambda path: path.stat().st_atime_ns, reverse=True)
    for rank, path in enumerate(others, 1):
        if rank >= _MOST_CACHED or path.name.startswith(project):
            with suppress(OSError):
                path.unlink()
