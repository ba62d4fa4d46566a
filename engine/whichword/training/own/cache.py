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
from whichword.store.files import user_data_directory
from whichword.store.named import read_model, write_model
from whichword.store.progress import Progress, no_progress
from whichword.training.corpus_files import corpus_files, unreadable
from whichword.training.sets import ConfusionSet, confusion_set, distinct

# Raise it whenever the same corpus and sets would now give another model.
_RECIPE = 1
_MOST_CACHED = 20


def cached_own_model(corpus: Sequence[Path], sets: Sequence[Sequence[str]]) -> Model | None:
    """The model for the corpus as it is now, if it has been trained. Never trains."""
    try:
        return _read(_cache_path(corpus, _confusion_sets(sets)))
    except WhichwordError:
        return None


def own_model(
    corpus: Sequence[Path], sets: Sequence[Sequence[str]], progress: Progress = no_progress
) -> Model:
    """Two processes may train at once: they get the same model, and each saves it atomically."""
    confusions, stamp = _confusion_sets(sets), corpus_stamp(corpus)
    path = _cache_path(corpus, confusions)
    if cached := _read(path):
        return cached
    from whichword.training.own.lesson import teach  # Slow to import, and mostly not needed.

    model = teach(corpus, confusions, progress=progress).model
    # If the corpus changed meanwhile, the model is not the one that the hash names.
    if corpus_stamp(corpus) == stamp:
        with suppress(ModelError, OSError):  # A read-only home only costs training again.
            write_model(path, model)
            _evict(path)
    return model


def corpus_stamp(corpus: Sequence[Path]) -> Hashable:
    """Changes when a file of the corpus is written, added or removed. It never raises."""
    try:
        stats = {file.path: file.path.stat() for file in corpus_files(corpus)}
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
    return distinct(map(confusion_set, sets))


def _cache_path(corpus: Sequence[Path], sets: list[ConfusionSet]) -> Path:
    """Named first for the project, so that its earlier models can be found, then for the text."""
    inputs: list[object] = [_RECIPE, sets]
    for file in corpus_files(corpus):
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
            path.unlink(missing_ok=True)
