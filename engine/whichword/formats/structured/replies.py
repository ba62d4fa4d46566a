"""Blank the parts of a mail that others wrote."""

import re

from whichword.formats.scanning.lines import blanked

_QUOTED_LINES = re.compile(
    r"""^[ \t]*+>[^\n]*+
      | ^(?:On[ ][^\n]{0,200}(?:\n[^\n]{0,100})?|[^\n]{0,200})\b(?:wrote|writes):[ ]*+$
        (?=\s*+>|\s*+\Z)""",
    re.VERBOSE | re.MULTILINE,
)
# All that follows one of these is an earlier message, a patch or a signature's bytes.
_REST_OF_TEXT = re.compile(
    r"""^(?: -{2,}+[ ]?(?i:original|forwarded)[ ](?i:message) | Begin[ ]forwarded[ ]message:
           | \*?From:[^\n]*+\n\*?(?:Sent|Date|To): | diff[ ]-- | -----BEGIN[ ]PGP[ ]SIGNATURE )""",
    re.VERBOSE | re.MULTILINE,
)
_REST_OF_PAGE = re.compile(
    r"""<\w++[ ][^<>]{0,200}(?:divRplyFwdMsg|appendonsend|OutlookMessageHeader|yahoo_quoted)
      | <b>(?:<span[^<>]*+>)?From:|-{2,20}+[ ]?(?:original|forwarded)[ ]message""",
    re.VERBOSE | re.IGNORECASE,
)
_BLOCKQUOTE = re.compile(r"<(/?)blockquote\b[^<>]*+>", re.IGNORECASE)


def own_text(text: str) -> str:
    rest = _REST_OF_TEXT.search(text)
    return _QUOTED_LINES.sub(blanked, text[: rest and rest.start()])


def own_page(page: str) -> str:
    rest = _REST_OF_PAGE.search(page)
    page = page[: rest and rest.start()]
    pieces: list[str] = []
    depth = position = 0
    for tag in _BLOCKQUOTE.finditer(page):
        stretch = page[position : tag.start()]
        pieces += " " * len(stretch) if depth else stretch, tag[0]
        depth, position = max(depth + (-1 if tag[1] else 1), 0), tag.end()
    return "".join(pieces) + ("" if depth else page[position:])
