"""What to write in the source to mend a doubt, leaving markup and line breaks as they are."""

import re
from typing import NamedTuple

from whichword.checking.doubts import Doubt, Span
from whichword.text.prose import Passage

# Between the halves of a split word: a line break, then at most an indent and a comment's leader.
_WRAP = re.compile(r"[ \t]*(?:\r\n?|\n)[ \t#/*>;%!|'-]*")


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

    # The two words are on different lines, or markup parts them. That gap has to stay, so a
    # neighbour on the same line lends the space that goes.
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
    return Rewording((first[0], last[1]), word, piece + gap.rstrip(" \t"))


def _in_source(base: int, passage: Passage, word: Span) -> Span | None:
    span = passage.source_span(*word)
    return span and (base + span[0], base + span[1])


def _is_spaced(text: str, first: Span, second: Span) -> bool:
    return second[0] > first[1] and not text[first[1] : second[0]].strip(" \xa0")
