"""What one written token counts as, and how to write another word in its place."""

import re
import unicodedata
from enum import IntEnum

BOUNDARY = "\0"
PLACEHOLDERS = frozenset({"CODE", "MATH", "URL"})
NUMBER = "NUMBER"
INVISIBLE = "\u00ad\u200b\u200c\u200d\u2060\ufeff"

_PLAIN = str.maketrans("’ʼ‘“”„«»–―", '\'\'\'"""""——', INVISIBLE)
_ABBREVIATION = re.compile(r"[^\W\d_]{1,2}(?:\.[^\W\d_])+")
# The names among the well-known sets: models know words only in lower case.
_NAMES = frozenset({"rome", "sunday"})
_CODE_MARK = re.compile(r"[_./\\]")


class Case(IntEnum):
    LOWER = 0
    CAPITALISED = 1
    UPPER = 2
    MIXED = 3


def fold(word: str) -> str:
    """Lower case, straight apostrophes, composed accents and no invisible characters."""
    if word.isascii():
        return word.lower()
    return unicodedata.normalize("NFC", word.translate(_PLAIN).lower())


def key_of(token: str) -> str:
    """The token as models see it: a folded word or mark, `NUMBER`, or a placeholder."""
    if token in PLACEHOLDERS:
        return token
    if token.isalpha() or (len(token) == 1 and not token.isdigit()):
        return fold(token)
    if "://" in token or "@" in token or token.startswith("www."):
        return "URL"
    if token[0].isdigit():
        return NUMBER
    if _CODE_MARK.search(token) and not _ABBREVIATION.fullmatch(token):
        return "CODE"
    return fold(token)


def case_of(token: str) -> Case:
    if token in PLACEHOLDERS or token == token.lower():
        return Case.LOWER
    if token[1:] == token[1:].lower():
        return Case.CAPITALISED
    return Case.UPPER if token.isupper() else Case.MIXED


def display(key: str) -> str:
    """A folded word as it is spelt in mid-sentence."""
    return key.capitalize() if key.partition("'")[0] == "i" else key


def respell(key: str, written: str, *, starts_sentence: bool, apostrophe: str) -> str:
    """Write `key` in the case of the word it replaces."""
    word = key.capitalize() if key in _NAMES else display(key)
    always_capital = display(fold(written)) != fold(written)
    if case_of(written) is Case.UPPER:
        word = word.upper()
    elif written[0].isupper() and (starts_sentence or not always_capital):
        word = word[0].upper() + word[1:]
    return word.replace("'", apostrophe)
