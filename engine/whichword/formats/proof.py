"""Prove that corrections change only prose, by reading the text again with them made."""

import re
from bisect import bisect_right
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from whichword.errors import WhichwordError
from whichword.formats.guessing import lacks_unicode
from whichword.formats.reader import ProseReader
from whichword.formats.replacements import Replacement, offsets_after, replaced
from whichword.formats.scanning.directives import merged
from whichword.text.anchors import links_by_title
from whichword.text.arrays import Bools, Ints
from whichword.text.layout import keeps_lines
from whichword.text.prose import NOWHERE

_OTHER, _PROSE, _HEADING, _SPACE = range(4)
_WORDLESS_LINE = re.compile(r"[\r\n][^\w\r\n]*+(?!\w)")
# A long text is read fewer times. What is then still in doubt is refused.
_FEWEST_READINGS, _MOST_CHARACTERS_READ = 12, 1_000_000


class Proof(NamedTuple):
    safe: list[Replacement]
    refused: list[tuple[Replacement, str]]
    """Each with what it would do, as in "it would change the indents or line breaks"."""


def prove(
    text: str,
    format: str,
    replacements: Iterable[Replacement],
    strings: bool = False,
    *,
    chosen: bool = False,
) -> Proof:
    """Which of the replacements, made together, leave all that is not prose as it was.

    They must not overlap. If the writer has `chosen` them, they may join lines and reword links.
    """
    candidates = sorted(replacements)
    if not candidates:
        return Proof([], [])
    original = _Structure(text, format, strings)
    harms = {one: harm for one in candidates if (harm := original.harm_of(one, chosen=chosen))}
    safe: list[Replacement] = []
    groups = [[one for one in candidates if one not in harms]]
    for _ in range(max(_FEWEST_READINGS, _MOST_CHARACTERS_READ // (len(text) + 10_000))):
        if not groups or not (group := groups.pop()):
            break
        together = sorted(safe + group)
        suspects = original.suspects(together, chosen=chosen)
        blamed = [one for one in group if one in suspects]
        if not suspects:
            safe = together
        elif 0 < len(blamed) < len(group):
            groups += blamed, [one for one in group if one not in suspects]
        elif len(group) > 1:
            groups += group[len(group) // 2 :], group[: len(group) // 2]
    made = set(safe)
    refused = [one for one in candidates if one not in made]
    return Proof(safe, [(one, harms.get(one, "it would change the markup")) for one in refused])


class _Structure:
    """What each character of a text is: prose, a heading, space, or none of these."""

    def __init__(self, text: str, format: str, strings: bool) -> None:
        self._text, self._format, self._strings = text, format, strings
        self._prose = ProseReader(format, strings).revise(text).prose
        self._codes = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)
        self._roles = self._find_roles()
        self._links: list[tuple[int, int]] | None = None
        self._lacks_unicode = lacks_unicode(text)

    def harm_of(self, one: Replacement, *, chosen: bool) -> str | None:
        """What can be told without reading the result."""
        if self._lacks_unicode and any(not c.isascii() and c not in self._text for c in one.text):
            return "it would add a character that the declared character set may lack"
        if not chosen and not keeps_lines(self._text, *one):
            return "it would change the indents or line breaks"
        if not chosen and self._is_in_link(one):
            return "it would break a link to a heading"
        return None

    def suspects(self, replacements: list[Replacement], *, chosen: bool) -> set[Replacement]:
        """Those nearest to each difference in the result, or all if it lies in no one place."""
        try:
            result = _Structure(replaced(self._text, replacements), self._format, self._strings)
        except WhichwordError:
            return set(replacements)
        if not chosen and result._outline() != self._outline():
            return set(replacements)
        if result._prose.damage and not self._prose.damage:
            return set(replacements)
        starts, ends = np.array([one[:2] for one in replacements], np.int64).T
        new_starts = np.array(offsets_after(replacements, starts.tolist()), np.int64)
        new_ends = new_starts + np.array([len(one.text) for one in replacements], np.int64)
        kept = ~_covered(len(self._text), starts, ends)
        new_kept = ~_covered(len(result._text), new_starts, new_ends)
        differences = np.flatnonzero(kept)[self._roles[kept] != result._roles[new_kept]]
        after = starts.searchsorted(differences).clip(max=len(starts) - 1)
        before = (after - 1).clip(min=0)
        is_nearer = abs(starts[after] - differences) < abs(differences - ends[before])
        nearest = np.unique(np.where(is_nearer, after, before))
        return {replacements[index] for index in nearest.tolist()} | {
            one
            for one, start in zip(replacements, new_starts.tolist(), strict=True)
            if self._markup(one.start, one.end) != result._markup(start, start + len(one.text))
        }

    def _outline(self) -> tuple[int, ...]:
        """Counts that replacements can change together, though none does alone."""
        prose = self._prose
        underlined = sum(p.is_heading and p.growth is not None for _, p in prose.passages)
        return len(_WORDLESS_LINE.findall(self._text)), len(prose.muted), underlined

    def _markup(self, start: int, end: int) -> bytes:
        return bytes(self._codes[start:end][self._roles[start:end] == _OTHER])

    def _is_in_link(self, one: Replacement) -> bool:
        if self._links is None:
            headings = [passage.heading for _, passage in self._prose.passages]
            self._links = merged(list(links_by_title(self._text, list(filter(None, headings)))))
        last = bisect_right(self._links, (one.end, 0)) - 1
        return last >= 0 and self._links[last][1] > one.start

    def _find_roles(self) -> Ints:
        roles = np.full(len(self._text), _OTHER, np.int8)
        for role in (_PROSE, _HEADING):
            placed = [p for p in self._prose.passages if p[1].is_heading == (role == _HEADING)]
            runs = np.array([n for _, passage in placed for n in passage.runs], np.int64)
            counts = [len(passage.runs) // 3 for _, passage in placed]
            bases = np.repeat(np.array([base for base, _ in placed], np.int64), counts)
            has_source = runs[1::3] != NOWHERE
            starts, ends = (bases + runs[1::3])[has_source], (bases + runs[2::3])[has_source]
            roles[_covered(len(roles), starts, ends)] = role
        roles[(self._codes <= ord(" ")) | (self._codes == ord("\xa0"))] = _SPACE
        return roles


def _covered(length: int, starts: Ints, ends: Ints) -> Bools:
    steps = np.zeros(length + 1, np.int8)
    np.add.at(steps, starts, 1)
    np.add.at(steps, ends, -1)
    return steps[:-1].cumsum(dtype=np.int8) > 0
