"""The language models that whichword runs itself, each at one revision, and where they are kept.

That is the Hugging Face cache, which other programs share.
"""

import os
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from whichword.errors import WhichwordError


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
        """The hub knows a model by its short name too, and caches the two apart."""
        from huggingface_hub.constants import HF_HUB_CACHE

        usual, other = (
            Path(HF_HUB_CACHE, f"models--{name.replace('/', '--')}", "snapshots", self.revision)
            for name in (self.name, self.short_name)
        )
        return other if all(_is_whole(other, file) for file in self.files) else usual

    def missing_files(self) -> list[PinnedFile]:
        folder = self.folder()
        return [file for file in self.files if not _is_whole(folder, file)]

    def bytes_on_disk(self) -> int:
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


def remove_download(model: PinnedModel) -> None:
    """Only the files that whichword reads: the folder may hold others, of other programs."""
    folder = model.folder()
    try:
        for file in model.files:
            path = folder / file.name
            blob = Path(os.path.realpath(path))
            if blob.parent == Path(os.path.realpath(folder.parents[1] / "blobs")):
                blob.unlink(missing_ok=True)
            path.unlink(missing_ok=True)
            partial_path(folder, file).unlink(missing_ok=True)
    except OSError as error:
        raise WhichwordError(f"{error.filename}: {error.strerror}") from error
    with suppress(OSError):
        folder.rmdir()


def partial_path(folder: Path, file: PinnedFile) -> Path:
    return folder.parents[1] / "blobs" / f"{file.sha256[:16]}.whichword.incomplete"


def _is_whole(folder: Path, file: PinnedFile) -> bool:
    return size_of(folder / file.name) == file.size


def size_of(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0
