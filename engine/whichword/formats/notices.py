"""What a reader has to say about the text that it did not read."""

import re

from whichword.formats.guessing import sentence_characters
from whichword.formats.names import MODULES
from whichword.formats.scanning.directives import DAMAGE, UNREAD, Directive
from whichword.text.prose import Prose, Unread

IN_STRINGS = "its sentences are not in comments, and strings were not asked for"

# A text is mostly prose when this share of it is runs of words; the rest is keys and punctuation.
_MOSTLY = 1 / 3
_HARDLY_ANY = 0.1
_VALUE = re.compile(r"""["`]|(?<!\w)'|\w[ ]?[:=]""")


def left_off_since(directives: list[Directive]) -> int | None:
    off_since = None
    for directive in directives:
        if directive.command == "ignore-file":
            return None
        if directive.command == "on":
            off_since = None
        elif directive.command == "off" and off_since is None:
            off_since = directive.offset
    return off_since


def unread_parts(directives: list[Directive]) -> list[Unread]:
    return [Unread(offset, note) for offset, command, note in directives if command == UNREAD]


def damage_in(text: str, directives: list[Directive]) -> str | None:
    """Only XML is read in spite of damage."""
    for offset, command, note in directives:
        if command == DAMAGE:
            line = text.count("\n", 0, offset) + 1
            return f"damaged XML at line {line}: {note}"
    return None


def unread_whole(prose: Prose, format: str, strings: bool) -> Unread | None:
    """For a text that is mostly sentences, of which the format has let hardly any be read."""
    text, name = prose.source, format.partition(":")[0]
    is_explained = prose.unread or prose.damage or prose.muted or not prose.is_english
    if is_explained or name == "git-commit" or format.endswith(":comments"):
        return None
    read = sum(len(passage.text) for _, passage in prose.passages)
    if read >= _HARDLY_ANY * len(text):
        return None
    sentences = sentence_characters(text)
    if sentences < _MOSTLY * len(text) or read >= _HARDLY_ANY * sentences:
        return None
    if name not in MODULES and not strings and _VALUE.search(text):
        return Unread(0, IN_STRINGS)
    return Unread(0, f"it is mostly sentences, but as {name} hardly any of them is prose")
