"""Which headings a text links to by their words: a correction there would break the link."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cached_property
from urllib.parse import unquote

from whichword.text.words import PLACEHOLDERS

# All are sought in every format: formats get mixed, and a false match costs only an automatic fix.
# Each starts with a literal character, which makes its search fast.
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
_MARKUP = re.compile("|".join([*sorted(PLACEHOLDERS), "\n"]))


class Anchors:
    """The targets of one text's links. They are sought only when a heading is asked about."""

    def __init__(self, text: str) -> None:
        self._text = text

    def __contains__(self, heading: object) -> bool:
        """Whether one target has all the words of a `Passage.heading`, in order."""
        pieces = _pieces(heading) if isinstance(heading, str) else []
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


def links_by_title(text: str, headings: list[str]) -> Iterator[tuple[int, int]]:
    """The links whose words are those of a heading, such as Pandoc's `[Title]`."""
    titles = {"".join(_pieces(heading)) for heading in headings} - {""}
    for pattern in _TARGETS if titles else ():
        for link in pattern.finditer(text):
            if _letters(link[1]).replace("\n", "") in titles:
                yield link.span(1)


def _pieces(heading: str) -> list[str]:
    """Its stretches of plain text. An anchor may spell out the markup between them, or not."""
    return list(filter(None, map(_letters, _MARKUP.split(heading))))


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
