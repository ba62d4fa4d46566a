"""Whether an entry of an ignore list matches a place in a document.

An entry holds the words around an occurrence as some release read them, and releases differ in what
they take for markup. The source does not change with the release, so an entry is also sought there:
its words must come in order, with nothing between them but its own marks, or markup.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import islice
from typing import NamedTuple

from whichword.project.ignores.list_file import Nearby
from whichword.text.prose import Prose
from whichword.text.tokens import tokenise
from whichword.text.words import BOUNDARY, fold

# A side with fewer tokens than this ended where its paragraph did.
_FULL_SIDE = 3
_REACH = 1000
_MOST_TRIES = 8

_WORD = re.compile(r"[^\W\d_][^\W_]*")
_PIECE = re.compile(r"[^\W_]+|\S")
_MARKS = r"""[.,;:!?'"()—…]"""
_PLAIN_CHUNK = re.compile(rf"{_MARKS}*+(?:[^\W\d_]++(?:['-][^\W\d_]++)*+{_MARKS}*+)?")
_ENCLOSED = re.compile(
    r"(`++)[^`]*+\1|\$[^$]*+\$|\|[^|\n]*+\||(?<=[]\w])\([^()]*+\)|\[[^][]*+\]|\{[^{}]*+\}|<[^<>]*+>"
)
_BLANK_LINE = re.compile(r"\n[ \t\r]*\n")
_ESCAPED_SPACE = re.compile(r"(?<=\S)\\[nt]")


class _Side(NamedTuple):
    pieces: tuple[str, ...]
    """Words, marks and placeholders, going away from the flagged word."""
    is_whole: bool
    """Whether the paragraph ended there."""
    step: int
    """-1 before the word, 1 after it."""


class IgnoredOccurrences(frozenset[Nearby]):
    """The entries for one document."""

    def holds(self, text: str, start: int, end: int, nearby: Nearby) -> bool:
        """Whether the finding at `text[start:end]`, whose `nearby` this is, is ignored."""
        if nearby in self:
            return True
        entries = tuple(e for word in _words(nearby[1]) for e in self._by_word.get(word, ()))
        return bool(entries) and _any_fits(entries, *_surroundings(text, start, end), nearby)

    @cached_property
    def _by_word(self) -> dict[str, list[Nearby]]:
        index = defaultdict(list)
        for entry in self:
            for word in _words(entry[1]):
                index[word].append(entry)
        return dict(index)


class Whereabouts:
    """Finds entries in a document, whether or not their words are flagged or even read now."""

    def __init__(self, text: str, prose: Prose) -> None:
        self._text, self._prose = text, prose
        self._tokens = tokenise([passage.text for _, passage in prose.passages])
        self._keys = [self._tokens.keys[number] for number in self._tokens.ids.tolist()]
        self._all_words = _spaced(" ".join(self._keys))

    def has(self, entry: Nearby) -> bool:
        if _spaced(" ".join(entry)) in self._all_words:
            return True
        holds = IgnoredOccurrences([entry]).holds
        return any(holds(self._text, *place) for place in self._places(entry[1]))

    def _places(self, phrase: str) -> Iterator[tuple[int, int, Nearby]]:
        """Where the phrase is in the prose, and where its words are in the source."""
        keys, tokens = phrase.split(), self._tokens
        for at in (at for at, key in enumerate(self._keys) if [key] == keys[:1]):
            stop = at + len(keys)
            if self._keys[at:stop] != keys:
                continue
            base, passage = self._prose.passages[int(tokens.passages[at])]
            end = int(tokens.starts[stop - 1]) + len(tokens.spelling(stop - 1))
            span = passage.source_span(int(tokens.starts[at]), end) or (0, 0)
            before = " ".join(self._keys[max(0, at - _FULL_SIDE) : at]).rpartition(BOUNDARY)[2]
            after = " ".join(self._keys[stop : stop + _FULL_SIDE]).partition(BOUNDARY)[0]
            yield base + span[0], base + span[1], (before.strip(), phrase, after.strip())
        for word in _words(phrase)[:1]:
            for match in re.finditer(_alone(word), self._text, re.IGNORECASE):
                yield match.start(), match.end(), (BOUNDARY, word, BOUNDARY)


def _surroundings(text: str, start: int, end: int) -> tuple[str, str, str]:
    return text[max(0, start - _REACH) : start], text[start:end], text[end : end + _REACH]


@lru_cache(maxsize=512)
def _any_fits(entries: tuple[Nearby, ...], left: str, span: str, right: str, now: Nearby) -> bool:
    left, span, right = (_ESCAPED_SPACE.sub(r"\g<0> ", fold(part)) for part in (left, span, right))
    return any(_fits(entry, left, span, right, now) for entry in entries)


def _fits(entry: Nearby, left: str, span: str, right: str, now: Nearby) -> bool:
    """A side that reads as it did need not be found in the source, which may be encoded."""
    before, phrase, after = (_PIECE.findall(part) for part in entry)
    same_before, same_after = entry[:2] == now[:2], entry[1:] == now[1:]
    # A finding may have grown or shrunk by a word, so any word that both have ties them together.
    for at, word in enumerate(phrase):
        sides = (
            _Side(tuple(reversed(before + phrase[:at])), len(entry[0].split()) < _FULL_SIDE, -1),
            _Side(tuple(phrase[at + 1 :] + after), len(entry[2].split()) < _FULL_SIDE, 1),
        )
        for match in islice(re.finditer(_alone(word), span), _MOST_TRIES):
            if (same_before or _follows(sides[0], left + span[: match.start()])) and (
                same_after or _follows(sides[1], span[match.end() :] + right)
            ):
                return True
    return False


def _follows(side: _Side, source: str) -> bool:
    """Whether the side is at the near end of `source`. Before the word, all is read backwards."""
    source, step = source[:: side.step], side.step
    reached, marks = {0}, ""
    for piece in side.pieces:
        if not _is_word(piece):
            marks += piece
            continue
        if piece[::step] not in source:
            return False
        matches = islice(re.finditer(_alone(piece[::step]), source), _MOST_TRIES)
        reached = {
            match.end()
            for match in matches
            for at in reached
            if at <= match.start() and _may_part(source[at : match.start()], marks, step)
        }
        marks = ""
    return any(_may_end(source[at:], marks, side) for at in reached)


def _may_part(gap: str, marks: str, step: int) -> bool:
    """Whether two words with this between them can have been read with `marks` between them."""
    if "".join(gap.split()) == marks:
        return not _BLANK_LINE.search(gap)
    gap, count = gap[::step], 1
    while count:
        gap, count = _ENCLOSED.subn("*", gap)
    plain = [chunk for chunk in gap.split() if _PLAIN_CHUNK.fullmatch(chunk)]
    has_markup = len(plain) < len(gap.split())
    return has_markup and not any(map(_WORD.search, plain)) and not _BLANK_LINE.search(gap)


def _may_end(rest: str, marks: str, side: _Side) -> bool:
    """After the last word: the marks, and then perhaps the end of the paragraph; or markup."""
    for mark in marks:
        if not rest.lstrip().startswith(mark):
            return _starts_with_markup(rest, side.step)
        rest = rest.lstrip()[1:]
    at_line_end = rest.lstrip(" \t")[:1] in "\r\n"
    return not side.is_whole or at_line_end or _starts_with_markup(rest, side.step)


def _starts_with_markup(source: str, step: int) -> bool:
    return any(not _PLAIN_CHUNK.fullmatch(chunk[::step]) for chunk in source.split(None, 1)[:1])


def _alone(word: str) -> str:
    return rf"(?<![^\W\d_]){re.escape(word)}(?![^\W\d_])"


def _is_word(piece: str) -> bool:
    """Placeholders are in capitals, and words are folded."""
    return piece[0].isalpha() and not piece.isupper()


def _words(phrase: str) -> list[str]:
    return [piece for piece in _PIECE.findall(phrase) if _is_word(piece)]


def _spaced(text: str) -> str:
    return " ".join(["", *re.findall(r"\w+", text.lower()), ""])
