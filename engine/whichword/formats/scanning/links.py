"""Which headings a document links to, by their words: a correction there breaks the link."""

import re
import unicodedata
from functools import cached_property
from itertools import pairwise
from urllib.parse import unquote

from whichword.text.prose import Passage
from whichword.text.words import PLACEHOLDERS

# Every format's ways are sought in every format, since they are mixed, and since to see a link
# where there is none costs only an automatic fix. Each starts with a literal, which is fast.
_TARGETS = [
    re.compile(pattern)
    for pattern in (
        r"#([^\s#<>()\[\]\"]{2,500}+)",  # page#anchor
        r"<#([^<>\n]{1,500}+)>",  # [text](<#With spaces>)
        r"\[([^\[\]]{1,500}+)\](?!\()",  # [Title] in Pandoc, [[*Title]] in Org, [[#Title]]
        r"<<([^<>,]{1,500}+)[,>]",  # AsciiDoc
        r"xref:([^\[\]\n]{1,500}+)\[",
        r"`(?<![\w`]`)([^`<]{1,500}+)`_(?!_)",  # reStructuredText
        r"[:}]`(?:[^`<]{0,500}+<)?([^`<]{1,500}+)`",  # The roles of Sphinx and MyST
        r"<([^<>]{1,500}+)(?<=_)>`_",
        r"@ref[ ]([^()\n]{1,500}+)\)",  # Documenter
    )
]
_NOT_A_LETTER = re.compile(r"[^a-z\n]+")
_PLACEHOLDER = re.compile("|".join(sorted(PLACEHOLDERS)))


class Links:
    """The links of one text. They are sought only when a heading is asked about."""

    def __init__(self, text: str) -> None:
        self._text = text

    def __contains__(self, passage: object) -> bool:
        """Whether it is a heading whose words, in order, are all in the target of one link."""
        if not isinstance(passage, Passage) or not passage.is_heading:
            return False
        pieces = _pieces(passage)
        if not pieces:
            return False
        targets, longest, end = self._targets, max(pieces, key=len), 0
        while (found := targets.find(longest, end)) >= 0:
            end = targets.index("\n", found)
            if _holds(targets[targets.rfind("\n", 0, found) + 1 : end], pieces):
                return True
        return False

    @cached_property
    def _targets(self) -> str:
        found = {target for pattern in _TARGETS for target in pattern.findall(self._text)}
        return _letters("".join(unquote(target).replace("\n", " ") + "\n" for target in found))


def _pieces(heading: Passage) -> list[str]:
    """Its stretches of plain text. An anchor may spell out the markup between them, or not."""
    text = heading.text.replace("\n", " ")
    stretches = (text[a:b] for a, b in pairwise([0, *heading.runs[3::3], len(text)]))
    pieces = (piece for stretch in stretches for piece in _PLACEHOLDER.split(stretch))
    return list(filter(None, map(_letters, pieces)))


def _holds(target: str, pieces: list[str]) -> bool:
    position = 0
    for piece in pieces:
        if (position := target.find(piece, position)) < 0:
            return False
        position += len(piece)
    return True


def _letters(text: str) -> str:
    """Every way to make an anchor agrees on these; they differ in digits, accents and marks."""
    return _NOT_A_LETTER.sub("", unicodedata.normalize("NFKD", text).lower())
