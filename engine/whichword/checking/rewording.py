"""What to write in the source to mend a doubt, leaving markup and line breaks as they are."""

import re
from typing import NamedTuple

from whichword.checking.doubts import Doubt, Span
from whichword.text.prose import Passage

# Between the halves of a split word: a line break, then at most an indent and a comment's leader.
_WRAP = re.compile(r"[ \t]*(?:\r\n?|\n)[ \t#/*>;%!|'-]*")
_TO_NEXT_WORD = re.compile(r"""([.,;:!?)"”]*+)([ \t]++)(?=\S)""")


class Rewording(NamedTuple):
    span: Span
    words: str
    replacement: str


def reword(
    text: str, base: int, passage: Passage, doubt: Doubt, rival: str, apostrophe: str
) -> Rewording | None:
    """None if the source has no safe place for the change. `base` is the passage's offset."""
    spans = [_in_source(base, passage, word) for word in doubt.words]
    first, last = spans[0], spans[-1]
    if not (first and last):
        return None
    written, mended = doubt.written.split(), doubt.mended(rival, apostrophe)
    sources = {word: text[slice(*span)] for word, span in zip(written, (first, last), strict=False)}
    old = text[first[0] : last[1]]
    pieces = [sources.get(word) or passage.source_for(word, old) for word in mended]
    if first == last or _is_spaced(text, first, last):
        return Rewording(
            (first[0], last[1]), " ".join(mended), passage.source_for(" ").join(pieces)
        )

    # A line break or markup parts the two words, and has to stay. So the space that is deleted is
    # one beside them, and the span takes in the word beyond that space.
    gap, [word], [piece] = text[first[1] : last[0]], mended, pieces
    before, after = (word and _in_source(base, passage, word) for word in doubt.neighbours)
    before = before if before and _is_spaced(text, before, first) else None
    after = after if after and _is_spaced(text, last, after) else None
    previous, following = (passage.text[slice(*word)] if word else "" for word in doubt.neighbours)
    if word == written[0] and after:
        return Rewording((last[0], after[1]), following, text[slice(*after)])
    if word == written[1] and before:
        return Rewording((before[0], first[1]), previous, text[slice(*before)])
    if not _WRAP.fullmatch(gap):
        return None
    if after:
        replacement = piece + gap + text[slice(*after)]
        return Rewording((first[0], after[1]), f"{word} {following}", replacement)
    if before:
        replacement = text[slice(*before)] + gap + piece
        return Rewording((before[0], last[1]), f"{previous} {word}", replacement)
    return _with_no_neighbour(text, first, last, word, piece)


def _with_no_neighbour(text: str, first: Span, last: Span, word: str, piece: str) -> Rewording:
    """Make one word of two on different lines, with only markup or punctuation beside them."""
    gap = text[first[1] : last[0]]
    if rest := _TO_NEXT_WORD.match(text, last[1]):
        return Rewording((first[0], rest.end()), word + rest[0], piece + rest[1] + gap)
    earlier = text[max(first[0] - 80, 0) : first[0]].splitlines(keepends=True)[-1:]
    if earlier and earlier[0].endswith(" ") and any(map(str.isalnum, earlier[0])):
        spaces = len(earlier[0]) - len(earlier[0].rstrip(" "))
        return Rewording((first[0] - spaces, last[1]), f" {word}", gap + piece)
    # Each is alone on its line, so the lines are joined. `Prose.may_fix` leaves that to the writer.
    return Rewording((first[0], last[1]), word, piece)


def _in_source(base: int, passage: Passage, word: Span) -> Span | None:
    span = passage.source_span(*word)
    return span and (base + span[0], base + span[1])


def _is_spaced(text: str, first: Span, second: Span) -> bool:
    return second[0] > first[1] and not text[first[1] : second[0]].strip(" \xa0")
