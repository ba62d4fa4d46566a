"""What a reader has to say about the text that it did not read."""

from whichword.formats.guessing import sentence_characters
from whichword.formats.scanning.directives import DAMAGE, UNREAD, Directive
from whichword.text.prose import Prose, Unread

IN_STRINGS = "its sentences are in strings, which were not asked for"

# A text is mostly prose when this share of it is runs of words; the rest is keys and punctuation.
_MOSTLY = 1 / 3
_HARDLY_ANY = 0.1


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


def is_prose_missed(prose: Prose) -> bool:
    """Whether the text is mostly sentences, and for no stated reason hardly any was read."""
    if prose.unread or prose.damage or prose.muted or not prose.is_english:
        return False
    read = sum(len(passage.text) for _, passage in prose.passages)
    if read >= _HARDLY_ANY * len(prose.source):
        return False
    sentences = sentence_characters(prose.source)
    return sentences >= _MOSTLY * len(prose.source) and read < _HARDLY_ANY * sentences
