"""The text between the tags of XML."""

import re
from html.entities import html5

from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.entities import read_entity
from whichword.formats.scanning.inline import BARE_ADDRESS, Inline, Span
from whichword.formats.structured.decoded import Decoded
from whichword.formats.structured.messages import MESSAGE, PLACEHOLDER

_REFERENCE = r"&(?:[^\W\d][\w.:-]*+|#\d{1,7}|#x[\da-fA-F]{1,6});"


def _reference(span: Span) -> None:
    """An entity that the document's own DTD defines is most often a product's name."""
    name = span.match[0][1:]
    if name.startswith("#") or name in html5:
        read_entity(span.draft, *span.match.span())
    else:
        span.code()


def _android_escape(span: Span) -> None:
    written = span.match[0]
    character = chr(int(written[2:], 16)) if len(written) > 2 else written[1]
    if character == "’":
        span.draft.apostrophes = (span.draft.apostrophes[0], written)
    span.draft.substitute(*span.match.span(), character)


_RULES = (
    (r"&lt;/?(?:a|b|i|u|em|strong|span|font)\b(?:[^<>&]|&(?!gt;|lt;))*+(?:&gt;|>)", Span.drop),
    (r"&lt;(?:code|tt|pre)\b(?:[^<&]|&(?!lt;))*+&lt;/\w++(?:&gt;|>)", Span.code),
    (r"&lt;/?(?:p|br|li|ul|ol|div|td|tr|h\d)\b(?:[^<>&]|&(?!gt;|lt;))*+(?:&gt;|>)", Span.stop),
    (_REFERENCE, _reference),
    (rf"{PLACEHOLDER}|`[^`'<]++`", Span.code),
    (BARE_ADDRESS, Span.address),
    (r"\n[ \t]*+\n", Span.stop),
)
TEXT = Inline(r"[&%{$`]|https?://|\n[ \t]*+\n", *_RULES)
ANDROID_TEXT = Inline(
    r"[&%{$`\\]|https?://",
    (r"(?:\\n\s*+){2,}+|\\n(?=\s*+(?:[A-Z•*-]|\\u))|\\t", Span.stop),
    (r"\\n", Span.space),
    (r"\\(?:u[\da-fA-F]{4}|.)", _android_escape),
    *_RULES,
)
_ANDROID_ESCAPE = re.compile(r"\\(?:u[\da-fA-F]{4}|.)")


def read_character_data(draft: Draft, base: int, start: int, end: int, *, android: bool) -> None:
    """A CDATA section that holds a message, often with HTML in it."""
    decoded = Decoded(draft.text, base, _for_android if android else None)
    for escape in _ANDROID_ESCAPE.finditer(draft.text, start, end) if android else ():
        decoded.keep(start, escape.start())
        name = escape[0][1:]
        character = chr(int(name[1:], 16)) if name[1:] else {"n": "\n", "t": "\t"}.get(name, name)
        decoded.substitute(*escape.span(), character)
        start = escape.end()
    decoded.keep(start, end)
    copy = Draft(decoded.text, 0)
    MESSAGE.read(copy, 0, len(copy.text))
    decoded.hand_over(copy, draft)


def _for_android(words: str, replaced: str) -> str:
    return words.replace("'", "\\'")
