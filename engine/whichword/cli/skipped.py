"""Why a file was not read."""

from collections.abc import Iterable
from heapq import nlargest
from pathlib import Path
from typing import NamedTuple

from whichword.cli.located import Omission, line_at
from whichword.formats import IN_STRINGS, is_translation, needs_strings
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
NEEDS_STRINGS = "read only with --strings"
TRANSLATION = "translation"
UNREAD_TEXT = "with text that could not be read"

SURPRISING = frozenset({TOO_LARGE, UNPARSABLE, NOT_ENGLISH, LEFT_OFF, UNREAD_TEXT})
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
    """What is wrong with the file, or with that part."""
    is_partial: bool = False
    """Whether the rest of the file was read."""


def why_no_format(path: Path) -> str:
    if is_translation(path):
        return TRANSLATION
    return NEEDS_STRINGS if needs_strings(path) else UNKNOWN_FORMAT


def omissions_in(text: str, prose: Prose) -> list[Omission]:
    if prose.off_since is not None:
        return [Omission(LEFT_OFF, line_at(text, prose.off_since))]
    if text and prose.muted == [(0, len(text))]:
        return [Omission(SWITCHED_OFF)]
    if not prose.is_english or _is_mostly_foreign(p.text for _, p in prose.passages):
        return [Omission(NOT_ENGLISH)]
    omissions = []
    # A file may have thousands of parts that are unread for one reason. The first speaks for all.
    for cause, offset in {cause: offset for offset, cause in reversed(prose.unread)}.items():
        line = line_at(text, offset) if offset else None
        is_partial = bool(offset and prose.passages)
        reason, detail = (NEEDS_STRINGS, None) if cause == IN_STRINGS else (UNREAD_TEXT, cause)
        omissions.append(Omission(reason, line, detail, is_partial))
    return omissions[::-1]


def _is_mostly_foreign(passages: Iterable[str]) -> bool:
    """Testing every passage is slow, so a file whose longest ones are English is taken to be."""
    texts = list(passages)
    if all(is_english(t[:_SAMPLED_CHARACTERS]) for t in nlargest(_SAMPLED_PASSAGES, texts, len)):
        return False
    foreign = sum(len(text) for text in texts if not is_english(text[:_SAMPLED_CHARACTERS]))
    return 2 * foreign > sum(map(len, texts))
