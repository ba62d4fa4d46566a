"""Where two versions of a text differ."""

from collections.abc import Callable
from typing import NamedTuple


class Edit(NamedTuple):
    """`old[start:old_end]` has become `new[start:new_end]`."""

    start: int
    old_end: int
    new_end: int


def edit_between(old: str, new: str, head: int, tail: int) -> Edit:
    """The texts are known to share their first `head` and last `tail` characters."""
    shorter = min(len(old), len(new))
    head = _agreement(head, shorter - tail, lambda a, b: old.startswith(new[a:b], a))
    tail = _agreement(
        tail,
        shorter - head,
        lambda a, b: old.startswith(new[len(new) - b : len(new) - a], len(old) - b),
    )
    return Edit(head, len(old) - tail, len(new) - tail)


def lines_around(text: str, start: int, end: int) -> str:
    """The whole lines that the span touches, with the line end before and after them."""
    return text[max(text.rfind("\n", 0, start), 0) : text.find("\n", end) + 1 or len(text)]


def _agreement(length: int, limit: int, agrees: Callable[[int, int], bool]) -> int:
    step = min(1 << 14, 1 << (limit - length).bit_length())
    while step:
        if length + step <= limit and agrees(length, length + step):
            length += step
        else:
            step //= 2
    return length
