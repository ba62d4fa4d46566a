"""Backslash escapes, which nearly all languages write alike."""

import re

from whichword.formats.code.strings.sentences import HOLE

BACKSLASH = (
    r"\\(?:u[dD][89abAB]\w\w\\u\w{4}|u(?!001[bB]\[)[\da-fA-F]{4}|u\{[\da-fA-F]{1,6}\}|U[\da-fA-F]{8}"
    r"|(?:x1[bB]|u001[bB]|033|e)\[[\d;]*+m|x[\da-fA-F]{2}|N\{[^{}]*+\}|[ ]?\n[ \t]*+|.)"
)
_MEANINGS = {"n": "\n", "t": "\t", "r": ""}
_CODE_POINT = re.compile(r"[uUx]\{?([\da-fA-F]++)\}?")
_LAST_SINGLE_CODE_POINT = 0xD7FF


def meaning(written: str) -> str:
    """Of an escape, a doubled quotation mark, or code that is put into a string."""
    if written in ("''", '""'):
        return written[0]
    name = written[1:]
    if written[0] != "\\" or name[:1] == "(":
        return HOLE
    if "\n" in name or "[" in name[1:]:
        return ""  # The line goes on, or a terminal changes colour.
    if number := _CODE_POINT.fullmatch(name):
        code = int(number[1], 16)
        return chr(code) if code <= _LAST_SINGLE_CODE_POINT else "\ufffd"
    return _MEANINGS.get(name, HOLE if name[0].isalnum() else name)


def as_ascii(words: str, replaced: str) -> str:
    return "".join(c if c.isascii() else f"\\u{ord(c):04x}" for c in words)
