"""Add to the lists of words in a config file, or take from them, and keep its layout."""

import json
import os
import secrets
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from whichword.project.config import CONFIG_VERSION, validated
from whichword.project.config_files import (
    CONFIG_NAME,
    MAX_CONFIG_BYTES,
    ConfigError,
    our_table,
    parse_toml,
    user_config_path,
)
from whichword.project.ignores.locking import locked
from whichword.project.ignores.toml_lists import with_entry, without_entries
from whichword.project.settings import Settings
from whichword.store.files import read_regular, replacing
from whichword.text.decoding import decode
from whichword.text.words import fold

WordOrPair = str | list[str]


def ignore_in_project(settings: Settings, word: str) -> Path:
    """Add the word to the project's config, which is created if need be. Returns the file."""
    return edit_list(_project_config(settings), "ignore-words", fold(word), keep=True)


def add_project_word(settings: Settings, word: str) -> Path:
    """Add to the project's `words`, which are never typos. Returns the config."""
    return edit_list(_project_config(settings), "words", fold(word), keep=True)


def ignore_for_user(word: str) -> Path:
    return edit_list(user_config_path(), "ignore-words", fold(word), keep=True)


def ignore_pair_in_project(settings: Settings, pair: Sequence[str]) -> Path:
    return edit_list(_project_config(settings), "ignore-pairs", [*map(fold, pair)], keep=True)


def ignore_pair_for_user(pair: Sequence[str]) -> Path:
    return edit_list(user_config_path(), "ignore-pairs", [*map(fold, pair)], keep=True)


def project_config_path(settings: Settings) -> Path | None:
    """The config that the project has, or would be given."""
    return settings.config or (settings.root / CONFIG_NAME if settings.root else None)


def edit_list(config: Path, key: str, entry: WordOrPair, *, keep: bool) -> Path:
    """See that the list holds the entry, or that it does not. Nothing else changes its meaning."""
    with locked(config):
        fresh = f"version = {CONFIG_VERSION}\n".encode()
        data = read_regular(config, MAX_CONFIG_BYTES) if os.path.exists(config) else fresh  # noqa: PTH110
        saved = decode(data, str(config))
        meaning = parse_toml(saved.text, config)
        entries = our_table(meaning, config).get(key, [])
        validated({key: entries}, str(config), _raise)
        places = [n for n, other in enumerate(entries) if _folded(other) == _folded(entry)]
        if bool(places) == keep:
            return config
        others = [other for other in entries if _folded(other) != _folded(entry)]
        entries = [*others, entry] if keep else others
        validated({key: entries}, str(config), _raise)
        our_table(meaning, config)[key] = entries

        text = _edited(saved.text, config, key, entry, places)
        if saved.text.count("\r\n") == saved.text.count("\n") > 0:
            text = text.replace("\r\n", "\n").replace("\n", "\r\n")
        if not _means(text, config, meaning):
            raise ConfigError(f'{config}: cannot change "{key}" as it is laid out; edit it by hand')
        if len(data := saved.encode(text)) > MAX_CONFIG_BYTES:
            raise ConfigError(f"{config}: would pass the limit of {MAX_CONFIG_BYTES // 10**6} MB")
        with replacing(config) as stream:
            stream.write(data)
    return config


def _edited(text: str, config: Path, key: str, entry: WordOrPair, places: list[int]) -> str:
    """Without the entries at `places`; if there are none, with `entry`."""
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    try:
        document: Any = tomlkit.parse(text)
        table = document if config.name == CONFIG_NAME else document["tool"]["whichword"]
        source = table[key].as_string() if key in table else "[]"
        stand_in = table[key] = secrets.token_hex()
        added = json.dumps(entry, ensure_ascii=False)
        edited = without_entries(source, places) if places else with_entry(source, added)
        return tomlkit.dumps(document).replace(f'"{stand_in}"', edited)
    except (AttributeError, LookupError, RecursionError, TOMLKitError, TypeError, ValueError):
        return text


def _means(text: str, config: Path, meaning: dict[str, Any]) -> bool:
    try:
        return parse_toml(text, config) == meaning
    except (ConfigError, RecursionError):
        return False


def _folded(entry: WordOrPair) -> object:
    return fold(entry) if isinstance(entry, str) else set(map(fold, entry))


def _project_config(settings: Settings) -> Path:
    if not (config := project_config_path(settings)):
        raise ConfigError("this document is in no project: open its folder, or add a config file")
    return config


def _raise(error: ConfigError) -> None:
    raise error
