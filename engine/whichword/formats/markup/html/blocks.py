"""HTML, with the template tags and MathJax that pages hold before they are rendered."""

import re
from collections.abc import Iterator
from itertools import islice

from whichword.formats.markup.front_matter import read_front_matter
from whichword.formats.scanning.draft import MAX_NESTING, Draft
from whichword.formats.scanning.entities import ENTITY, curly_apostrophe, read_entity
from whichword.formats.scanning.lines import end_of
from whichword.formats.scanning.source import Source
from whichword.formats.scanning.tags import BLOCK_ELEMENTS, CODE_ELEMENTS, TAG, read_tag
from whichword.formats.scanning.templates import read_template_tag

_EXPRESSION = r"(?:[#/:@][a-z]|(?![{%#]))(?:[^{}\n]|\{[^{}\n]*+\})*+\}"  # Svelte's and Astro's
_MARKUP = re.compile(
    rf"<(?:!--|!\[CDATA\[|[?%!]|/?[A-Za-z])|{ENTITY}|\{{(?P<expression>{_EXPRESSION})|\{{[{{%#]"
    r"|\\[(\[]|\$\$|`[^`<>\n]++`"
)
_TAG = re.compile(TAG)
_END_TAG = re.compile(r"</([A-Za-z][\w:.-]*)\s*>")
_HALF_TYPED = re.compile(r"[^<>\n]*+>?")
_REST_OF_TAG = re.compile(r"""(?:[^<>"]|"[^"]{0,2000}+"?){0,2000}+""")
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
_CODE_ELEMENTS = CODE_ELEMENTS.split("|")
_MOST_INNER_ELEMENTS = 500
_STAND_INS = {
    **dict.fromkeys(_CODE_ELEMENTS, "CODE"),
    **dict.fromkeys(("sup", "sub", "rt", "script", "style"), ""),
    "svg": "CODE",
    "math": "MATH",
}
_MATH_CLASS = re.compile(r"""\sclass=["'](?:[^"']*\s)?(?:math|katex|arithmatex)[\s"']""")
_NOT_ENGLISH = re.compile(r"""\s(?:translate=["']?no|lang=["']?(?!en)[a-z]{2})""")
_CODE_CLASS = re.compile(r"""\sclass=["'](?:[^"']*\s)?(?:code|literal|pre|mermaid)[\s"']""")
_BLOCK_TAG = re.compile(r"</?(?:p|li|td|h\d)\b", re.IGNORECASE)


def scan(source: Source, draft: Draft, start: int, state: None) -> Iterator[tuple[int, None]]:
    if start == 0 and (start := read_front_matter(source, draft)):
        yield start, None
    while start < len(source.text):
        draft.apostrophes = ("'", source.ask(curly_apostrophe))
        start = _read_block(source, draft, start, len(source.text))
        yield start, None


def read_fragment(source: Source, draft: Draft, position: int, end: int) -> int:
    """Read HTML that another format holds. Code or a comment in it may run on past `end`."""
    while position < end:
        position = _read_block(source, draft, position, end)
        draft.end_passage()
    return position


def _read_block(source: Source, draft: Draft, position: int, end: int) -> int:
    """Read as far as the first block tag after some text."""
    text, has_text = source.text, False
    while markup := _MARKUP.search(text, position, end):
        start, opener = markup.start(), markup[0]
        has_text = has_text or bool(text[position:start].strip())
        draft.keep(position, start)
        position = markup.end()
        if opener in _DELIMITED:
            position = _skip_delimited(source, draft, markup)
        elif markup["expression"]:
            read_template_tag(draft, start, position)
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
            draft.hold(start, end_of(_REST_OF_TAG, text, start + 1))
            draft.insert(" ")
    draft.keep(position, end)
    return max(position, end)


def _skip_delimited(source: Source, draft: Draft, opener: re.Match[str]) -> int:
    pattern, word = _DELIMITED[opener[0]]
    block = _TEMPLATE_BLOCK.match(source.text, opener.start())
    block_end = block and source.closer(_TEMPLATE_END, opener.end(), block[1])
    closer = block_end or source.closer(pattern, opener.end())
    may_be_long = block or opener[0][0] == "<"
    if closer is None or not (may_be_long or closer.end() - opener.end() < _LONGEST_INLINE):
        if not may_be_long:
            return opener.end()
        draft.hold(opener.end())
        return end_of(_HALF_TYPED, source.text, opener.end())
    if opener[0] in ("{%", "{{") and not block_end:
        read_template_tag(draft, opener.start(), closer.end())
        return closer.end()
    draft.comment(opener.end(), closer.end())
    draft.placeholder(word) if word else draft.gap()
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
    elif name in ("sup", "sub"):
        draft.script()
    closer = end_tag(source, name, tag.end())
    may_hold_blocks = is_block or name in _RAW_ELEMENTS
    if closer and (may_hold_blocks or not _BLOCK_TAG.search(text, tag.end(), closer.start())):
        return closer.end()
    if name in _RAW_ELEMENTS or name in _CODE_ELEMENTS:
        draft.hold(tag.end(), closer.end() if closer else None)
    return end_of(_REST_OF_PARAGRAPH, text, tag.end())


def end_tag(source: Source, name: str, position: int) -> re.Match[str] | None:
    """It lies past those of any elements of the same name inside."""
    may_nest = name not in ("script", "style", "textarea", "xmp", "p")
    start_tag, depth = _start_tag(name), 1
    for _ in range(_MOST_INNER_ELEMENTS):
        closer = source.closer(_END_TAG, position, name)
        if closer is None or not may_nest:
            return closer
        inner = islice(start_tag.finditer(source.text, position, closer.start()), MAX_NESTING)
        depth += len(list(inner)) - 1
        if depth == 0 or depth >= MAX_NESTING:
            return closer if depth == 0 else None
        position = closer.end()
    return None


def _start_tag(name: str) -> re.Pattern[str]:
    return re.compile(rf"<{re.escape(name)}[\s>]", re.IGNORECASE)


def _stand_in(name: str, tag: str) -> str | None:
    """The word for an element that holds no English prose: empty if it leaves no gap."""
    if name in _STAND_INS or name in _RAW_ELEMENTS:
        return _STAND_INS.get(name, "")
    if "=" not in tag:
        return None
    if _MATH_CLASS.search(tag):
        return "MATH"
    if _CODE_CLASS.search(tag) and name in ("span", "div"):
        return "CODE"
    return "CODE" if name in ("span", "i", "em", "q", "p") and _NOT_ENGLISH.search(tag) else None
