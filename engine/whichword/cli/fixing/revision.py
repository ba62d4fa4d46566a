"""One document on its way to being fixed."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace

from whichword.cli.fixing.edits import Edit, apply_edits, combined, offsets_after
from whichword.cli.inputs import Input
from whichword.cli.located import Located
from whichword.cli.run import Outcome, check_inputs
from whichword.errors import WhichwordError
from whichword.store.files import replacing, stamp_of

_MOST_PASSES = 30
_NEARBY_CHARACTERS = 70


class Revision:
    def __init__(self, outcome: Outcome, stamp: object) -> None:
        self.outcome = outcome
        """Of the latest check."""
        self.saved = outcome.input.read()
        self.text = self.saved.text
        self.edits: list[Edit] = []
        """From the saved text to `text`."""
        self._input, self._stamp = outcome.input, stamp
        self._require_unchanged()

    def apply(self, edits: Sequence[Edit]) -> None:
        merged = combined(self.edits, self.text, edits)
        self.edits = [e for e in merged if self.saved.text[e.start : e.end] != e.replacement]
        self.text = apply_edits(self.text, edits)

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


def check_again(revisions: Sequence[Revision]) -> None:
    outcomes = check_inputs([revision.as_input() for revision in revisions], use_cache=False)
    for revision, outcome in zip(revisions, outcomes, strict=True):
        revision.outcome = outcome


def fix_until_stable(revisions: Sequence[Revision]) -> None:
    """One fix can make a second sure, so this repeats until a further run would change nothing.

    Fixes that undo each other stop at the first text that comes round again, as that run would.
    """
    seen = {revision: {hash(revision.text)} for revision in revisions}
    for _ in range(_MOST_PASSES):
        edited = []
        for revision in revisions:
            if edits := list(sure_edits(revision.outcome)):
                revision.apply(edits)
                edited.append(revision)
        check_again(edited)
        revisions = [revision for revision in edited if hash(revision.text) not in seen[revision]]
        if not revisions:
            return
        for revision in revisions:
            seen[revision].add(hash(revision.text))


def sure_edits(outcome: Outcome) -> Iterator[Edit]:
    """Not beside an ignored occurrence, which is known by the words around it and would be lost."""
    ignored = {found.start for found in outcome.ignored}
    in_order = sorted([*outcome.findings, *outcome.ignored], key=lambda found: found.start)
    for index, found in enumerate(in_order):
        around = in_order[max(0, index - 3) : index + 4]
        if not found.confident or found.start in ignored:
            continue
        if not any(other.start in ignored and _is_nearby(found, other) for other in around):
            yield Edit(found.start, found.end, found.suggestions[0].replacement)


def _is_nearby(found: Located, other: Located) -> bool:
    first, second = sorted((found, other))
    gap = second.start - first.end
    side = other.nearby[0] if found is first else other.nearby[2]
    is_close = gap <= _NEARBY_CHARACTERS and len(first.after[:gap].split()) <= len(side.split())
    return is_close and not set(side.split()).isdisjoint(found.nearby[1].split())
