"""What an HTML tag means for the prose around it, in whichever format it is found."""

import re

from whichword.formats.scanning.attributes import read_attributes
from whichword.formats.scanning.draft import Draft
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

_EMBEDDED = frozenset({"img", "input", "video", "audio", "canvas", "object", "embed", "meter"})
_STYLES = frozenset({"b", "i", "u", "em", "strong", "font", "abbr"})
_NEXT_ELEMENT = re.compile(r"[ \t]*+\n?[ \t]*+<(?!(?:b|i|u|em|strong|code|tt|sup)\b)[A-Za-z]")
_QUOTATION = re.compile(r"(?i)(?:<|\{\{[<%]|\{%-?)[ ]*+(/|end)?(?:(?:block|pull)?quote|epigraph)\b")
_ICON = re.compile(r"""<\w++[ ]class=["'][^<>]*?\b(?:fa|bi|\w*icons?|octicon)\b[^<>]*+></""")


def element(names: str) -> str:
    """A pattern for a whole element with one of these names, which has no group to be read."""
    wholes = (
        rf"<{name}(?:\s[^<>]*+)?>(?:[^<\n]++|{WRAP}|<(?!/?{name}\b))*+</{name}\s*>"
        for name in names.split("|")
    )
    return f"(?i:{'|'.join(wholes)})"


def note_quotation(draft: Draft, start: int, end: int) -> None:
    """Take note of a tag, of HTML or of a template, that opens or closes a block quotation."""
    tag = _QUOTATION.match(draft.text, start, end)
    if tag and not draft.text.endswith(("/>", "/>}}", "/%}}"), start, end):
        draft.quotation(start, opens=not tag[1])


def read_tag(draft: Draft, name: str, start: int, end: int) -> None:
    """Read a start tag, or an end tag, whose `name` has its slash."""
    name = name.lower()
    if end - start > len(name) + len("<>"):
        read_attributes(draft, start, end)
    element = name.lstrip("/")
    note_quotation(draft, start, end)
    if element in BLOCK_ELEMENTS:
        draft.end_passage()
        if name[0] == "h" and name[1].isdigit():
            draft.mark_heading()
    elif element == "br":
        draft.line_break(end)
    elif element == "q":
        draft.insert('"')
    elif name in _EMBEDDED:
        draft.placeholder()
    elif name[0] == "/" and _NEXT_ELEMENT.match(draft.text, end) and element not in _STYLES:
        draft.line_break(end, "")  # Links, badges or labels in a row.
    elif name in ("i", "span") and _ICON.match(draft.text, start):
        draft.placeholder()
