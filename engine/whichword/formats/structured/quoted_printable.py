"""The encoding in which mail writes `é` as `=C3=A9`, and ends a wrapped line with `=`."""

import codecs
import re
from bisect import bisect_right
from dataclasses import dataclass
from itertools import accumulate

from whichword.formats.scanning.decoded import Decoded

_SOFT_BREAK = r"=[ \t]*+(?:\n|\Z)"
_BYTE = re.compile(r"=([\dA-Fa-f]{2})")
_ESCAPES = re.compile(rf"(?:=[\dA-Fa-f]{{2}}|{_SOFT_BREAK})++")
_HEADER_ESCAPES = re.compile(r"(?:=[\dA-Fa-f]{2})++|_")
_WRITTEN_BREAK = re.compile(r"=[ \t]*+(?:\r\n?|\n)")
_IN_WORD = re.compile(r"[\w'’]")


@dataclass(frozen=True)
class QuotedPrintable:
    charset: str
    in_header: bool = False

    def __call__(self, words: str, replaced: str) -> str:
        """`words` encoded, with any soft line break of `replaced` about where it was."""
        pieces = [self._encoded(character) for character in words]
        ends = list(accumulate(map(len, pieces)))
        for soft_break in reversed(list(_WRITTEN_BREAK.finditer(replaced))):
            fitting = bisect_right(ends, soft_break.start())
            pieces.insert(min(fitting, len(words) - 1), soft_break[0])
        return "".join(pieces)

    def decode_into(self, decoded: Decoded, text: str, start: int, end: int) -> None:
        for run in (_HEADER_ESCAPES if self.in_header else _ESCAPES).finditer(text, start, end):
            decoded.keep(start, run.start())
            if run[0] == "_":
                decoded.substitute(*run.span(), " ")
                start = run.end()
                continue
            start, is_in_word = self._decode_run(decoded, text, *run.span())
            # A soft break inside a word goes with the letter after it, so the word has one span.
            if start < run.end() < end and is_in_word and _IN_WORD.match(text, run.end()):
                decoded.substitute(start, run.end() + 1, text[run.end()])
                start = run.end() + 1
            else:
                start = run.end()
        decoded.keep(start, end)

    def _decode_run(self, decoded: Decoded, text: str, start: int, end: int) -> tuple[int, bool]:
        """Returns the end of the last whole character, and whether that is part of a word."""
        decoder = codecs.getincrementaldecoder(self.charset)("replace")
        is_in_word, is_whole = bool(_IN_WORD.match(text, start - 1)), True
        for byte in _BYTE.finditer(text, start, end):
            if is_whole and not is_in_word:
                start = byte.start()
            characters = decoder.decode(bytes.fromhex(byte[1]))
            if is_whole := bool(characters):
                decoded.substitute(start, byte.end(), characters[-1])
                start, is_in_word = byte.end(), bool(_IN_WORD.match(characters[-1]))
        return start, is_in_word

    def _encoded(self, character: str) -> str:
        if character == " " and self.in_header:
            return "_"
        if character.isascii() and character not in ("=?_" if self.in_header else "="):
            return character
        data = character.encode(self.charset, "ignore")
        if not data and character == "’":
            return "'"
        return "".join(f"={byte:02X}" for byte in data or b"?")
