"""The text that a user's regular expressions match, which stands in its sentence as one word.

The patterns may come from a repository that nobody has vetted, so RE2 matches them: unlike `re`,
it never backtracks.
"""

import re
import time
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from operator import itemgetter
from typing import Any

from whichword.errors import WhichwordError
from whichword.formats.edits import Edit
from whichword.formats.scanning.directives import merged
from whichword.text.prose import NOWHERE, Passage

Matches = list[tuple[int, int]]
"""Sorted, and not overlapping."""

# One search is linear, but a pattern can make each of a million searches read to the end.
_MOST_SECONDS = 10
_LONGEST_WORD = 40
_REST_OF_WORD = re.compile(rf"(?:(?<=\w)[\w'’]{{0,{_LONGEST_WORD}}}\w|)")
_SURROGATE = re.compile(r"[\ud800-\udfff]")


def check_patterns(patterns: Iterable[str]) -> tuple[str, ...]:
    """Raises an error that names the first pattern that cannot be used."""
    if isinstance(patterns, str):
        raise WhichwordError(f"ignore-patterns is a list of patterns, such as [{patterns!r}]")
    patterns = tuple(patterns)
    for pattern in patterns:
        _compiled(pattern)
    return patterns


def find_matches(patterns: Sequence[str], text: str) -> Matches:
    """Each is widened to whole words. To the patterns, every line ends in one `\\n`."""
    if not patterns:
        return []
    dropped = [end.start() - count for count, end in enumerate(re.finditer("\r\n", text))]
    lines = text.replace("\r\n", "\n").replace("\r", "\n")
    lines = lines if lines.isascii() else _SURROGATE.sub("\ufffd", lines)
    spans = [_whole_words(lines, *span) for pattern in patterns for span in _spans(pattern, lines)]
    return merged([(a + bisect_left(dropped, a), b + bisect_left(dropped, b)) for a, b in spans])


def widened(edit: Edit, old: Matches, new: Matches) -> Edit:
    """The edit, grown to take in every match that has come or gone with it."""
    growth = edit.new_end - edit.old_end
    moved = {
        (a if a < edit.start else max(a + growth, edit.start), b + growth * (b > edit.start))
        for a, b in old
    }
    changed = moved.symmetric_difference(new)
    start = min([edit.start, *(a for a, _ in changed)])
    new_end = max([edit.new_end, *(b for _, b in changed)])
    return Edit(start, new_end - growth, new_end)


def without_matches(passage: Passage, base: int, matches: Matches) -> Passage:
    pieces: list[str] = []
    runs, length, is_changed, in_match = array("i"), 0, False, False
    for words, start, end, is_match in _stretches(passage, base, matches):
        if is_match:
            is_changed, start, end = True, NOWHERE, NOWHERE
            stand_in = "" if in_match or words.isspace() else "CODE"
            words = " " * words[0].isspace() + stand_in + " " * words[-1].isspace()
            in_match = in_match or bool(stand_in)
        else:
            in_match = in_match and (words.isspace() or start == NOWHERE)
        if words:
            runs.extend((length, start, end))
            pieces.append(words)
            length += len(words)
    return replace(passage, text="".join(pieces), runs=runs) if is_changed else passage


def _stretches(
    passage: Passage, base: int, matches: Matches
) -> Iterator[tuple[str, int, int, bool]]:
    """Its runs, cut where a match begins or ends: the words, their span, and if they match."""
    runs, text = passage.runs, passage.text
    stops = [*runs[3::3], len(text)]
    for at, start, end, stop in zip(runs[::3], runs[1::3], runs[2::3], stops, strict=True):
        first = bisect_right(matches, base + start, key=itemgetter(1))
        inside = matches[first : bisect_left(matches, base + end, key=itemgetter(0))]
        if start == NOWHERE or not inside or end - start != stop - at:
            yield text[at:stop], start, end, start != NOWHERE and bool(inside)
            continue
        cuts = [start, *(min(max(edge - base, start), end) for span in inside for edge in span)]
        for number, (a, b) in enumerate(zip(cuts, [*cuts[1:], end], strict=True)):
            if a < b:
                yield text[at + a - start : at + b - start], a, b, number % 2 == 1


def _spans(pattern: str, text: str) -> Iterator[tuple[int, int]]:
    deadline = time.thread_time() + _MOST_SECONDS
    for match in _compiled(pattern).finditer(text):
        if time.thread_time() > deadline:
            raise WhichwordError(f"ignore-patterns: '{pattern}' takes too long on this text")
        if match.end() > match.start():
            yield match.span()


def _whole_words(text: str, start: int, end: int) -> tuple[int, int]:
    backwards = text[max(start - _LONGEST_WORD, 0) : start + 1][::-1]
    before, after = _REST_OF_WORD.match(backwards, 1), _REST_OF_WORD.match(text, end)
    assert before and after
    return start - len(before[0]), after.end()


@lru_cache(maxsize=1024)
def _compiled(pattern: str) -> Any:
    import re2

    options = re2.Options()
    options.log_errors, options.never_capture = False, True
    try:
        re2.compile(pattern, options)  # Alone, so that the error quotes only what was written.
        return re2.compile(f"(?m){pattern}", options)
    except (re2.error, UnicodeError) as error:
        cause = error.args[0]
        cause = cause.decode(errors="replace") if isinstance(cause, bytes) else str(error)
        raise WhichwordError(
            f"ignore-patterns: cannot use '{pattern}': {cause}. The syntax is RE2's, which has no "
            "lookaround and no backreferences"
        ) from None
