"""Where the values of a valid JSON text lie."""

import json
import re
from collections.abc import Iterator
from typing import NamedTuple

from whichword.formats.scanning.decoded import Decoded

_SEPARATORS = re.compile(r"[\s,:]*+")
_ESCAPE = re.compile(r"\\(?:u[dD][89abAB]..\\u[dD][c-fC-F]..|u....|.)")
_DECODER = json.JSONDecoder()


class Value(NamedTuple):
    text: str
    start: int
    end: int

    def items(self) -> Iterator["Value"]:
        """Those of an array; of an object, its keys and values in turn."""
        position = self.start + 1
        while self.text[self.start] in "[{":
            separators = _SEPARATORS.match(self.text, position)
            assert separators
            if self.text[start := separators.end()] in "]}":
                return
            position = _DECODER.raw_decode(self.text, start)[1]
            yield Value(self.text, start, position)

    def members(self) -> dict[str, "Value"]:
        items = self.items() if self.text[self.start] == "{" else iter(())
        return {json.loads(self.text[key.start : key.end]): next(items) for key in items}

    def decode_into(self, decoded: Decoded) -> None:
        """Add a string, or the strings of an array."""
        for text, start, end in self.items() if self.text[self.start] == "[" else [self]:
            if text[start] == '"':
                decoded.unescape(start + 1, end - 1, _ESCAPE, lambda one: json.loads(f'"{one}"'))
