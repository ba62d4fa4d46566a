"""Character references such as `&rsquo;`, which HTML has lent to other formats."""

import re
from html import unescape

from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.inline import Markup
from whichword.formats.scanning.source import Source
from whichword.formats.surveys import changes_only_with

ENTITY = r"&(?:[A-Za-z][A-Za-z\d]{1,31}|#\d{1,7}|#[xX][\da-fA-F]{1,6});"

_CURLY = re.compile(r"&(?:rsquo|#8217|#[xX]2019);")


def read_entity(draft: Draft, start: int, end: int) -> None:
    """Read an entity; if it is an apostrophe, corrections nearby will write theirs that way."""
    written = draft.text[start:end]
    character = unescape(written)
    straight, curly = draft.apostrophes
    if character == "'":
        draft.apostrophes = (written, curly)
    elif character == "’":
        draft.apostrophes = (straight, written)
    draft.substitute(start, end, " " if character == written else character)


def entity(markup: Markup) -> None:
    read_entity(markup.draft, *markup.match.span())


@changes_only_with(r"&|’")
def curly_apostrophe(source: Source) -> str:
    """How the document as a whole writes one."""
    found = _CURLY.search(source.text)
    return found[0] if found and "’" not in source.text else "’"
