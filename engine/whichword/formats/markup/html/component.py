"""A component of Vue or Svelte: HTML, and the comments of its scripts and styles."""

import re
from collections.abc import Iterator

from whichword.formats.markup.html import blocks
from whichword.formats.scanning.decoded import Decoded
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.source import Source
from whichword.formats.scans import read_as

_CODE = re.compile(
    r"""<!--.*?(?:-->|\Z)
      | (?<![^\n])<(?P<name>script|style)(?P<attributes>(?:\s(?:[^<>"]|"[^"\n]*+")*+)?)>
        (?P<code>.*?) (?: (?P<end></(?P=name)) | \Z )""",
    re.VERBOSE | re.DOTALL,
)
_LANGUAGE = re.compile(r"""\s(?:lang|type)=["']?([\w/+]++)""")
_LANGUAGES = {
    "script": {"": "javascript", "ts": "typescript", "tsx": "tsx", "jsx": "jsx"}
    | dict.fromkeys(("js", "module", "text/javascript"), "javascript"),
    "style": {"": "css", "css": "css", "postcss": "css", "scss": "scss", "less": "less"},
}


def scan(source: Source, draft: Draft, start: int, state: None) -> Iterator[tuple[int, None]]:
    for end, _ in blocks.scan(source, draft, start, state):
        for element in _CODE.finditer(source.text, start, end):
            if element["end"]:
                _read_code(source, draft, element)
        start = end
        yield end, None


def _read_code(source: Source, draft: Draft, element: re.Match[str]) -> None:
    stated = _LANGUAGE.search(element["attributes"])
    if language := _LANGUAGES[element["name"]].get(stated[1] if stated else ""):
        code = Decoded(draft)
        code.keep(*element.span("code"))
        read_as(language, code, strings=source.strings)
