"""Remember the words and the single occurrences that a writer does not want flagged."""

import hashlib
import json
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.findings import Finding
from whichword.project.config import CONFIG_NAME, CONFIG_VERSION, ConfigError, user_config_path
from whichword.project.settings import Settings
from whichword.store.files import absolute, replacing, stamp_of, user_data_directory
from whichword.text.decoding import decode, read_document
from whichword.text.words import fold

OCCURRENCES_NAME = ".whichword-ignored.json"
OCCURRENCES_VERSION = 1
_LOCK_SECONDS = 20

Nearby = tuple[str, str, str]


def ignore_in_project(settings: Settings, word: str) -> Path:
    """Add the word to the project's config, which is created if need be. Returns the file."""
    if settings.root is None:
        raise ConfigError("this document is in no project: open its folder, or add a config file")
    return _add_word(settings.config or settings.root / CONFIG_NAME, word)


def ignore_for_user(word: str) -> Path:
    return _add_word(user_config_path(), word)


def ignore_occurrence(settings: Settings, path: Path, finding: Finding) -> Path:
    """Kept beside the project's config, to be shared; without one, in the user's data."""
    store, name = _stores(settings, path)[-1]
    with _locked(store):
        known = dict(_read_occurrences(store, stamp_of(store)))
        known[name] = known.get(name, frozenset()) | {finding.nearby}
        entries = [
            {"path": path, "before": before, "word": word, "after": after}
            for path in sorted(known)
            for before, word, after in sorted(known[path])
        ]
        content = {"version": OCCURRENCES_VERSION, "occurrences": entries}
        with replacing(store) as stream:
            stream.write(f"{json.dumps(content, indent=2)}\n".encode())
    return store


def ignored_occurrences(settings: Settings, path: Path) -> frozenset[Nearby]:
    return frozenset[Nearby]().union(
        *(
            _read_occurrences(store, stamp_of(store)).get(name, ())
            for store, name in _stores(settings, path)
        )
    )


def _stores(settings: Settings, path: Path) -> list[tuple[Path, str]]:
    """Each list that may speak of the file, with the name that the file has there."""
    path = absolute(path)
    stores = [(user_data_directory() / "ignored.json", path.as_posix())]
    if settings.config and path.is_relative_to(root := settings.config.parent):
        stores.append((root / OCCURRENCES_NAME, path.relative_to(root).as_posix()))
    return stores


@lru_cache(maxsize=64)
def _read_occurrences(store: Path, stamp: object) -> dict[str, frozenset[Nearby]]:
    if stamp is None:
        return {}
    known: dict[str, set[Nearby]] = {}
    try:
        content = json.loads(read_document(store).text)
        if content["version"] > OCCURRENCES_VERSION:
            raise ConfigError(f"{store}: written by a newer whichword; upgrade to read it")
        for entry in content["occurrences"]:
            nearby = str(entry["before"]), str(entry["word"]), str(entry["after"])
            known.setdefault(str(entry["path"]), set()).add(nearby)
    except (KeyError, RecursionError, TypeError, ValueError) as error:
        cause = f"no {error}" if isinstance(error, KeyError) else error
        raise ConfigError(f"{store}: the ignore list is damaged ({cause}); mend it") from None
    return {name: frozenset(found) for name, found in known.items()}


def _add_word(config: Path, word: str) -> Path:
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    with _locked(config):
        fresh = f"version = {CONFIG_VERSION}\n".encode()
        saved = read_document(config) if config.exists() else decode(fresh, str(config))
        try:
            document = tomlkit.parse(saved.text)
            table = document if config.name == CONFIG_NAME else document["tool"]["whichword"]
            words = table.setdefault("ignore-words", [])
            if fold(word) in map(fold, words):
                return config
            words.append(fold(word))
        except (AttributeError, KeyError, TOMLKitError, TypeError) as error:
            raise ConfigError(f'{config}: cannot add to "ignore-words": {error}') from None
        text = tomlkit.dumps(document)
        if saved.text.count("\r\n") == saved.text.count("\n") > 0:
            text = text.replace("\r\n", "\n").replace("\n", "\r\n")
        with replacing(config) as stream:
            stream.write(saved.encode(text))
    return config


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    """So that two editors that add at once keep both. The lock file stays out of the project."""
    from filelock import FileLock

    name = f"whichword-{hashlib.sha256(os.fsencode(os.path.realpath(path))).hexdigest()[:16]}.lock"
    folder = user_data_directory() / "locks"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        folder = Path(tempfile.gettempdir())
    try:
        with FileLock(folder / name, timeout=_LOCK_SECONDS):
            yield
    except OSError as error:
        raise WhichwordError(f"{path}: cannot be written: {error.strerror or error}") from None
