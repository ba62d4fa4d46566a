"""Models by name: the bundled ones, and those that the user trained."""

import re
from functools import cache, lru_cache
from pathlib import Path

from whichword.errors import ModelError
from whichword.models.base import Model
from whichword.models.file import parse, serialise
from whichword.models.registry import model_from
from whichword.store.bundle import BUNDLED, open_bundled
from whichword.store.files import replacing, stamp_of, user_data_directory

_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,63}")


def load_model(name: str) -> Model:
    """One copy of a model serves every checker, until its file changes."""
    if name in BUNDLED:
        return _bundled_model(name)
    path = _existing_path(name)
    return _trained_model(path, stamp_of(path))


def save_model(name: str, model: Model) -> Path:
    path = model_path(name)
    write_model(path, model)
    return path


def remove_model(name: str) -> None:
    path = _existing_path(name)
    try:
        path.unlink()
    except OSError as error:
        raise ModelError(f"{path}: {error.strerror}") from error


def trained_names() -> list[str]:
    return sorted(path.stem for path in store_directory().glob("*.wwm"))


def store_directory() -> Path:
    return user_data_directory() / "models"


def model_path(name: str) -> Path:
    """Where the user's model of this name is kept, which is always inside the store."""
    if name in BUNDLED:
        raise ModelError(f"{name!r} is a bundled model, which cannot be replaced or removed")
    if not _NAME.fullmatch(name):
        raise ModelError(
            f"{name!r} is not a model name: use up to 64 letters, digits, '.', '-' and '_', "
            "starting with a letter or digit"
        )
    return store_directory() / f"{name}.wwm"


def read_model(path: Path) -> Model:
    """Read, and not mapped: Windows could not replace or remove a file that a server had mapped."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise ModelError(f"{path}: {error.strerror}") from error
    if not data:
        raise ModelError(f"{path}: the model file is empty; train it again")
    return model_from(parse(data, str(path)), str(path))


def write_model(path: Path, model: Model) -> None:
    try:
        with replacing(path) as stream:
            stream.write(serialise(model.to_file()))
    except OSError as error:
        raise ModelError(f"{path}: cannot save the model: {error.strerror}") from error


@cache
def _bundled_model(name: str) -> Model:
    return model_from(open_bundled(name), name)


@lru_cache(maxsize=8)
def _trained_model(path: Path, stamp: object) -> Model:
    return read_model(path)


def _existing_path(name: str) -> Path:
    path = model_path(name)
    if not path.is_file():
        known = ", ".join([*BUNDLED, *trained_names()])
        raise ModelError(f"there is no model named {name!r}; the models are: {known}")
    return path
