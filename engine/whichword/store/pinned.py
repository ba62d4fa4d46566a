"""The language models that whichword runs itself, each at one revision, and where they are kept.

That is the Hugging Face cache, which other programs share.
"""

import hashlib
import os
import shutil
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from whichword.errors import WhichwordError
from whichword.store.disk_cache import DiskCache
from whichword.store.files import stamp_of, user_cache_directory

_MOST_LINKS = 8


class PinnedFile(NamedTuple):
    name: str
    size: int
    sha256: str


class PinnedModel(NamedTuple):
    name: str
    revision: str
    files: tuple[PinnedFile, ...]

    @property
    def short_name(self) -> str:
        return self.name.rpartition("/")[2]

    def folder(self) -> Path:
        usual, other = self.possible_folders()
        return other if self.is_whole_in(other) else usual

    def is_whole_in(self, folder: Path) -> bool:
        return all(_is_whole(folder, file) for file in self.files)

    def possible_folders(self) -> list[Path]:
        """The hub knows a model by its short name too, and caches the two apart."""
        from huggingface_hub.constants import HF_HUB_CACHE

        return [
            Path(HF_HUB_CACHE, f"models--{name.replace('/', '--')}", "snapshots", self.revision)
            for name in (self.name, self.short_name)
        ]

    def missing_files(self) -> list[PinnedFile]:
        """Damaged ones too. A file is read whole for its checksum once after each change."""
        folder = self.folder()
        return [file for file in self.files if not _is_whole(folder, file)]

    def damaged_files(self) -> list[Path]:
        paths = (self.folder() / file.name for file in self.missing_files())
        return [path for path in paths if size_of(path)]

    def bytes_on_disk(self) -> int:
        """Those that need not be downloaded again."""
        folder = self.folder()
        return sum(
            file.size if _is_whole(folder, file) else size_of(partial_path(folder, file))
            for file in self.files
        )

    def bytes_to_download(self) -> int:
        return max(0, sum(file.size for file in self.files) - self.bytes_on_disk())


_TOKENISER = PinnedFile(
    "tokenizer.json", 1_355_863, "847bbeab6174d66a88898f729d52fa8d355fafe1bea101cf960dd404581df70e"
)
ROBERTA = PinnedModel(
    "FacebookAI/roberta-base",
    "e2da8e2f811d1448a5b465c236feacd80ffbac7b",
    (
        PinnedFile(
            "config.json", 481, "ef0185e2aae6e06c5f105a285006952c340e20c7dbf43c86ec82601b13fc45e9"
        ),
        _TOKENISER,
        PinnedFile(
            "model.safetensors",
            498_818_054,
            "5bde1d28afb363d0103324efeb5afc8b2b397fe5e04beabb9b1ef355255ade81",
        ),
    ),
)
DISTILROBERTA = PinnedModel(
    "distilbert/distilroberta-base",
    "fb53ab8802853c8e4fbdbcd0529f21fc6f459b2b",
    (
        PinnedFile(
            "config.json", 480, "c89c71e1352d0d95f0cc3da0b4d1d22b64c2be0bbdaa36cd9be451d6c781b4fa"
        ),
        _TOKENISER,
        PinnedFile(
            "model.safetensors",
            331_055_963,
            "2b11ca9cf3d2cbb44cc1a93ad96aedc2894231ae6e33e2d2268c3d7b1ff97663",
        ),
    ),
)
PINNED_MODELS = [ROBERTA, DISTILROBERTA]


def pinned_model(name: str) -> PinnedModel | None:
    return next((m for m in PINNED_MODELS if name in (m.name, m.short_name)), None)


def remove_download(model: PinnedModel) -> bool:
    """Only the files that whichword reads: other programs may need the rest. False if none."""
    found = False
    try:
        for folder in model.possible_folders():
            for file in model.files:
                for path in folder / file.name, partial_path(folder, file):
                    found |= os.path.lexists(path)
                    remove_with_blobs(path, cache=folder.parents[2])
            _remove_if_empty(folder)
    except OSError as error:
        raise WhichwordError(f"{error.filename}: {error.strerror}") from error
    return found


def remove_with_blobs(path: Path, cache: Path) -> None:
    """A file of a snapshot links to a blob, which may link on to one that models share."""
    cache = Path(os.path.realpath(cache))
    for _ in range(_MOST_LINKS):
        blob = _link_target(path)
        path.unlink(missing_ok=True)
        path.with_name(f"{path.name}.refs").unlink(missing_ok=True)
        if not blob or not blob.is_relative_to(cache):
            return
        if blob in map(_link_target, [*cache.glob("*/blobs/*"), *cache.glob("*/snapshots/**/*")]):
            return
        path = blob


def _link_target(path: Path) -> Path | None:
    if not path.is_symlink():
        return None
    target = path.parent / path.readlink()
    return Path(os.path.realpath(target.parent), target.name)


def _remove_if_empty(snapshot: Path) -> None:
    """The hub takes a ref to a snapshot that is gone for a corrupt cache."""
    repository = snapshot.parents[1]
    with suppress(OSError):
        snapshot.rmdir()
    if snapshot.exists():
        return
    for ref in list(repository.glob("refs/**/*")):
        if ref.is_file() and ref.read_bytes().strip() == snapshot.name.encode():
            ref.unlink()
    if not any(repository.glob("snapshots/*")) and not any(repository.glob("blobs/*")):
        shutil.rmtree(repository, ignore_errors=True)


def partial_path(folder: Path, file: PinnedFile) -> Path:
    return folder.parents[1] / "blobs" / f"{file.sha256[:16]}.whichword.incomplete"


def _is_whole(folder: Path, file: PinnedFile) -> bool:
    path = folder / file.name
    return size_of(path) == file.size and _checksum(path, stamp_of(path)) == file.sha256


@lru_cache(maxsize=32)
def _checksum(path: Path, stamp: object) -> str:
    known = DiskCache(user_cache_directory() / "checksums-1.sqlite", 100_000)
    key = ascii((os.path.realpath(path), stamp)).encode()
    if recalled := known.recall([key]):
        return recalled[key].decode()
    try:
        with path.open("rb") as stream:
            checksum = hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError:
        return ""
    known.remember({key: checksum.encode()})
    return checksum


def size_of(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0
