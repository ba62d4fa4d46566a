"""HTML, with the template tags and MathJax that pages hold before they are rendered."""

import re
from collections.abc import Iterator

from whichword.formats.markup.front_matter import skip_front_matter
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.entities import ENTITY, curly_apostrophe, read_entity
from whichword.formats.scanning.lines import end_of
from whichword.formats.scanning.source import Source
from whichword.formats.scanning.tags import BLOCK_ELEMENTS, CODE_ELEMENTS, TAG, read_tag

_MARKUP = re.compile(
    rf"""<(?:!--|!\[CDATA\[|[?%!]|/?[A-Za-z]) | {ENTITY.replace("#", "[#]")} | \{{[{{%\#]
       | \\[(\[] | \$\$ | `[^`<>\n]++`""",
    re.VERBOSE,
)
_TAG = re.compile(TAG)
_END_TAG = re.compile(r"</([A-Za-z][\w:.-]*)\s*>")
_HALF_TYPED = re.compile(r"[^<>\n]*+>?")
_REST_OF_PARAGRAPH = re.compile(r"(?:[^<\n]++|\n(?![ \t]*\n))*+")
# Each opener with its closer, and the word that stands for what is between them.
_DELIMITED = {
    opener: (re.compile(re.escape(closer)), word)
    for opener, closer, word in (
        ("<!--", "-->", ""),
        ("{#", "#}", ""),
        ("{%", "%}", ""),
        ("<![CDATA[", "]]>", ""),
        ("<!", ">", ""),
        ("<?", "?>", "CODE"),
        ("<%", "%>", "CODE"),
        ("{{", "}}", "CODE"),
        ("\\(", "\\)", "MATH"),
        ("\\[", "\\]", "MATH"),
        ("$$", "$$", "MATH"),
    )
}
_LONGEST_INLINE = 2000
_TEMPLATE_BLOCK = re.compile(r"\{%-?\s*(comment|highlight|verbatim)\b")
_TEMPLATE_END = re.compile(r"\{%-?\s*end(\w+)\s*-?%\}")
_RAW_ELEMENTS = frozenset({"script", "style", "pre", "textarea", "xmp", "listing", "svg"})
_STAND_INS = {
    **dict.fromkeys(CODE_ELEMENTS.split("|"), "CODE"),
    **dict.fromkeys(("sup", "sub", "rt"), ""),
    "math": "MATH",
}
_MATH_CLASS = re.compile(r"""\sclass=["'](?:[^"']*\s)?(?:math|katex|arithmatex)[\s"']""")
_NOT_ENGLISH = re.compile(r"""\s(?:translate=["']?no|lang=["']?(?!en)[a-z]{2})""")
_BLOCK_TAG = re.compile(r"</?(?:p|li|td|h\d)\b", re.IGNORECASE)


def scan(source: Source, draft: Draft, start: int, state: None) -> Iterator[tuple[int, None]]:
    if start == 0 and (start := skip_front_matter(source, draft)):
        yield start, None
    while start < len(source.text):
        draft.apostrophes = ("'", source.ask(curly_apostrophe))
        start = _read_block(source, draft, start)
        yield start, None


def read_fragment(draft: Draft, start: int, end: int) -> None:
    source = Source(draft.text[start:end])
    with draft.excerpt(source.text, start):
        position = 0
        while position < len(source.text):
            position = _read_block(source, draft, position)
            draft.end_passage()


def _read_block(source: Source, draft: Draft, position: int) -> int:
    """Read as far as the first block tag after some text."""
    text, has_text = source.text, False
    while markup := _MARKUP.search(text, position):
        start, opener = markup.start(), markup[0]
        has_text = has_text or bool(text[position:start].strip())
        draft.keep(position, start)
        position = markup.end()
        if opener in _DELIMITED:
            position = _skip_delimited(source, draft, markup)
        elif opener[0] == "&":
            read_entity(draft, start, position)
        elif opener[0] == "`":
            draft.placeholder()
        elif tag := _TAG.match(text, start):
            if has_text and tag[1].lstrip("/").lower() in BLOCK_ELEMENTS:
                return start
            position = _read_element(source, draft, tag)
        else:
            source.look_to(len(text) + 1)
            position = end_of(_HALF_TYPED, text, position)
            draft.insert(" ")
    draft.keep(position, len(text))
    return len(text)


def _skip_delimited(source: Source, draft: Draft, opener: re.Match[str]) -> int:
    pattern, word = _DELIMITED[opener[0]]
    block = _TEMPLATE_BLOCK.match(source.text, opener.start())
    closer = block and source.closer(_TEMPLATE_END, opener.end(), block[1])
    closer = closer or source.closer(pattern, opener.end())
    may_be_long = block or opener[0][0] == "<"
    if closer is None or not (may_be_long or closer.end() - opener.end() < _LONGEST_INLINE):
        return end_of(_HALF_TYPED, source.text, opener.end()) if may_be_long else opener.end()
    draft.comment(opener.end(), closer.end())
    if word:
        draft.placeholder(word)
    elif opener[0] == "{%":
        draft.insert(" ")
    return closer.end()


def _read_element(source: Source, draft: Draft, tag: re.Match[str]) -> int:
    text, name = source.text, tag[1].lower()
    word = _stand_in(name, tag[0])
    if word is None or tag[0].endswith("/>"):
        read_tag(draft, name, *tag.span())
        return tag.end()
    is_block = name in BLOCK_ELEMENTS
    if is_block:
        draft.end_passage()
    elif word:
        draft.placeholder(word)
    closer = source.closer(_END_TAG, tag.end(), name)
    may_hold_blocks = is_block or name in _RAW_ELEMENTS
    if closer and (may_hold_blocks or not _BLOCK_TAG.search(text, tag.end(), closer.start())):
        return closer.end()
    return end_of(_REST_OF_PARAGRAPH, text, tag.end())


def _stand_in(name: str, tag: str) -> str | None:
    """The word for an element that holds no English prose: empty if it leaves no gap."""
    if name in _RAW_ELEMENTS:
        return ""
    if name in _STAND_INS or "=" not in tag:
        return _STAND_INS.get(name)
    if _MATH_CLASS.search(tag):
        return "MATH"
    return "CODE" if name in ("span", "i", "em", "q", "p") and _NOT_ENGLISH.search(tag) else None
