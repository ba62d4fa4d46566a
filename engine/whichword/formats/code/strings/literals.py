"""Strings in quotes: the literals of programs, and the values of JSON, TOML and `.strings`."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from whichword.formats.code.finding.syntax import bracketed
from whichword.formats.code.strings.escapes import BACKSLASH, as_ascii, meaning
from whichword.formats.code.strings.sentences import HAS_WORDS, HOLE, read_string, read_value
from whichword.formats.scanning.decoded import Decoded
from whichword.formats.scanning.draft import Draft

_DATA_LANGUAGES = frozenset({"json", "jsonc", "strings", "toml"})
_WITH_DOUBLED_QUOTES = frozenset({"sql", "delphi", "matlab", "powershell", "fortran", "vb.net"})
_WITH_RAW_SINGLE_QUOTES = frozenset({"bash", "toml"})

_OPENER = re.compile(
    r"""\s*+ (?: (?P<prefix>[A-Za-z@$]{0,3}+) (?P<hashes>\#*+) (?P<quote>\"\"\"|'''|["'`])
               | (?P<here><<[^\n]*+\n) )""",
    re.VERBOSE,
)
_PREFIX = re.compile(r"(?<![\w\"'])(?:[A-Za-z]{1,2}|[@$]{1,2})\Z")
_FIELD = bracketed("{}")
_IS_KEY = re.compile(r"[ \t]*+\n?[ \t]*+(?::|=(?!=))")
_IS_TOML_KEY = re.compile(r"[ \t]*+[=.]")
_TABLE_HEADER = re.compile(r"\[\[?(?:[\w.-]|\"[^\"]*+\"|'[^']*+')*+")
_KEY_BEFORE = re.compile(r"""([\w.-]++)["']?[ \t]*+[:=][ \t\[]*+\Z""")
_LONGEST_KEY = 80
_MINIFIED = 1000
# What may stand between two parts of one text: an operator that joins, and maybe a value as well.
_JOIN = r"\s*+(?:\\\s++)?(?:\+|\.\.?|&|\|\||<<|<>)\s*+(?:\\\s++)?"
_OPERAND = r"[\w$@](?:[\w$]|\.(?=\w)|->|::|\([^()\"'\n]*+\)|\[[^\[\]\"'\n]*+\])*+"
_BETWEEN = re.compile(rf"(?:{_JOIN}(?P<value>{_OPERAND}{_JOIN})*|\s*+(?:\\\s++)?)[A-Za-z@$]{{0,2}}")
_IN_MID_SENTENCE = re.compile(r"[ ][a-z]")
_FOLLOWED_BY_MORE = re.compile(r"[ ]?(?:\+|\.\.?[ $]|<<)")
_FOLLOWS_MORE = re.compile(r"(?:\+=?|[ ]\.\.?=?|<<)[ ]?[A-Za-z@$]{0,2}\Z")
_JOINS_ADJACENT = frozenset(
    {"python", "python2", "cython", "c", "cpp", "objective-c", "objective-c++", "cuda", "dart"}
)


class _Literal(NamedTuple):
    start: int
    end: int
    body: tuple[int, int]
    quote: str
    prefix: str
    is_raw: bool


def read_literals(draft: Draft, spans: list[tuple[int, int]], language: str) -> None:
    text = draft.text
    if language in _DATA_LANGUAGES:
        for span in spans:
            if HAS_WORDS.search(text, *span) and (literal := _parsed(text, *span, language)):
                _read_value(draft, literal, language)
        return
    for chain in _chains(text, spans, language):
        has_words = any(HAS_WORDS.search(text, *span) for span in chain)
        if has_words and not _is_minified(text, chain[0][0]):
            parts = [literal for span in chain if (literal := _parsed(text, *span, language))]
            if parts:
                _read_chain(draft, parts, language)


def _read_value(draft: Draft, literal: _Literal, language: str) -> None:
    text, start = draft.text, literal.start
    line = text[max(start - _LONGEST_KEY, 0) : start].rpartition("\n")[2]
    if language == "toml":
        is_key = _IS_TOML_KEY.match(text, literal.end) or _TABLE_HEADER.fullmatch(line)
    else:
        is_key = _IS_KEY.match(text, literal.end)
    if not is_key:
        is_escaped = language != "strings" and "\\u2019" in text[start : literal.end]
        decoded = Decoded(draft, as_ascii if is_escaped else None)
        _decode(decoded, literal, language)
        key = _KEY_BEFORE.search(line) if language != "strings" else None
        read_value(decoded, key[1] if key else "", _apostrophe(literal, language))


def _chains(
    text: str, spans: list[tuple[int, int]], language: str
) -> Iterator[list[tuple[int, int]]]:
    """The literals that make one text, by standing side by side or through an operator."""
    chain: list[tuple[int, int]] = []
    for span in spans:
        between = _BETWEEN.fullmatch(text, chain[-1][1], span[0]) if chain else None
        if chain and not (between and (language in _JOINS_ADJACENT or between[0].strip())):
            yield chain
            chain = []
        chain.append(span)
    if chain:
        yield chain


def _is_minified(text: str, position: int) -> bool:
    """Nobody writes so much code before a string on its line."""
    return position > _MINIFIED and text.find("\n", position - _MINIFIED, position) < 0


def _read_chain(draft: Draft, parts: list[_Literal], language: str) -> None:
    text, decoded = draft.text, Decoded(draft)
    start, end = parts[0].start, parts[-1].end
    if _IN_MID_SENTENCE.match(text, parts[0].body[0]) or _FOLLOWS_MORE.search(
        text[max(start - 6, 0) : start].rpartition("\n")[2]
    ):
        decoded.substitute(start, start + 1, HOLE)
    for previous, part in zip([None, *parts], parts, strict=False):
        between = previous and _BETWEEN.fullmatch(text, previous.end, part.start)
        if previous and (not between or between["value"]):
            decoded.substitute(previous.end, previous.end + 1, HOLE)
        _decode(decoded, part, language)
    ends_in_space = parts[-1].quote and text.endswith(" ", *parts[-1].body)
    if ends_in_space or _FOLLOWED_BY_MORE.match(text, end):
        decoded.substitute(end - 1, end, HOLE)
    apostrophes = {_apostrophe(part, language) for part in parts}
    # A program may compare a literal, so none is fixed unasked.
    read_string(decoded, apostrophes.pop() if len(apostrophes) == 1 else "’", is_frozen=True)


def _parsed(text: str, start: int, end: int, language: str) -> _Literal | None:
    """None for one that is not closed, or is no string: a character, a pattern, bytes."""
    opener = _OPENER.match(text, start, end)
    if opener is None:
        return None
    if opener["here"]:
        body = opener.end(), max(text.rfind("\n", start, end), opener.end())
        return _Literal(start, end, body, "", "", True)
    start, quote = opener.start("prefix"), opener["quote"]
    before = _PREFIX.search(text[max(start - 3, 0) : start])
    prefix = (opener["prefix"] or (before[0] if before else "")).lower()
    closer = quote + opener["hashes"]
    if not text.endswith(closer, opener.end(), end) or (language == "python" and "b" in prefix):
        return None
    if quote == "'" and text[end : end + 1].isalpha():  # A lexer has paired two apostrophes.
        return None
    is_raw = bool(
        "r" in prefix
        or opener["hashes"]
        or ("@" in prefix and language == "csharp")
        or (quote == "`" and language == "go")
        or (quote[0] == "'" and language in _WITH_RAW_SINGLE_QUOTES)
        or language in _WITH_DOUBLED_QUOTES
    )
    return _Literal(start, end, (opener.end(), end - len(closer)), quote, prefix, is_raw)


def _decode(decoded: Decoded, literal: _Literal, language: str) -> None:
    has_fields = literal.prefix in ("f", "rf", "fr", "t") or "$" in literal.prefix
    has_holes = language not in _DATA_LANGUAGES
    is_doubled = language in _WITH_DOUBLED_QUOTES
    escapes = _escapes(literal.is_raw, has_holes, has_fields, literal.quote * 2 * is_doubled)
    decoded.unescape(*literal.body, escapes, meaning)


@cache
def _escapes(is_raw: bool, has_holes: bool, has_fields: bool, doubled: str) -> re.Pattern[str]:
    forms = (
        (rf"[$#]{_FIELD}|\\{bracketed('()')}", has_holes),
        (_FIELD, has_fields),
        (BACKSLASH, not is_raw),
        (doubled, doubled),
    )
    return re.compile("|".join(form for form, is_known in forms if is_known) or "(?!)")


def _apostrophe(literal: _Literal, language: str) -> str:
    if literal.quote != "'":
        return "'"
    if language in _WITH_DOUBLED_QUOTES:
        return "''"
    return "’" if literal.is_raw else "\\'"
