"""Why a file was not read."""

from collections.abc import Iterable
from heapq import nlargest
from pathlib import Path
from typing import NamedTuple

from whichword.text.english import is_english
from whichword.text.prose import Prose

UNKNOWN_FORMAT = "unknown format"
EXCLUDED = "excluded"
LINK_OUT = "link out of the project"
NOT_TEXT = "not text"
TOO_LARGE = "too large"
UNPARSABLE = "could not be parsed"
NOT_ENGLISH = "not English"
SWITCHED_OFF = "switched off by a directive"
LEFT_OFF = "switched off by an unclosed directive"

SURPRISING = frozenset({TOO_LARGE, UNPARSABLE, NOT_ENGLISH, LEFT_OFF})
"""The reasons for skipping a file that its owner would expect to be checked."""

_SAMPLED_PASSAGES = 3
_SAMPLED_CHARACTERS = 400


class Skipped(NamedTuple):
    path: Path
    reason: str
    named: bool = False
    line: int | None = None
    """Where the part that was not read begins, if that is not the whole file."""
    cause: str | None = None
    """What is wrong with a file that could not be parsed."""


def why_unread(text: str, prose: Prose) -> str | None:
    if prose.off_since is not None:
        return LEFT_OFF
    if text and prose.muted == [(0, len(text))]:
        return SWITCHED_OFF
    if not prose.is_english or _is_mostly_foreign(p.text for _, p in prose.passages):
        return NOT_ENGLISH
    return None


def _is_mostly_foreign(passages: Iterable[str]) -> bool:
    """Testing every passage is slow, so a file whose longest ones are English is taken to be."""
    texts = list(passages)
    if all(is_english(t[:_SAMPLED_CHARACTERS]) for t in nlargest(_SAMPLED_PASSAGES, texts, len)):
        return False
    foreign = sum(len(text) for text in texts if not is_english(text[:_SAMPLED_CHARACTERS]))
    return 2 * foreign > sum(map(len, texts))
