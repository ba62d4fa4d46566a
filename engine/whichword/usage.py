"""What the rest of a document says about its writer's words and apostrophes."""

import math
from collections import Counter
from collections.abc import Mapping
from typing import Self

from whichword.scoring import ScoredPassage, Suspect
from whichword.text.prose import Prose

# The corpus counts for this many tokens of the document's own.
_PRIOR_TOKENS = 2000.0
MOST_SUPPORT = 1.0
"""The most that usage can add to the log odds of a slip."""


class Usage:
    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()
        self._curly_lead = 0

    @classmethod
    def of(cls, prose: Prose, scored: Mapping[str, ScoredPassage]) -> Self:
        """A passage that is repeated word for word says nothing new, and counts once."""
        usage = cls()
        for text in {passage.text for _, passage in prose.passages}:
            usage.add(scored[text])
        return usage

    def add(self, passage: ScoredPassage) -> None:
        self._counts.update(passage.keys)
        self._curly_lead += passage.curly_lead

    def remove(self, passage: ScoredPassage) -> None:
        for key in passage.keys:
            self._counts[key] -= 1
            if not self._counts[key]:
                del self._counts[key]
        self._curly_lead -= passage.curly_lead

    def apostrophe_for(self, written: str) -> str:
        if "’" in written or "'" in written:
            return "’" if "’" in written else "'"
        return "’" if self._curly_lead > 0 else "'"

    def shift(self, suspect: Suspect, rival: str) -> float:
        """A word that the writer keeps using is no slip; a rival that they use is likelier."""
        model = suspect.model
        if not model.usage_weight:
            return 0.0

        def habit(word: str, uses: int) -> float:
            return math.log1p(uses / (_PRIOR_TOKENS * model.frequency(word)))

        for_rival = habit(rival, self._counts[rival])
        for_written = habit(suspect.key, self._counts[suspect.key] - 1)
        return min(MOST_SUPPORT, model.usage_weight * (for_rival - for_written))
