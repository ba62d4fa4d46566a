"""The text between JSX tags."""

import re
from typing import NamedTuple

from whichword.formats.scanning.attributes import read_attributes
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.entities import ENTITY, curly_apostrophe, entity
from whichword.formats.scanning.inline import BARE_ADDRESS, Inline, Markup
from whichword.formats.scanning.source import Source
from whichword.formats.scanning.tags import BLOCK_ELEMENTS, CODE_ELEMENTS
from whichword.formats.surveys import changes_only_with


class JsxText(NamedTuple):
    start: int
    end: int


class Hole(NamedTuple):
    """An expression in braces."""

    shows: str | None
    """None unless it is known to be a space, a punctuation mark or nothing."""


class Element(NamedTuple):
    name: str
    attributes: list[tuple[int, int]]
    """Those whose values are plain strings."""
    end_of_tag: int
    children: list["JsxText | Hole | Element"]


_CODE = re.compile(rf"(?i:{CODE_ELEMENTS}|inline(?:code|math)|math|tex|latex)")
_LISTING = re.compile(
    r"pre|script|style|textarea|svg|Pre|Script|Code\w++|\w*(?:Highlight(?:er)?|Snippet|Terminal)"
)
_INLINE = Inline(
    r"[&`]|https?://",
    (ENTITY, entity),
    (r"`[^`]++`", Markup.code),
    (BARE_ADDRESS, Markup.address),
)
_STRAIGHT = re.compile(r"&(?:apos|#0?39|#x27);")


def read_elements(source: Source, draft: Draft, elements: list[Element]) -> None:
    usual = draft.apostrophes
    for element in elements:
        draft.apostrophes = (source.ask(_straight_apostrophe), source.ask(curly_apostrophe))
        _read(draft, element, is_amid_text=False)
    draft.apostrophes = usual


def _read(draft: Draft, element: Element, *, is_amid_text: bool) -> None:
    """Nothing says how a component is laid out: it is inline if it has text beside it."""
    name, text = element.name, draft.text
    is_inline = is_amid_text and name not in BLOCK_ELEMENTS
    if not is_inline:
        draft.end_passage()
    outer = draft.freezes
    draft.freezes |= name.lower().endswith("quote") or name == "q"
    for span in element.attributes:
        read_attributes(draft, *span)
    if name == "br":
        draft.line_break(element.end_of_tag)
    elif name in ("sup", "sub"):
        draft.script()
    elif _CODE.fullmatch(name) or _LISTING.fullmatch(name) or not element.children:
        draft.placeholder()
    else:
        has_text = is_inline or any(
            text[child.start : child.end].strip()
            for child in element.children
            if isinstance(child, JsxText)
        )
        for child in element.children:
            if isinstance(child, JsxText):
                _INLINE.read(draft, *child)
            elif isinstance(child, Element):
                _read(draft, child, is_amid_text=has_text)
            elif child.shows is None:
                draft.placeholder()
            else:
                draft.insert(child.shows)
    if not is_inline:
        draft.end_passage()
    elif draft.freezes:
        draft.freeze()
    draft.freezes = outer


@changes_only_with("&")
def _straight_apostrophe(source: Source) -> str:
    """React's usual lint rule wants it escaped, so a file that does so is followed."""
    found = _STRAIGHT.search(source.text)
    return found[0] if found else "'"
