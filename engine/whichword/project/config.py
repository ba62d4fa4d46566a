"""Read and validate one layer of configuration: a file, an editor's settings, or flags."""

import difflib
import re
import tomllib
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from whichword.errors import WhichwordError
from whichword.formats import resolve_format
from whichword.models.base import SENSITIVITIES
from whichword.project.patterns import compile_patterns
from whichword.store.files import stamp_of, user_config_directory
from whichword.text.decoding import read_document

CONFIG_NAME = "whichword.toml"
CONFIG_VERSION = 1

OnError = Callable[["ConfigError"], None]


class ConfigError(WhichwordError):
    """A config file or a setting is wrong."""


def user_config_path() -> Path:
    return user_config_directory() / CONFIG_NAME


def find_config(folder: Path) -> Path | None:
    """The nearest `whichword.toml`, or `pyproject.toml` with a `[tool.whichword]`, going up."""
    for place in (folder, *folder.parents):
        if stamp_of(place / CONFIG_NAME):
            return place / CONFIG_NAME
        pyproject = place / "pyproject.toml"
        if (stamp := stamp_of(pyproject)) and _has_section(pyproject, stamp):
            return pyproject
    return None


def read_config(path: Path, on_error: OnError) -> dict[str, Any]:
    stamp = stamp_of(path)
    try:
        return validated(_read_table(path, stamp) if stamp else {}, str(path), on_error)
    except WhichwordError as error:
        on_error(ConfigError(str(error)))
        return {}


def validated(table: Mapping[str, Any], source: str, on_error: OnError) -> dict[str, Any]:
    """The valid entries; each of the others is reported."""
    values, errors = {}, []
    for key, value in table.items():
        try:
            if key not in _READERS:
                raise ConfigError(f"unknown key; {_nearest(key, _READERS)}")
            values[key] = _READERS[key](value)
        except WhichwordError as error:
            errors.append(f'"{key}": {error}')
    if errors:
        on_error(ConfigError(f"{source}: {'; '.join(errors)}"))
    return values


@lru_cache(maxsize=256)
def _has_section(pyproject: Path, stamp: object) -> bool:
    """A broken pyproject.toml is ours to report only if it was meant to configure us."""
    try:
        text = read_document(pyproject).text
    except WhichwordError:
        return False
    try:
        return "whichword" in text and "whichword" in tomllib.loads(text).get("tool", {})
    except (tomllib.TOMLDecodeError, RecursionError, TypeError):
        return "tool.whichword" in text


@lru_cache(maxsize=256)
def _read_table(path: Path, stamp: object) -> Mapping[str, Any]:
    try:
        table = tomllib.loads(re.sub(r"\r\n?", "\n", read_document(path).text))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise ConfigError(f"{path}: not valid TOML: {error}") from None
    if path.name != CONFIG_NAME:
        table = table.get("tool", {}).get("whichword", {})
    if not isinstance(table, dict):
        raise ConfigError(f'{path}: "tool.whichword" must be a table')
    return table


def _nearest(given: object, valid: Iterable[str]) -> str:
    return f'did you mean "{difflib.get_close_matches(str(given), valid, 1, 0)[0]}"?'


def _version(value: object) -> int:
    if type(value) is not int or not 1 <= value <= CONFIG_VERSION:
        raise ConfigError(f"this whichword reads version {CONFIG_VERSION}, not {value!r}; upgrade")
    return value


def _sensitivity(value: object) -> object:
    if value not in SENSITIVITIES:
        choices = ", ".join(SENSITIVITIES)
        raise ConfigError(f"{value!r} is not one of {choices}; {_nearest(value, SENSITIVITIES)}")
    return value


def _switch(value: object) -> bool:
    if not isinstance(value, bool):
        raise ConfigError(f"must be true or false, not {value!r}")
    return value


def _string(value: object) -> str:
    if not isinstance(value, str) or not value.strip() or "\0" in value:
        raise ConfigError(f"expected a name in quotes, not {value!r}")
    return value


def _strings(value: object) -> tuple[str, ...]:
    if not isinstance(value, list | tuple):
        raise ConfigError(f'must be a list of strings, such as ["one", "two"], not {value!r}')
    return tuple(map(_string, value))


def _sets(value: object) -> tuple[tuple[str, ...], ...]:
    if not isinstance(value, list | tuple) or not all(
        isinstance(words, list | tuple) and len(words) > 1 for words in value
    ):
        raise ConfigError(
            f'must be lists of two or more words, such as [["form", "from"]], not {value!r}'
        )
    return tuple(map(_strings, value))


def _patterns(value: object) -> tuple[str, ...]:
    compile_patterns(patterns := _strings(value))
    return patterns


def _formats(value: object) -> tuple[tuple[str, str], ...]:
    if not isinstance(value, Mapping):
        raise ConfigError(f'must be a table, such as {{ "*.txt" = "markdown" }}, not {value!r}')
    patterns = _patterns(list(value))
    return tuple((pattern, resolve_format(_string(value[pattern]))) for pattern in patterns)


_READERS: dict[str, Callable[[object], object]] = {
    "version": _version,
    "sensitivity": _sensitivity,
    "model": _string,
    "exclude": _patterns,
    "ignore-words": _strings,
    "ignore-pairs": _sets,
    "formats": _formats,
    "corpus": _strings,
    "sets": _sets,
    "neural": _switch,
    "neural-model": _string,
}
