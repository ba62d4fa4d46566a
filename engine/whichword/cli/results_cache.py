"""The results for texts that were checked before.

It holds no path and no readable text. An entry is filed under one hash of its key and masked with
another, and the key is a hash of the whole text: only who has that text can read the entry.
"""

import hashlib
import json
import os
import sys
import zlib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import astuple, replace
from functools import cache
from pathlib import Path
from typing import Any

from whichword.cli.located import Located, Reading
from whichword.findings import Evidence, Suggestion
from whichword.project.settings import Settings
from whichword.store.bundle import BUNDLED
from whichword.store.disk_cache import DiskCache
from whichword.store.files import stamp_of, user_cache_directory
from whichword.store.named import model_path
from whichword.store.opinions import is_downloaded
from whichword.store.pinned import pinned_model

_FORMAT_VERSION = 1
_MOST_BYTES = 50_000_000
_PACKAGE = Path(__file__).parents[1]
_TAG = 16


def cache_key(text: str, format: str, settings: Settings, with_evidence: bool) -> bytes | None:
    """None if the result depends on something that cannot be told from here."""
    if (checker := _checker_fingerprint(settings)) is None:
        return None
    hashed = hashlib.sha256(checker + f"{format}\0{with_evidence}\0".encode())
    hashed.update(text.encode(errors="surrogatepass"))
    return hashed.digest()


def recall(keys: Iterable[bytes]) -> dict[bytes, Reading]:
    names = {_name(key): key for key in keys}
    entries = {names[name]: entry for name, entry in _disk().recall(names).items()}
    return {key: reading for key, entry in entries.items() if (reading := _unsealed(key, entry))}


def remember(readings: Mapping[bytes, Reading]) -> None:
    _disk().remember({_name(key): _sealed(key, reading) for key, reading in readings.items()})


def _disk() -> DiskCache:
    return DiskCache(user_cache_directory() / f"results-{_FORMAT_VERSION}.sqlite", _MOST_BYTES)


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
    return hashlib.sha256(ascii((_release(), anywhere, trained, corpus)).encode()).digest()


@cache
def _release() -> str:
    """The code, the bundled models and the libraries' versions: a checkout changes unannounced."""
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


def _name(key: bytes) -> bytes:
    return hashlib.sha256(b"name" + key).digest()[:_TAG]


def _sealed(key: bytes, reading: Reading) -> bytes:
    plain = zlib.compress(json.dumps(reading, default=astuple).encode())
    tag = _tag(key, plain)
    return tag + _masked(plain, key + tag)


def _unsealed(key: bytes, entry: bytes) -> Reading | None:
    plain = _masked(entry[_TAG:], key + entry[:_TAG])
    if _tag(key, plain) != entry[:_TAG]:
        return None
    findings, *rest = json.loads(zlib.decompress(plain))
    return Reading([_located(fields) for fields in findings], *rest)


def _located(fields: list[Any]) -> Located:
    stored = dict(zip(Located._fields, fields, strict=True))
    return Located(*fields)._replace(
        suggestions=tuple(Suggestion(*suggestion) for suggestion in stored["suggestions"]),
        evidence=tuple(Evidence(*evidence) for evidence in stored["evidence"]),
        pair=tuple(stored["pair"]),
        nearby=tuple(stored["nearby"]),
    )


def _tag(key: bytes, plain: bytes) -> bytes:
    return hashlib.blake2b(plain, key=key, digest_size=_TAG).digest()


def _masked(data: bytes, seed: bytes) -> bytes:
    """Masking twice gives the data back."""
    mask = hashlib.shake_256(seed).digest(len(data))
    return (int.from_bytes(data) ^ int.from_bytes(mask)).to_bytes(len(data))
