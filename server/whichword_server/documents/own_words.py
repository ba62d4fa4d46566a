"""What is known so far of a project's own words, which are no typos. Asking reads no file."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np

from whichword import Finding
from whichword.analysis import PlacedFindings
from whichword.project.vocabulary import is_listed


class Surroundings(NamedTuple):
    """What decides which words are a document's own."""

    directory: Path | None
    folder: Path | None
    configured: tuple[str, ...]


@dataclass(eq=False)
class OwnWords:
    where: Surroundings
    listed: frozenset[str] | None = None
    uses: dict[str, int] = field(default_factory=dict)

    def excuses(self, typo: Finding) -> bool | None:
        """None until its word has been looked up."""
        word = typo.pair[0]
        if self.listed is None:
            return None
        if is_listed(word, self.listed):
            return True
        if not typo.uses_to_excuse:
            return False
        uses = self.uses.get(word)
        return None if uses is None else uses >= typo.uses_to_excuse

    def may_be_meant(self, typo: Finding) -> bool:
        """Whether the project uses it too often for a fix that nobody reads."""
        return bool(typo.uses_to_excuse) and self.uses.get(typo.pair[0], 0) > 1


def sift_typos(
    findings: PlacedFindings, own: OwnWords | None
) -> tuple[PlacedFindings, PlacedFindings]:
    """The findings that stand, and the typos of which that is not yet known."""
    excused = [own.excuses(f) if own and f.kind == "typo" else False for f in findings.unplaced]
    stands = np.array([verdict is False for verdict in excused], bool)
    return findings[stands], findings[np.array([verdict is None for verdict in excused], bool)]
