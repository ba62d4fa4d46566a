"""Jupyter notebooks: Markdown cells and the comments of code cells, never outputs."""

import json
import re
from collections.abc import Iterator
from typing import Any

from whichword.errors import WhichwordError
from whichword.formats.damage import DamagedError, damaged
from whichword.formats.names import is_language, resolve_format
from whichword.formats.scanning.decoded import Decoded
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.source import Source
from whichword.formats.scans import read_as
from whichword.formats.structured.json_tree import Value

_CELL_MAGIC = re.compile(r"\s*+%%(\w++)")
# These leave the cell in the notebook's language. Others name a language, or take data.
_PLAIN_MAGICS = frozenset({"time", "timeit", "capture", "prun", "debug", "px"})
_MAGIC_FORMATS = {"markdown": "markdown", "html": "html", "HTML": "html", "latex": "latex"}
_KERNELS = {
    **dict.fromkeys(("python", "ipython", "pyspark", "synapse_pyspark", "micropython"), "python"),
    **{"ir": "r", "sparkr": "r", "spark": "scala", "sparksql": "sql", "xcpp": "cpp"},
    **{"node": "javascript", "deno": "typescript", "wolfram language": "mathematica"},
}
_UNKNOWN = "?"
# IPython gives these to a shell, for which `#` may be part of a word.
_SHELL_LINE = re.compile(
    r"(?m)^[ \t]*+(?:\w++[ ]*+=[ ]*+)?(?:!(?!=)|%(?!%|time)(?=\w))(?:[^\n\\]|\\[ ]?\n?)*+"
)


def scan(source: Source, draft: Draft, start: int, state: None) -> Iterator[tuple[int, None]]:
    text = source.text
    if not text.isspace():
        notebook = _parsed(text)
        language = (
            _at(notebook, "metadata", "language_info", "name")
            or _at(notebook, "metadata", "kernelspec", "language")
            or "python"
        )
        escape = _as_ascii if text.isascii() else _as_unicode
        is_first_unknown = True
        for cell, written in _cells(notebook, Value(text, text.index("{"), len(text))):
            decoded = Decoded(draft, escape)
            written.decode_into(decoded)
            format = _format_of(cell, decoded.text, str(language))
            if format == _UNKNOWN and is_first_unknown:
                is_first_unknown = False
                draft.unread(written.start, "code cells in a language that is not known")
            elif format and format != _UNKNOWN:
                code = _SHELL_LINE.sub(_spaces_for, decoded.text) if format == "python" else None
                read_as(format, decoded, code, strings=source.strings)
    yield len(text), None


def _parsed(text: str) -> Any:
    try:
        notebook = json.loads(text)
    except json.JSONDecodeError as error:
        cause = f"not valid JSON ({error.msg.removesuffix(' at').removesuffix(' starting')})"
        if text.startswith(("<<<<<<<", "======="), error.pos):
            cause = "a merge conflict is unresolved"
        raise damaged("notebook", text, error.pos, cause) from None
    except (RecursionError, ValueError):
        raise WhichwordError("the notebook's JSON is too deep or has too long a number") from None
    if not any(isinstance(_at(notebook, key), list) for key in ("cells", "worksheets")):
        raise DamagedError("damaged notebook: it has no list of cells")
    return notebook


def _cells(holder: Any, written: Value) -> Iterator[tuple[Any, Value]]:
    """Each cell, and where its source is. Notebooks before version 4 keep them in worksheets."""
    members = written.members()
    for key in ("worksheets", "cells"):
        if isinstance(_at(holder, key), list):
            for item, value in zip(holder[key], members[key].items(), strict=True):
                if not isinstance(item, dict):
                    raise damaged("notebook", value.text, value.start, "a cell is not an object")
                if key == "worksheets":
                    yield from _cells(item, value)
                elif source := (fields := value.members()).get("source") or fields.get("input"):
                    yield item, source


def _format_of(cell: Any, code: str, language: str) -> str | None:
    if cell.get("cell_type") in ("markdown", "heading"):
        return "markdown"
    if cell.get("cell_type") != "code":
        return None
    name = str(_at(cell, "metadata", "vscode", "languageId") or language)
    if (magic := _CELL_MAGIC.match(code)) and magic[1] not in _PLAIN_MAGICS:
        if magic[1] in _MAGIC_FORMATS:
            return _MAGIC_FORMATS[magic[1]]
        return resolve_format(magic[1]) if is_language(magic[1]) else None
    # Kernels add a version or a platform: C++17, python3.11, pyspark.
    bare = re.sub(r"[ \d.]+$", "", name[:40].lower())
    known = next(filter(is_language, (_KERNELS.get(bare, ""), name, bare)), None)
    return resolve_format(known) if known else _UNKNOWN if code.strip() else None


def _spaces_for(match: re.Match[str]) -> str:
    """Its line ends stay."""
    return re.sub(".", " ", match[0])


def _at(value: Any, *keys: str) -> Any:
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def _as_ascii(words: str, replaced: str) -> str:
    return json.dumps(words)[1:-1]


def _as_unicode(words: str, replaced: str) -> str:
    return json.dumps(words, ensure_ascii=False)[1:-1]
