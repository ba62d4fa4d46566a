"""Which of "a" and "an" goes before a token, by the sound that it starts with."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache, partial

import numpy as np

from whichword.models.file import ModelFile, unpack_words
from whichword.models.fitted.lexicon import Lexicon
from whichword.models.fitted.rivals import Encoded
from whichword.text.arrays import Ints
from whichword.text.words import PLACEHOLDERS, fold, key_of

EITHER = "either"
WHOLE = "$"
"""Ends an entry that is a whole word, and not the start of many."""

_OPENERS = frozenset("\"'*_$£€")
_VOWEL_NAMED = "aefhilmnorsx"
_LETTERS = re.compile(r"[A-Za-z]+")
_ACCENTS = re.compile("[\u0300-\u036f]")
_DISGUISED = re.compile(r"[a-z]\d+[a-z]")
_DIGITS = re.compile(r"\d+")
# How a word can start when its first letter, said alone, would start with a vowel instead.
_SAYABLE = re.compile(r"[^fhlmnrsx]|(?:f[lr]?|[hlmn]|rh?|s[cpt][hlr]?|sh?r?|s[klmnqw])[aeiouy]")


class Articles:
    def __init__(self, file: ModelFile, lexicon: Lexicon) -> None:
        self._a, self._an = (lexicon.numbers.get(article, -1) for article in ("a", "an"))
        self._sounds = {
            start: article
            for article, starts in file.arrays_under("sounds.").items()
            for start in unpack_words(starts)
        }
        self._before = lru_cache(4096)(partial(article_before, sounds=self._sounds))

    def unsuited(self, encoded: Encoded, positions: Ints) -> Ints:
        """The positions of the articles that do not suit the next sound."""
        tokens, a, an = encoded.tokens, self._a, self._an
        words = encoded.words[positions]
        at = positions[((words == a) | (words == an)) & bool(self._sounds)]
        at = at[~tokens.glued[at + 1]]
        openers = [number for key in _OPENERS for number in tokens.ids_by_key.get(key, ())]
        following = tokens.ids[at + 1 + np.isin(tokens.ids[at + 1], openers)]
        distinct, places = np.unique(following, return_inverse=True)
        suited = [self._before(tokens.spellings[number]) for number in distinct.tolist()]
        unsuited = np.array([{"a": an, "an": a, None: -1}[article] for article in suited], int)
        return np.asarray(at[encoded.words[at] == unsuited[places]])


def article_before(spelling: str, sounds: Mapping[str, str]) -> str | None:
    """None where both are said, or where only the writer knows how the token is read aloud.

    `sounds` holds starts of words, whole words, and initialisms in capitals.
    """
    if spelling in PLACEHOLDERS or key_of(spelling) == "URL" or _DISGUISED.match(spelling):
        return None
    if digits := _DIGITS.match(spelling):
        return _before_number(digits[0])
    if not (match := _LETTERS.match(_ACCENTS.sub("", unicodedata.normalize("NFD", spelling)))):
        return None
    letters = match[0]
    if sounds.get(re.split("[a-z]", letters)[0] + WHOLE) == EITHER:  # SQLite, as SQL.
        return None
    # "FAQs", "XMLParser" and "iPod" are read from the letters before the change of case.
    if initials := re.match(r"[A-Z]{2,}(?=s$|[A-Z][a-z]|$)|[A-Z](?=[A-Z][a-z]|$)", letters):
        return _listed(initials[0], sounds) or _before_initials(fold(initials[0]), sounds)
    word = fold(re.split(r"(?<=[a-z])(?=[A-Z])", letters)[0])
    if word + WHOLE in sounds:
        return _listed(word, sounds)
    if len(word) == 1 or not re.search("[aeiouy]", word):
        # Written without its vowels, "msg" may be read as "message".
        return _spelt_out(word) if len(word) == 1 or word[0] not in _VOWEL_NAMED else None
    return _said(word, sounds)


def _listed(word: str, sounds: Mapping[str, str]) -> str | None:
    return None if (article := sounds.get(word + WHOLE)) == EITHER else article


def _before_initials(letters: str, sounds: Mapping[str, str]) -> str | None:
    if letters.upper() + WHOLE in sounds:
        return None
    spelt = _spelt_out(letters)
    if len(letters) == 1 or not re.search("[aeiouy]", letters):
        return spelt
    if not _SAYABLE.match(letters):
        return spelt if len(letters) <= 4 else None
    return spelt if letters[0] not in "fhlmnrsxu" or _said(letters, sounds) == spelt else None


def _spelt_out(letters: str) -> str:
    return "an" if letters[0] in _VOWEL_NAMED else "a"


def _said(word: str, sounds: Mapping[str, str]) -> str | None:
    if not _SAYABLE.match(word):
        return None
    starts = (word[:length] for length in range(1, len(word) + 1))
    if found := next((sounds[start] for start in starts if start in sounds), None):
        return None if found == EITHER else found
    if word[0] == "u" or word.startswith(("eu", "on")):
        return None
    return "an" if word[0] in "aeio" else "a"


def _before_number(digits: str) -> str | None:
    if digits[0] == "8":
        return "an"
    if digits[:2] in ("11", "18"):
        # Eleven, and eleven thousand; but 1100 is read both ways.
        return {2: "an", 0: "a"}.get(len(digits) % 3)
    return None if digits[0] == "0" else "a"
