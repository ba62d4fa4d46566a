"""A document's findings, kept so that an edit moves thousands of them at once."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, Self, overload

import numpy as np
from numpy.typing import NDArray

from whichword.findings import Finding
from whichword.text.arrays import Bools, Ints


class PlacedFindings(Sequence[Finding]):
    """In the order of the text. A finding gets its present span only as it is taken out."""

    def __init__(
        self,
        starts: Ints,
        ends: Ints,
        unplaced: NDArray[Any],
        finish: Callable[[Finding], Finding] | None = None,
    ) -> None:
        self.starts, self.ends = starts, ends
        self.unplaced = unplaced
        """The findings as they were made, whose own spans may be out of date."""
        self._finish = finish

    @classmethod
    def of(cls, findings: Iterable[Finding] = ()) -> Self:
        unplaced = np.fromiter(findings, object)
        starts = np.array([finding.start for finding in unplaced], np.int64)
        return cls(starts, np.array([finding.end for finding in unplaced], np.int64), unplaced)

    def __len__(self) -> int:
        return len(self.starts)

    @overload
    def __getitem__(self, index: int) -> Finding: ...
    @overload
    def __getitem__(self, index: slice | Bools | Ints) -> Self: ...
    def __getitem__(self, index: int | slice | Bools | Ints) -> Finding | Self:
        if not isinstance(index, int):
            return type(self)(
                self.starts[index], self.ends[index], self.unplaced[index], self._finish
            )
        finding: Finding = self.unplaced[index]
        start, end = int(self.starts[index]), int(self.ends[index])
        if finding.start != start:
            finding = replace(finding, start=start, end=end)
        return self._finish(finding) if self._finish else finding

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    def __repr__(self) -> str:
        return repr(list(self))

    def touching(self, start: int, end: int) -> Self:
        """Those in a span, or at one of its ends."""
        return self[self.ends.searchsorted(start) : self.starts.searchsorted(end, "right")]

    def spanned_in(self, others: Self) -> Bools:
        """For each finding, whether one of the others has the very same span."""
        if not others:
            return np.zeros(len(self), bool)
        nearest = others.starts.searchsorted(self.starts).clip(max=len(others) - 1)
        same: Bools = (others.starts[nearest] == self.starts) & (others.ends[nearest] == self.ends)
        return same

    def moved(self, start: int, old_end: int, new_end: int) -> Self:
        """After an edit: without those that it changed, and with those after it in place."""
        left = self[(self.ends <= start) | (self.starts >= old_end)]
        shifts = np.where(left.ends <= start, 0, new_end - old_end)
        return type(self)(left.starts + shifts, left.ends + shifts, left.unplaced)

    def joined(self, others: Self) -> Self:
        """The two must not overlap."""
        if not others:
            return self
        both = type(self)(
            np.concatenate([self.starts, others.starts]),
            np.concatenate([self.ends, others.ends]),
            np.concatenate([self.unplaced, others.unplaced]),
            self._finish,
        )
        return both[both.starts.argsort(kind="stable")]
