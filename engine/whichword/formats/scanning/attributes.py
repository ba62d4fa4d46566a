"""The prose in metadata: attributes of tags and shortcodes, and values such as a page's title."""

import re

from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.entities import ENTITY, entity
from whichword.formats.scanning.inline import BARE_ADDRESS, Inline, Markup, emphasis, reads_as

_VALUE = Inline(
    r"[&{<`$\\\[*]|''|https?://",
    (ENTITY, entity),
    (r"\{[{%][^{}]*+\}\}?|\$?\{[^{}]*+\}|<[?%][^<>]*+>|``[^`]++``|`[^`]++`", Markup.code),
    (r"<(code|kbd|tt)>[^<]*+</\1>", Markup.code),
    (r"\$\$[^$]++\$\$|\$(?=\S)[^$]++(?<=\S)\$(?!\w)", Markup.math),
    (r"<br\s*+/?>|\\[nt]|\\(?=[ ]*+\n)", Markup.space),
    (r"</?[A-Za-z][^<>]*+>", Markup.drop),
    (r"\[([^\[\]]++)\]\([^()]*+\)|\*\*([^*]++)\*\*", Markup.prose),
    (emphasis("*"), Markup.prose),
    (r"''|\\'", reads_as("'")),
    (r"\\u2019", reads_as("’")),
    (r'\\"', reads_as('"')),
    (r"\\\\\w*+(?:\{[^{}]*+\})?", Markup.code),
    (BARE_ADDRESS, Markup.address),
)
_ATTRIBUTE = re.compile(
    r"""([^\s=,"'<>{}()]++) (?: \s*+=\s*+ (?: "([^"]*+)" | '([^']*+)' ) )?
      | "[^"]*+" | '[^']*+' | (?<==)\{[^{}]*+\}""",
    re.VERBOSE,
)
_CAPTIONS = re.compile(r"alt|(?:sub)?caption|(?:fig|tbl|lst)[-.](?:cap|alt)", re.IGNORECASE)
# Scripts, style sheets and tests often find an element by one of these.
_LABELS = re.compile(
    r"(?:sub)?title|summary|placeholder|tooltip|(?:aria-)?(?:label|description)", re.IGNORECASE
)
_MAY_HOLD_PROSE = re.compile(r"alt|cap|title|summary|placeholder|tooltip|label|description")
_DESCRIBES_PAGE = re.compile(
    r"""(?i:<meta\b.*\s(?:name|property)=["']?(?:\w++:)*+(?:description|title|alt)\b)""", re.DOTALL
)


def read_attributes(
    draft: Draft, start: int, end: int, apostrophe: str = "&#39;", *, is_frozen: bool = False
) -> None:
    """Read the values that are prose. `apostrophe` is how to write one inside single quotes."""
    text = draft.text
    if not _MAY_HOLD_PROSE.search(text[start:end].lower()):
        return
    is_about_page = _DESCRIBES_PAGE.match(text, start, end)
    for attribute in _ATTRIBUTE.finditer(text, start, end):
        if (group := attribute.lastindex or 0) > 1:
            name = attribute[1]
            is_caption = _CAPTIONS.fullmatch(name) or (is_about_page and name == "content")
            if is_caption or _LABELS.fullmatch(name):
                written = apostrophe if group == 3 else "'"
                is_label = is_frozen or not is_caption
                read_value(draft, *attribute.span(group), written, is_frozen=is_label)


def read_value(
    draft: Draft, start: int, end: int, apostrophe: str = "'", *, is_frozen: bool = False
) -> None:
    """Read a string that stands alone. Its quotes decide how `apostrophe` must be written."""
    draft.begin_aside()
    if is_frozen:
        draft.freeze()
    _VALUE.read(draft, start, end)
    if apostrophe != "'":
        draft.apostrophes = (apostrophe, draft.apostrophes[1])
    draft.end_aside()
