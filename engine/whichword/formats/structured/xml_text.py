"""The text between the tags of XML."""

import re
from html.entities import html5

from whichword.formats.scanning.decoded import Decoded
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.entities import read_entity
from whichword.formats.scanning.inline import BARE_ADDRESS, Inline, Markup
from whichword.formats.scanning.messages import MESSAGE, PLACEHOLDER

_REFERENCE = r"&(?:[^\W\d][\w.:-]*+|#\d{1,7}|#x[\da-fA-F]{1,6});"


def _reference(markup: Markup) -> None:
    """An entity that the document's own DTD defines is most often a product's name."""
    name = markup.match[0][1:]
    if name.startswith("#") or name in html5:
        read_entity(markup.draft, *markup.match.span())
    else:
        markup.code()


def _android_escape(markup: Markup) -> None:
    written = markup.match[0]
    character = chr(int(written[2:], 16)) if len(written) > 2 else written[1]
    if character == "’":
        markup.draft.apostrophes = (markup.draft.apostrophes[0], written)
    markup.draft.substitute(*markup.match.span(), character)


_RULES = (
    (r"&lt;/?(?:a|b|i|u|em|strong|span|font)\b(?:[^<>&]|&(?!gt;|lt;))*+(?:&gt;|>)", Markup.drop),
    (r"&lt;(?:code|tt|pre)\b(?:[^<&]|&(?!lt;))*+&lt;/\w++(?:&gt;|>)", Markup.code),
    (r"&lt;/?(?:p|br|li|ul|ol|div|td|tr|h\d)\b(?:[^<>&]|&(?!gt;|lt;))*+(?:&gt;|>)", Markup.stop),
    (_REFERENCE, _reference),
    (rf"{PLACEHOLDER}|`[^`'<]++`", Markup.code),
    (BARE_ADDRESS, Markup.address),
    (r"\n[ \t]*+\n", Markup.stop),
)
TEXT = Inline(r"[&%{$`]|https?://|\n[ \t]*+\n", *_RULES)
ANDROID_TEXT = Inline(
    r"[&%{$`\\]|https?://",
    (r"(?:\\n\s*+){2,}+|\\n(?=\s*+(?:[A-Z•*-]|\\u))|\\t", Markup.stop),
    (r"\\n", Markup.space),
    (r"\\(?:u[\da-fA-F]{4}|.)", _android_escape),
    *_RULES,
)
_ANDROID_ESCAPE = re.compile(r"\\(?:u[\da-fA-F]{4}|.)")


def read_character_data(draft: Draft, start: int, end: int, *, android: bool) -> None:
    """A CDATA section that holds a message, often with HTML in it."""
    decoded = Decoded(draft, _for_android if android else None)
    if android:
        decoded.unescape(start, end, _ANDROID_ESCAPE, _android_meaning)
    else:
        decoded.keep(start, end)
    copy = Draft(decoded.text, 0)
    MESSAGE.read(copy, 0, len(copy.text))
    decoded.hand_over(copy)


def _android_meaning(escape: str) -> str:
    name = escape[1:]
    return chr(int(name[1:], 16)) if name[1:] else {"n": "\n", "t": "\t"}.get(name, name)


def _for_android(words: str, replaced: str) -> str:
    return words.replace("'", "\\'")
