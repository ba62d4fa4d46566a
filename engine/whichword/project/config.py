"""Read and validate one layer of configuration: a file, an editor's settings, or flags."""

import difflib
import os
import reprlib
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal, get_args

from whichword.errors import WhichwordError
from whichword.formats import check_patterns, stated_format
from whichword.kinds import KINDS
from whichword.models.base import SENSITIVITIES
from whichword.project import patterns
from whichword.project.config_files import ConfigError, read_table, user_config_path
from whichword.store.files import stamp_of

__all__ = [
    "CONFIG_VERSION",
    "FAIL_ON",
    "FailOn",
    "OnError",
    "read_config",
    "user_config_path",
    "validated",
]

CONFIG_VERSION = 1
MAX_ENTRIES = 50_000
MAX_ENTRY_LENGTH = 4096
MAX_FORMATS = 500
MAX_EXPRESSIONS = 500
_MOST_ERRORS = 10

OnError = Callable[[ConfigError], None]
FailOn = Literal["any", "confident", "none"]
FAIL_ON: tuple[FailOn, ...] = get_args(FailOn)


def read_config(path: Path, on_error: OnError) -> dict[str, Any]:
    if not os.path.lexists(path):
        return {}
    values, errors = _read_config(path, stamp_of(path))
    for error in errors:
        on_error(ConfigError(error))
    return dict(values)


def validated(table: Mapping[str, Any], source: str, on_error: OnError) -> dict[str, Any]:
    """The valid entries; the others are reported."""
    values, errors = {}, list[str]()
    for key, value in table.items():
        try:
            if key in _READERS:
                values[key] = _READERS[key](value)
            elif len(errors) < _MOST_ERRORS:
                raise ConfigError(f"unknown key; {_nearest(key, _READERS)}")
        except WhichwordError as error:
            errors.append(f'"{_shown(str(key))[1:-1]}": {error}')
    if errors:
        on_error(ConfigError(f"{source}: {'; '.join(errors)}"))
    return values


@lru_cache(maxsize=64)
def _read_config(path: Path, stamp: object) -> tuple[dict[str, Any], list[str]]:
    errors: list[str] = []
    try:
        return validated(read_table(path), str(path), lambda e: errors.append(str(e))), errors
    except WhichwordError as error:
        return {}, [str(error)]


def _shown(value: object) -> str:
    try:
        return reprlib.repr(value)[:200]
    except ValueError:
        return "so large a number"


def _nearest(given: object, valid: Iterable[str]) -> str:
    return f'did you mean "{difflib.get_close_matches(_shown(given), valid, 1, 0)[0]}"?'


def _version(value: object) -> int:
    if type(value) is not int or value < 1:
        raise ConfigError(f"must be a number, such as {CONFIG_VERSION}, not {_shown(value)}")
    if value > CONFIG_VERSION:
        given = _shown(value)
        raise ConfigError(f"this whichword reads version {CONFIG_VERSION}, not {given}; upgrade")
    return value


def _one_of(choices: tuple[str, ...], value: object) -> object:
    if value not in choices:
        listed = ", ".join(choices)
        raise ConfigError(f"{_shown(value)} is not one of {listed}; {_nearest(value, choices)}")
    return value


def _switch(value: object) -> bool:
    if not isinstance(value, bool):
        raise ConfigError(f"must be true or false, not {_shown(value)}")
    return value


def _string(value: object) -> str:
    if not isinstance(value, str) or not value.strip() or "\0" in value:
        raise ConfigError(f"expected a name in quotes, not {_shown(value)}")
    if len(value) > MAX_ENTRY_LENGTH:
        raise ConfigError(f"an entry passes the limit of {MAX_ENTRY_LENGTH:,} characters")
    return value


def _strings(value: object) -> tuple[str, ...]:
    if not isinstance(value, list | tuple):
        given = _shown(value)
        raise ConfigError(f'must be a list of strings, such as ["one", "two"], not {given}')
    _require_at_most(MAX_ENTRIES, len(value))
    return tuple(map(_string, value))


def _sets(value: object) -> tuple[tuple[str, ...], ...]:
    if not isinstance(value, list | tuple) or not all(
        isinstance(words, list | tuple) and len(words) > 1 for words in value
    ):
        raise ConfigError(
            f'must be lists of two or more words, such as [["form", "from"]], not {_shown(value)}'
        )
    _require_at_most(MAX_ENTRIES, sum(map(len, value)))
    return tuple(map(_strings, value))


def _patterns(value: object) -> tuple[str, ...]:
    patterns.validate(lines := _strings(value))
    return lines


def _expressions(value: object) -> tuple[str, ...]:
    _require_at_most(MAX_EXPRESSIONS, len(expressions := _strings(value)))
    try:
        return check_patterns(expressions)
    except WhichwordError as error:
        raise ConfigError(str(error).removeprefix("ignore-patterns: ")) from None


def _formats(value: object) -> tuple[tuple[str, str], ...]:
    if not isinstance(value, Mapping):
        given = _shown(value)
        raise ConfigError(f'must be a table, such as {{ "*.txt" = "markdown" }}, not {given}')
    _require_at_most(MAX_FORMATS, len(value))
    return tuple((line, stated_format(_string(value[line]))) for line in _patterns(list(value)))


def _require_at_most(limit: int, count: int) -> None:
    if count > limit:
        raise ConfigError(f"{count:,} entries pass the limit of {limit:,}")


_READERS: dict[str, Callable[[object], object]] = {
    "version": _version,
    "sensitivity": lambda value: _one_of(SENSITIVITIES, value),
    "model": _string,
    "exclude": _patterns,
    "include": _patterns,
    "strings": _switch,
    "words": _strings,
    "ignore-words": _strings,
    "ignore-patterns": _expressions,
    "ignore-pairs": _sets,
    "ignore-kinds": lambda value: tuple(_one_of(tuple(KINDS), kind) for kind in _strings(value)),
    "formats": _formats,
    "corpus": _strings,
    "sets": _sets,
    "neural": _switch,
    "neural-model": _string,
    "require-neural": _switch,
    "fail-on": lambda value: _one_of(FAIL_ON, value),
    "trusted-folders": _strings,
}
