"""Replacements in a text. A list of them is sorted, and they do not overlap."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple


class Replacement(NamedTuple):
    start: int
    end: int
    text: str

    @property
    def growth(self) -> int:
        return len(self.text) - (self.end - self.start)

    def moved(self, distance: int) -> "Replacement":
        return Replacement(self.start + distance, self.end + distance, self.text)


def replaced(text: str, edits: Iterable[Replacement]) -> str:
    pieces, done = [], 0
    for start, end, replacement in edits:
        pieces += [text[done:start], replacement]
        done = end
    return "".join([*pieces, text[done:]])


def offsets_after(edits: Sequence[Replacement], offsets: Iterable[int]) -> list[int]:
    """Where each offset lies once the edits are made. One inside an edit goes to its start."""
    ends = [edit.end for edit in edits]
    shifts = [0, *accumulate(edit.growth for edit in edits)]
    passed = ((offset, bisect_right(ends, offset)) for offset in offsets)
    return [shifts[n] + (min(at, edits[n].start) if n < len(edits) else at) for at, n in passed]


def combined(
    earlier: Sequence[Replacement], text: str, later: Sequence[Replacement]
) -> list[Replacement]:
    """Edits of the original that do what both lists do. `text` is what `earlier` made of it."""
    starts = offsets_after(earlier, [edit.start for edit in earlier])
    written = [
        (at, at + len(e.text), e.growth, None) for at, e in zip(starts, earlier, strict=True)
    ]
    spans = sorted([*written, *((e.start, e.end, 0, e) for e in later)], key=lambda span: span[:2])
    merged: list[Replacement] = []
    shift = index = 0
    while index < len(spans):
        start, end = spans[index][:2]
        original_start, within = start - shift, []
        while index < len(spans) and spans[index][0] <= end:
            _, span_end, growth, edit = spans[index]
            end, shift, index = max(end, span_end), shift + growth, index + 1
            within += [edit.moved(-start)] if edit else []
        merged.append(Replacement(original_start, end - shift, replaced(text[start:end], within)))
    return merged
