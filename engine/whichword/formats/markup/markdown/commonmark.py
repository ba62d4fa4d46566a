"""The prose of one self-contained stretch of Markdown, as pulldown-cmark parses it.

The parser is given a skeleton of the text. It is ASCII, so that byte offsets are code points,
and syntax that the parser does not know is masked in it with control characters.
"""

import re
from collections.abc import Iterable
from typing import Any

from pyromark import Options, events_with_range

from whichword.formats.markup.html.blocks import read_fragment
from whichword.formats.scanning.draft import Draft, check_nesting
from whichword.formats.scanning.entities import read_entity
from whichword.formats.scanning.source import Source
from whichword.formats.scanning.tags import CODE_ELEMENTS, TAG, element, read_tag

CODE, MATH, ADDRESS, DROP, STOP, NOTE, WIKI_LINK = _MASKS = "\1\2\3\4\5\6\7"
Mask = tuple[int, int, str]

_OPTIONS = (
    Options.ENABLE_TABLES
    | Options.ENABLE_FOOTNOTES
    | Options.ENABLE_STRIKETHROUGH
    | Options.ENABLE_TASKLISTS
    | Options.ENABLE_MATH
    | Options.ENABLE_GFM
    | Options.ENABLE_DEFINITION_LIST
)
_NOT_ASCII = re.compile(r"[^\0-\x7f]+")
_MAY_HAVE_EXTENSION = re.compile(r"[{\\]|\[[\[^@!]|\^\[|<[a-zA-Z]|[%:!?=][%:!?=]")
_EXTENSIONS = {
    STOP: r"(?<=> )\[!\w++\][+-]?(?= +\S)|(?<![^\n])\{\{[<%][^{}`]*+\}\}(?=[ ]*+\n)",
    CODE: r"\{\{[^{}`]*+\}\}|\[@[^\[\]`]++\]|(?<!`)" + element(CODE_ELEMENTS),
    MATH: r"\\\((?:[^\\`]|\\[^()`])*+\\\)|\\\[(?=[^\]]*?[\\^_=])(?:[^\\`]|\\[^\[\]`])*+\\\]",
    ADDRESS: r"!?\[\[[^\[\]|`\n]++\]\](?![(\[])",
    DROP: "|".join(
        (
            r"\{%[^{}`]*+\}|\{[:#.][^{}`\n]*+\}|\{[\w:-]++\}(?=`)",  # Liquid, attributes, roles
            r"(?<=[^\n])\[\^[^\s\[\]`]++\]|\[\^[^\s\[\]`]++\](?!:)",  # footnote references
            r"%%[^%`]++%%|(?<!`)" + element("sup|sub"),
        )
    ),
    WIKI_LINK: r"\[\[[^\[\]|`\n]++\|[^\[\]`\n]++\]\]",
    NOTE: r"\^\[[^\[\]`]*+\]",
}
_EXTENSION = re.compile("|".join(f"({pattern})" for pattern in _EXTENSIONS.values()))
_ADMONITION = re.compile(
    r"""^([ \t]*+) (?: ( (?:!!!|\?\?\?\+?) [ ]++ \w [\w -]*+ | ===[ ](?=")"[^"\n]*+" )
                     | :{3,}+ [ ]*+ (?:\{[^\n]*+|[\w-]*+) )""",
    re.VERBOSE | re.MULTILINE,
)
_MASKED = re.compile(rf"([{_MASKS}])\1*+")
_WORDS = {CODE: "CODE", MATH: "MATH", ADDRESS: "URL"}
_STAND_INS = {"Code": "CODE", "InlineMath": "MATH", "DisplayMath": "MATH"}
_INLINE = frozenset({"Emphasis", "Strong", "Strikethrough"})
_TAG = re.compile(TAG)
_DEFINITION = re.compile(r"\n[ >]*+\[([^\[\]\n]++)\]:")


def read_markdown(
    source: Source, draft: Draft, start: int, end: int, masks: Iterable[Mask] = ()
) -> None:
    text = draft.text[start:end]
    skeleton = text if text.isascii() else _NOT_ASCII.sub(_ascii_likeness, text)
    if masks:
        skeleton = _masked(skeleton, [(a - start, b - start, mask) for a, b, mask in masks])
    if _MAY_HAVE_EXTENSION.search(skeleton):
        skeleton = _ADMONITION.sub(_as_heading, skeleton)
        skeleton = _masked(skeleton, _extensions(skeleton))

    def resolve(link: Any) -> tuple[str, str] | None:
        label = _normalised(text[link["span"]["start"] : link["span"]["end"]].strip("![]"))
        return ("", "") if link["link_type"] == "Reference" or source.ask(_defines, label) else None

    with draft.excerpt(text, start):
        if "whichword:" in text:
            _read_link_comments(draft)
        events = events_with_range(skeleton, options=_OPTIONS, broken_link_callback=resolve)
        _read_events(draft, skeleton, events)
        draft.end_passage()


def _read_events(draft: Draft, skeleton: str, events: Iterable[tuple[Any, Any]]) -> None:
    text = draft.text
    has_masks = _MASKED.search(skeleton)
    hidden_to = label_to = depth = 0
    for event, span in events:
        start = span["start"]
        if start < hidden_to:
            continue
        end = span["end"]
        if type(event) is str:
            if event != "Rule":
                draft.insert(" ")
            continue
        ((kind, value),) = event.items()
        if kind == "Text":
            if end <= label_to:
                draft.insert(text[start:end])
            elif text[start : start + 1] == "&" and value != skeleton[start:end]:
                read_entity(draft, start, end)
            else:
                if text[start - 1 : start + 1] == "\\'":
                    draft.substitute(start - 1, start + 1, "'")
                    start += 1
                if has_masks:
                    start = _read_masks(draft, skeleton, start, end)
                draft.keep(start, end)
        elif kind == "Start" or kind == "End":
            name = value if type(value) is str else next(iter(value))
            if name in _INLINE:
                continue
            if name == "Link":
                link_type = value[name]["link_type"] if kind == "Start" else ""
                if link_type in ("Autolink", "Email"):
                    draft.placeholder("URL")
                    hidden_to = end
                elif str(link_type).startswith(("Shortcut", "Collapsed")):
                    label_to = end
            elif name == "Image":
                draft.begin_aside() if kind == "Start" else draft.end_aside()
            else:
                draft.end_passage()
                if name == "CodeBlock" or name == "HtmlBlock":
                    hidden_to = end
                    if name == "HtmlBlock":
                        read_fragment(draft, start, end)
                elif name == "BlockQuote" or name == "Item":
                    depth += 1 if kind == "Start" else -1
                    check_nesting(depth)
        elif kind in _STAND_INS:
            draft.placeholder(_STAND_INS[kind])
        elif kind == "InlineHtml":
            if tag := _TAG.match(text, start, end):
                read_tag(draft, tag[1], start, end)
            else:
                draft.comment(start, end)


def _read_masks(draft: Draft, skeleton: str, start: int, end: int) -> int:
    """Read up to the end of the last mask."""
    for masked in _MASKED.finditer(skeleton, start, end):
        draft.keep(start, masked.start())
        mask, start = masked[0][0], masked.end()
        if mask in _WORDS:
            draft.placeholder(_WORDS[mask])
        elif mask == STOP:
            draft.end_passage()
        elif mask == NOTE:
            draft.begin_aside()
            draft.keep(masked.start() + len("^["), start - len("]"))
            draft.end_aside()
        elif mask == WIKI_LINK:
            target, _, _ = draft.text[masked.start() : start].partition("|")
            draft.keep(masked.start() + len(target) + 1, start - len("]]"))
        else:
            draft.comment(masked.start(), start)
    return start


def _read_link_comments(draft: Draft) -> None:
    for comment in re.finditer(r"(?m)^\[[^\[\]\n]*\]: *(?:#|<>) .*", draft.text):
        draft.comment(*comment.span())


def _extensions(skeleton: str) -> list[Mask]:
    kinds = ["", *_EXTENSIONS]
    return [(*m.span(), kinds[m.lastindex or 0]) for m in _EXTENSION.finditer(skeleton)]


def _masked(skeleton: str, masks: list[Mask]) -> str:
    pieces: list[str] = []
    position = 0
    for start, end, mask in masks:
        pieces += skeleton[position:start], mask * (end - start)
        position = end
    return "".join(pieces) + skeleton[position:]


def _as_heading(admonition: re.Match[str]) -> str:
    """Its title is a heading, and an indented body is laid out as that of a list item."""
    return (admonition[1] + ("-   #" if admonition[2] else "#")).ljust(len(admonition[0]))


def _ascii_likeness(run: re.Match[str]) -> str:
    return "".join(["x" if c.isalnum() else " " if c.isspace() else "," for c in run[0]])


def _defines(source: Source, label: str) -> bool:
    return label in source.once(_labels)


def _labels(source: Source) -> frozenset[str]:
    return frozenset(_normalised("]".join(_DEFINITION.findall("\n" + source.text))).split("]"))


def _normalised(label: str) -> str:
    return " ".join(label.casefold().split())
