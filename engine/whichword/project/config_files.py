"""Find config files, and read their TOML within limits."""

import math
import os
import re
import tomllib
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any

from whichword.errors import WhichwordError
from whichword.store.files import absolute, read_regular, stamp_of, user_config_directory
from whichword.text.decoding import MAX_DOCUMENT_BYTES, decode

CONFIG_NAME = "whichword.toml"
PYPROJECT_NAME = "pyproject.toml"
MAX_CONFIG_BYTES = 1_000_000

# The memory that tomllib takes grows with the square of the number of a key's parts.
_DEEP_KEY = re.compile(
    r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){32}""", re.ASCII
)
_OUR_KEY = re.compile(r"tool(?:\.whichword(?![\w-])|=.*whichword)")


class ConfigError(WhichwordError):
    """A config file or a setting is wrong."""


def user_config_path() -> Path:
    return user_config_directory() / CONFIG_NAME


def configs_above(folder: Path) -> Iterator[Path]:
    """Each `whichword.toml`, or `pyproject.toml` with a `[tool.whichword]`, nearest first."""
    for place in (folder, *folder.parents):
        if os.path.lexists(config := place / CONFIG_NAME):
            if config != absolute(user_config_path()):
                yield config
        elif (stamp := stamp_of(config := place / PYPROJECT_NAME)) and _is_ours(config, stamp):
            yield config


def read_table(path: Path) -> dict[str, Any]:
    text = decode(read_regular(path, MAX_CONFIG_BYTES), str(path)).text
    return our_table(parse_toml(text, path), path)


def parse_toml(text: str, path: Path) -> dict[str, Any]:
    if _DEEP_KEY.search(text):
        raise ConfigError(f"{path}: a dotted key passes the limit of 32 parts")
    try:
        return tomllib.loads(re.sub(r"\r\n?", "\n", text), parse_float=_number)
    except RecursionError:
        raise ConfigError(f"{path}: not valid TOML: nested too deeply") from None
    except ValueError as error:
        raise ConfigError(f"{path}: not valid TOML: {str(error)[:200]}") from None


def our_table(document: dict[str, Any], path: Path) -> dict[str, Any]:
    if path.name == CONFIG_NAME:
        return document
    if not isinstance(tool := document.get("tool", {}), dict):
        raise ConfigError(f'{path}: "tool" must be a table, as in [tool.whichword]')
    if not isinstance(table := tool.get("whichword", {}), dict):
        raise ConfigError(f'{path}: "tool.whichword" must be a table')
    return table


def _number(text: str) -> float:
    """Always the same NaN, so that two readings of a file are equal."""
    return math.nan if "nan" in text else float(text)


@lru_cache(maxsize=1024)
def _is_ours(pyproject: Path, stamp: object) -> bool:
    """Whether it configures whichword. A broken one counts, and so is reported, if it seems to."""
    try:
        data = read_regular(pyproject, MAX_DOCUMENT_BYTES)
    except WhichwordError:
        return os.access(pyproject, os.R_OK) and not pyproject.is_dir()
    try:
        text = decode(data, str(pyproject)).text
    except WhichwordError:
        text = data.decode("latin-1").replace("\0", "")
    if "whichword" not in text:
        return False
    try:
        if len(data) <= MAX_CONFIG_BYTES:
            tool = parse_toml(text, pyproject).get("tool", {})
            if isinstance(tool, dict) or not tool:
                return isinstance(tool, dict) and "whichword" in tool
    except ConfigError:
        pass
    return _seems_ours(text)


def _seems_ours(broken: str) -> bool:
    under_tool = False
    for match in re.finditer(r"[^\r\n]+", broken):
        line = re.sub(r"""[\s"']""", "", match[0][:1000]).partition("#")[0]
        if line.startswith("["):
            under_tool = line.strip("[]") == "tool"
        if _OUR_KEY.search(f"tool.{line}" if under_tool else line):
            return True
    return False
