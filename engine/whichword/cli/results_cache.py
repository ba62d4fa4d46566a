"""The results for texts that were checked before.

An entry holds excerpts of its text, so the file is for its owner alone. It holds no path.
"""

import hashlib
import json
import os
import sys
import zlib
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import astuple, replace
from functools import cache
from pathlib import Path
from typing import Any

from whichword.cli.inputs import Input
from whichword.cli.located import Located, Omission, Verdict
from whichword.findings import Evidence, Seen, Suggestion
from whichword.project.settings import Settings
from whichword.store.bundle import BUNDLED
from whichword.store.disk_cache import DiskCache
from whichword.store.files import stamp_of, user_cache_directory
from whichword.store.named import model_path
from whichword.store.opinions import is_downloaded
from whichword.store.pinned import pinned_model

_FORMAT_VERSION = 2
_MOST_BYTES = 50_000_000
_PACKAGE = Path(__file__).parents[1]


def cache_key(text: str, input: Input, with_evidence: bool) -> bytes | None:
    """None if the result depends on something that cannot be told from here."""
    if (checker := _checker_fingerprint(input.settings)) is None:
        return None
    scope = input.changed if input.settings.neural else None  # It reads only what has changed.
    hashed = hashlib.sha256(checker + f"{input.format}\0{with_evidence}\0{scope}\0".encode())
    hashed.update(text.encode(errors="surrogatepass"))
    return hashed.digest()


def recall(keys: Collection[bytes]) -> dict[bytes, Verdict]:
    return {key: _unpacked(entry) for key, entry in _disk().recall(keys).items()}


def remember(verdicts: Mapping[bytes, Verdict]) -> None:
    _disk().remember({key: _packed(verdict) for key, verdict in verdicts.items()})
    if verdicts:
        for version in range(1, _FORMAT_VERSION):
            with suppress(OSError):
                _disk(version).path.unlink()


def _disk(version: int = _FORMAT_VERSION) -> DiskCache:
    return DiskCache(user_cache_directory() / f"results-{version}.sqlite", _MOST_BYTES)


@cache
def _checker_fingerprint(settings: Settings) -> bytes | None:
    name = settings.neural_model
    if settings.neural and not (pinned_model(name) and is_downloaded(name)):
        return None
    trained = None if settings.model in BUNDLED else stamp_of(model_path(settings.model))
    corpus = None
    if settings.sets:
        from whichword.project.own_model import corpus_stamp

        corpus = corpus_stamp(settings.corpus)
    # Where the project lies changes no result, so a second checkout finds those of the first.
    anywhere = replace(settings, root=None, config=None, outer_excludes=())
    anywhere = replace(anywhere, exclude=(), include=(), words=(), fail_on=None)  # Applied later.
    return hashlib.sha256(ascii((_release(), anywhere, trained, corpus)).encode()).digest()


@cache
def _release() -> str:
    """A hash of the code, models and libraries, since a checkout changes with no new version."""
    hashed = hashlib.sha256(sys.version.encode())
    for folder, folders, names in os.walk(_PACKAGE):
        folders[:] = sorted(set(folders) - {"__pycache__"})
        for name in sorted(names):
            with suppress(OSError), Path(folder, name).open("rb") as file:
                if name.endswith(".gz"):  # It ends with a checksum of its content.
                    file.seek(-8, os.SEEK_END)
                hashed.update(file.read())
    for folder in sys.path:
        with suppress(OSError):
            installed = (name for name in os.listdir(folder) if name.endswith(".dist-info"))  # noqa: PTH208
            hashed.update(ascii(sorted(installed)).encode())
    return hashed.hexdigest()


def _packed(verdict: Verdict) -> bytes:
    return zlib.compress(json.dumps(verdict, default=astuple).encode())


def _unpacked(entry: bytes) -> Verdict:
    findings, words, omissions, damage = json.loads(zlib.decompress(entry))
    return Verdict(list(map(_located, findings)), words, [Omission(*o) for o in omissions], damage)


def _located(fields: list[Any]) -> Located:
    stored = dict(zip(Located._fields, fields, strict=True))
    return Located(*fields)._replace(
        suggestions=tuple(Suggestion(*suggestion) for suggestion in stored["suggestions"]),
        evidence=tuple(
            Evidence(description, favours, strength, Seen(*seen))
            for description, favours, strength, seen in stored["evidence"]
        ),
        pair=tuple(stored["pair"]),
        nearby=tuple(stored["nearby"]),
    )
