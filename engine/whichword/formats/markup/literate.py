"""Literate Haskell, in which the lines that start with `>` are code and the others are Markdown."""

import re
from collections.abc import Iterator

from whichword.formats.scanning.decoded import Decoded
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import blanked
from whichword.formats.scanning.source import Source
from whichword.formats.scans import read_as

_CODE = re.compile(r"(?m)^[<>][ ][^\n]*+|^>[^\n]*+|^\\begin\{code\}(?s:.*?)(?:\\end\{code\}|\Z)")
_ALL_BUT_CODE = re.compile(r"(?m)^(?:>|[^\n]++)")


def scan(source: Source, draft: Draft, start: int, state: None) -> Iterator[tuple[int, None]]:
    text, whole = source.text, Decoded(draft)
    whole.keep(0, len(text))
    read_as("markdown", whole, _CODE.sub(blanked, text))
    read_as("haskell", whole, _ALL_BUT_CODE.sub(blanked, text), strings=source.strings)
    yield len(text), None
