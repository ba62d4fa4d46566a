"""What an edit was: keys, a paste, or a fix. LSP says only what changed."""

from collections.abc import Sequence

from whichword import Finding
from whichword.formats import Edit, edit_between

# Keys that a client sends together, or a completion, may reach into a second word.
_MOST_TYPED_ACROSS_WORDS = 8
_LONGEST_WORD = 40
_LONGEST_PHRASE = 80
_MOST_CURSORS = 200
# A pair of brackets, or a line end with its indent or comment leader.
_MOST_AT_A_CURSOR = 12


def is_typed(inserted: str, *, sends_phrases: bool) -> bool:
    """As opposed to pasted. To delete is to type."""
    words = [piece for piece in inserted.split(None, 40) if any(map(str.isalnum, piece))]
    length = sum(map(len, words))
    if sends_phrases:
        return length <= _LONGEST_PHRASE
    return length <= (_MOST_TYPED_ACROSS_WORDS if len(words) > 1 else _LONGEST_WORD) and (
        len(words) <= 2
    )


def at_each_cursor(old: str, new: str, edit: Edit) -> list[Edit]:
    """One key at several cursors is one wide edit to a client that sends whole texts.

    Each edit is in the offsets that those before it leave.
    """
    start, old_end, new_end = edit
    if min(old_end, new_end) == start or old_end == new_end:
        return [edit]
    grew = new_end > old_end
    short, long = old[start:old_end], new[start:new_end]
    if not grew:
        short, long = long, short
    for width in range(1, _MOST_AT_A_CURSOR + 1):
        cursors, rest = divmod(len(long) - len(short), width)
        if not rest and 1 < cursors <= _MOST_CURSORS and (places := _gaps(short, long, width)):
            if not grew:
                return [Edit(start + at, start + at + width, start + at) for at in places]
            moved = [start + at + number * width for number, at in enumerate(places)]
            return [Edit(at, at, at + width) for at in moved]
    return [edit]


def is_fix(old: str, new: str, findings: Sequence[Finding]) -> bool:
    """Whether `new` is `old` with some of its findings replaced by their suggestions."""
    position = findings[0].start
    if old[:position] != new[:position]:
        return False
    for finding, stop in zip(findings, [*(f.start for f in findings[1:]), len(old)], strict=True):
        choices = [finding.word, *(suggestion.replacement for suggestion in finding.suggestions)]
        stretches = (choice + old[finding.end : stop] for choice in choices)
        found = [stretch for stretch in stretches if new.startswith(stretch, position)]
        if not found:
            return False
        position += max(map(len, found))
    return position == len(new)


def _gaps(short: str, long: str, width: int) -> list[int]:
    """Where in `short` to put `width` characters, apart from one another, to get `long`."""
    places: list[int] = []
    at = 0
    while (ahead := len(places) * width) < len(long) - len(short):
        at += edit_between(short[at:], long[at + ahead :], 0, 0).start
        if places and at == places[-1]:
            return []
        places.append(at)
    return places if short[at:] == long[at + ahead :] else []
