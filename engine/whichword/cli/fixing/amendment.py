"""One document on its way to being fixed."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace

from whichword.cli.inputs import Input
from whichword.cli.located import Located
from whichword.cli.run import Outcome, check_inputs
from whichword.errors import WhichwordError
from whichword.formats.proof import prove
from whichword.formats.replacements import Replacement, combined, offsets_after, replaced
from whichword.store.files import replacing, stamp_of

_MOST_PASSES = 30
_NEARBY_CHARACTERS = 70


class Amendment:
    def __init__(self, outcome: Outcome, stamp: object) -> None:
        self.outcome = outcome
        """Of the latest check."""
        self.saved = outcome.input.read()
        self.text = self.saved.text
        self.edits: list[Replacement] = []
        """From the saved text to `text`."""
        self._input, self._stamp = outcome.input, stamp
        self._refused: dict[tuple[str, str, str], str] = {}
        self._require_unchanged()

    def apply(self, edits: Sequence[Replacement], *, chosen: bool = False) -> list[Replacement]:
        """Makes those that are proved to change only prose, and returns them."""
        input = self._input
        strings = input.settings.strings
        edits, refused = prove(self.text, input.format, edits, strings, chosen=chosen)
        by_start = {found.start: found for found in self.outcome.findings}
        self._refused |= {by_start[edit.start].nearby: harm for edit, harm in refused}
        merged = combined(self.edits, self.text, edits)
        self.edits = [e for e in merged if self.saved.text[e.start : e.end] != e.text]
        self.text = replaced(self.text, edits)
        return edits

    def refusals(self) -> list[str]:
        """A line for each finding that is left because its fix failed the proof."""
        name = self._input.path.as_posix()
        return [
            f"{name}:{found.line}:{found.column}: not fixed, since {self._refused[found.nearby]}"
            for found in self.outcome.findings
            if found.nearby in self._refused
        ]

    def as_input(self) -> Input:
        changed = self._input.changed
        if changed:
            bounds = offsets_after(self.edits, [offset for span in changed for offset in span])
            changed = tuple(zip(bounds[::2], bounds[1::2], strict=True))
        return replace(self._input, revised=self.text, changed=changed)

    def save(self) -> None:
        path, content = self._input.path, self.saved.encode(self.text)
        self._require_unchanged()
        if not os.access(path, os.W_OK):
            raise WhichwordError(f"{path.as_posix()}: not a file that can be written")
        try:
            with replacing(path) as stream:
                stream.write(content)
        except OSError as error:
            message = f"{path.as_posix()}: cannot be written: {error.strerror}"
            raise WhichwordError(message) from None

    def _require_unchanged(self) -> None:
        path = self._input.path
        if self._input.piped is None and stamp_of(path) != self._stamp:
            raise WhichwordError(f"{path.as_posix()}: changed while being checked; run again")


def check_again(amendments: Sequence[Amendment]) -> None:
    outcomes = check_inputs([amendment.as_input() for amendment in amendments], use_cache=False)
    for amendment, outcome in zip(amendments, outcomes, strict=True):
        amendment.outcome = outcome


def fix_until_stable(amendments: Sequence[Amendment]) -> None:
    """One fix can make a second sure, so this repeats until a further run would change nothing.

    Fixes that undo each other stop at the first text that comes round again, as that run would.
    """
    seen = {amendment: {hash(amendment.text)} for amendment in amendments}
    for _ in range(_MOST_PASSES):
        edited = []
        for amendment in amendments:
            if amendment.apply(list(sure_edits(amendment.outcome))):
                edited.append(amendment)
        check_again(edited)
        amendments = [
            amendment for amendment in edited if hash(amendment.text) not in seen[amendment]
        ]
        if not amendments:
            return
        for amendment in amendments:
            seen[amendment].add(hash(amendment.text))


def sure_edits(outcome: Outcome) -> Iterator[Replacement]:
    """Not beside an ignored occurrence, which is known by the words around it and would be lost."""
    ignored = {found.start for found in outcome.ignored}
    in_order = sorted([*outcome.findings, *outcome.ignored], key=lambda found: found.start)
    for index, found in enumerate(in_order):
        around = in_order[max(0, index - 3) : index + 4]
        if not found.confident or found.start in ignored:
            continue
        if not any(other.start in ignored and _is_nearby(found, other) for other in around):
            yield Replacement(found.start, found.end, found.suggestions[0].replacement)


def _is_nearby(found: Located, other: Located) -> bool:
    first, second = sorted((found, other))
    gap = second.start - first.end
    side = other.nearby[0] if found is first else other.nearby[2]
    is_close = gap <= _NEARBY_CHARACTERS and len(first.after[:gap].split()) <= len(side.split())
    return is_close and not set(side.split()).isdisjoint(found.nearby[1].split())
