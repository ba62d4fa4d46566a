"""The values of Java's `.properties` files."""

import re

from whichword.formats.code.strings.escapes import BACKSLASH, as_ascii, meaning
from whichword.formats.code.strings.sentences import HAS_WORDS, read_value
from whichword.formats.scanning.decoded import Decoded
from whichword.formats.scanning.draft import Draft

_ENTRY = re.compile(
    r"""[ \t\f]*+ (?: [\#!][^\n]*+
                    | (?P<key>(?:[^\s:=\\]|\\[ ]?\n[ \t]*+|\\.)*+) [ \t\f]*+ [:=]? [ \t\f]*+
                      (?P<value>(?:[^\n\\]|\\[ ]?\n|\\.?)*+) ) \n?""",
    re.VERBOSE,
)
_ESCAPE = re.compile(f"''|{BACKSLASH}")
# Such a value goes through MessageFormat, for which an apostrophe is written twice.
_FORMATTED = re.compile(r"\{\d|''")


def read_values(draft: Draft) -> None:
    text = draft.text
    for entry in _ENTRY.finditer(text):
        if entry["value"] and HAS_WORDS.search(entry["value"]):
            decoded = Decoded(draft, None if "’" in entry["value"] else as_ascii)
            decoded.unescape(*entry.span("value"), _ESCAPE, meaning)
            read_value(decoded, entry["key"], "''" if _FORMATTED.search(entry["value"]) else "'")
