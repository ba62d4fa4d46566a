"""What an HTML tag means for the prose around it, in whichever format it is found."""

import re

from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.entities import ENTITY, entity
from whichword.formats.scanning.inline import Inline, Span
from whichword.formats.scanning.lines import WRAP

_VALUE = r"""\s*+(?:"(?:[^"\n]*+|[^"<]*+)"|'(?:[^'\n]*+|[^'<]*+)'|(?!["']))"""
TAG = rf"<(/?[A-Za-z][\w:.-]*+)(?=[\s/>{{])(?:[^<>=]++|={_VALUE}){{0,200}}+>"
CODE_ELEMENTS = "code|kbd|samp|tt|var"
BLOCK_ELEMENTS = frozenset(
    """address article aside blockquote body button caption center dd details dialog div dl dt
    fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html iframe
    label legend li main menu nav noscript ol optgroup option p pre section select summary table
    tbody td textarea tfoot th thead title tr ul""".split()  # noqa: SIM905
)

_ALT = re.compile(r"""\salt\s*=\s*(?:"([^"]*)"|'([^']*)')""", re.IGNORECASE)
_ATTRIBUTE_TEXT = Inline(
    r"[&{<]",
    (ENTITY, entity),
    (r"\{[{%][^{}]*+\}\}?|<[?%][^<>]*+>", Span.code),
)


def element(names: str) -> str:
    """A pattern for a whole element with one of these names, which has no group to be read."""
    inside = rf"(?:[^<\n]++|{WRAP}|<(?!/?(?:{names})\b))*+"
    return rf"(?i:<(?:{names})(?:\s[^<>]*+)?>{inside}</(?:{names})\s*>)"


def read_tag(draft: Draft, name: str, start: int, end: int) -> None:
    name = name.lstrip("/").lower()
    if name in BLOCK_ELEMENTS:
        draft.end_passage()
    elif name == "br":
        draft.insert(" ")
    elif name == "q":
        draft.insert('"')
    else:
        read_alt_text(draft, start, end)


def read_alt_text(draft: Draft, start: int, end: int) -> None:
    if alt := _ALT.search(draft.text, start, end):
        draft.begin_aside()
        _ATTRIBUTE_TEXT.read(draft, *alt.span(alt.lastindex or 0))
        if alt[2] is not None and draft.apostrophes[0] == "'":
            draft.apostrophes = ("&#39;", draft.apostrophes[1])
        draft.end_aside()
