"""The prose of one self-contained stretch of Markdown, as pulldown-cmark parses it."""

import re
from bisect import bisect_left
from functools import cached_property
from itertools import islice
from typing import Any

from pyromark import Options, events_with_range

from whichword.formats.markup.html.blocks import end_tag, read_fragment
from whichword.formats.markup.markdown.labels import TITLED_DEFINITION, defines
from whichword.formats.markup.markdown.masks import MASK, Masks, skeleton_of
from whichword.formats.markup.markdown.wraps import read_wrap
from whichword.formats.scanning.attributes import read_value
from whichword.formats.scanning.draft import Draft, check_nesting
from whichword.formats.scanning.entities import read_entity
from whichword.formats.scanning.lines import BLANK_LINE, end_of, next_line
from whichword.formats.scanning.source import Source
from whichword.formats.scanning.tags import BLOCK_ELEMENTS, CODE_ELEMENTS, TAG, read_tag

_OPTIONS = (
    Options.ENABLE_TABLES
    | Options.ENABLE_STRIKETHROUGH
    | Options.ENABLE_TASKLISTS
    | Options.ENABLE_MATH
    | Options.ENABLE_GFM
)
_STAND_INS = {"Code": "CODE", "InlineMath": "MATH", "DisplayMath": "MATH"}
_LEAVES = frozenset({"Text", "Html", "InlineHtml", *_STAND_INS})
_INLINE = frozenset({"Emphasis", "Strong", "Strikethrough"})
_HIDING_ELEMENTS = frozenset(
    f"{CODE_ELEMENTS}|pre|script|style|textarea|svg|math|sup|sub".split("|")
)
_NEED_NO_END = BLOCK_ELEMENTS | {"br", "wbr", "b", "i", "em", "strong"}
_TAG = re.compile(TAG)
_CALLOUT = re.compile(r"(?i)[ ]*+>[ ]*+\[!(?!quote|cite)\w++\]")
_FENCE = re.compile(r"^[ ]{0,3}(```+|~~~+)", re.MULTILINE)
_MASKED = re.compile(f"{MASK}*+")
_TITLE = re.compile(r"""\s(?:"((?:[^"\\]|\\.)*+)"|'((?:[^'\\]|\\.)*+)')\s*+\)\Z""")
_LINK_COMMENT = re.compile(r"^\[[^\[\]\n]*\]: *(?:#|<>) .*", re.MULTILINE)


def read_markdown(source: Source, draft: Draft, start: int, end: int, masks: Masks) -> int:
    """Return where to go on, which is not at `end` if a block of code or HTML runs past that."""
    with draft.excerpt(draft.text[start:end], start):
        stop = start + _Stretch(source, draft, start, masks).read()
        draft.end_passage()
        draft.freezes = False
    if stop < end:
        source.look_to(next_line(source.text, next_line(source.text, end)) + 1)
    return stop


class _Stretch:
    def __init__(self, source: Source, draft: Draft, offset: int, masks: Masks) -> None:
        self._source, self._draft, self._offset, self._masks = source, draft, offset, masks
        self._text = draft.text
        self._skeleton = skeleton_of(draft.text, masks)
        self._label_end = self._depth = 0
        self._quotes: list[bool] = []
        """For each open block quote, whether it quotes anybody: a callout does not."""

    def read(self) -> int:
        draft, text = self._draft, self._text
        if "whichword:" in text:
            for comment in _LINK_COMMENT.finditer(text):
                draft.comment(*comment.span())
        if "]:" in text and TITLED_DEFINITION.search(text):
            self._definition_titles()
        events: Any = events_with_range(
            self._skeleton, options=_OPTIONS, broken_link_callback=self._resolve
        )
        hidden_from = hidden_to = 0
        for event, span in events:
            start = span["start"]
            if hidden_from <= start < hidden_to:
                continue
            end = span["end"]
            if type(event) is str:
                self._line_end(event, start, end)
                continue
            ((kind, value),) = event.items()
            skip_to = None
            if kind == "Text":
                self._words(value, start, end)
            elif kind in _STAND_INS:
                draft.placeholder(_STAND_INS[kind])
            elif kind == "End":
                self._close(value if type(value) is str else next(iter(value)))
            elif kind == "Start":
                name, details = (value, None) if type(value) is str else next(iter(value.items()))
                is_fence = name == "CodeBlock" and details != "Indented"
                if is_fence and start and not self._depth and not text[end:].strip():
                    return int(start)  # It may go on past this stretch.
                skip_to = self._open(name, details, start, end)
            elif kind == "InlineHtml":
                skip_to = self._tag(start, end)
            if skip_to:
                hidden_from, hidden_to = start, skip_to
        return max(hidden_to, len(text))

    def _definition_titles(self) -> None:
        """The parser reports nothing of a link's definition, so they are what it passes over."""
        events: Any = events_with_range(self._skeleton, options=_OPTIONS)
        leaves = [span for event, span in events if type(event) is dict and _LEAVES & set(event)]
        starts = [leaf["start"] for leaf in leaves]
        for definition in TITLED_DEFINITION.finditer(self._text):
            group = definition.lastindex or 0
            last = bisect_left(starts, definition.end(group)) - 1
            if last < 0 or leaves[last]["end"] <= definition.start(group):
                apostrophe = "\\'" if group == 2 else "'"
                read_value(self._draft, *definition.span(group), apostrophe, is_frozen=True)

    def _resolve(self, link: Any) -> tuple[str, str] | None:
        written = self._text[link["span"]["start"] : link["span"]["end"]]
        label = written.removeprefix("!").removesuffix("[]")[1:-1]
        is_link = link["link_type"] == "Reference" or self._source.ask(defines, label)
        return ("", "") if is_link else None

    def _words(self, value: str, start: int, end: int) -> None:
        draft, text = self._draft, self._text
        if end <= self._label_end:
            draft.insert(text[start:end])
        elif text[start : start + 1] == "&" and value != self._skeleton[start:end]:
            read_entity(draft, start, end)
        else:
            if text[start - 1 : start + 1] == "\\'":
                draft.substitute(start - 1, start + 1, "'")
                start += 1
            while (masked := self._skeleton.find(MASK, start, end)) >= 0:
                draft.keep(start, masked)
                if masked in self._masks:
                    start, reading = self._masks[masked]
                    reading(draft, masked, start)
                else:
                    start = end_of(_MASKED, self._skeleton, masked)
            draft.keep(start, end)

    def _line_end(self, event: str, start: int, end: int) -> None:
        if event == "HardBreak":
            self._draft.line_break(end)
        elif event == "SoftBreak" and end <= self._label_end:
            self._draft.insert(" ")
        elif event == "SoftBreak":
            read_wrap(self._draft, start, end - 1)

    def _open(self, name: str, details: Any, start: int, end: int) -> int | None:
        """Return the end of what is to be passed over, if anything is."""
        draft = self._draft
        if name in _INLINE:
            return None
        if name == "Link" or name == "Image":
            return self._link(name, details, start, end)
        draft.end_passage()
        if name == "Heading":
            draft.mark_heading()
        elif name == "BlockQuote" or name == "Item":
            self._depth += 1
            check_nesting(self._depth)
            if name == "BlockQuote":
                self._quotes.append(not _CALLOUT.match(self._text, start))
                draft.freezes = any(self._quotes)
        elif name == "CodeBlock":
            return end
        elif name == "HtmlBlock":
            offset = self._offset
            if end == len(self._text) and self._swallows_one_fence(offset + end):
                draft.hold(end)
            with draft.excerpt(self._source.text, -offset):
                return read_fragment(self._source, draft, start + offset, end + offset) - offset
        return None

    def _swallows_one_fence(self, start: int) -> bool:
        """HTML runs on to a blank line. If that is in a fence, renderers swap code and prose."""
        text = self._source.text
        if not _FENCE.match(text, start):
            return False
        blank = self._source.closer(BLANK_LINE, start)
        found = _FENCE.finditer(text, start, blank.start() if blank else len(text))
        fences = [fence[1] for fence in islice(found, 3)]
        return len(fences) != 2 or fences[0] != fences[1]

    def _close(self, name: str) -> None:
        if name == "Image":
            self._draft.end_aside()
            self._draft.placeholder()
        elif name != "Link" and name not in _INLINE:
            self._draft.end_passage()
            self._depth -= name == "BlockQuote" or name == "Item"
            if name == "BlockQuote":
                self._quotes.pop()
                self._draft.freezes = any(self._quotes)

    def _link(self, name: str, link: Any, start: int, end: int) -> int | None:
        if link["title"] and (title := _TITLE.search(self._text, start, end)):
            group = title.lastindex or 0
            read_value(
                self._draft, *title.span(group), "\\'" if group == 2 else "'", is_frozen=True
            )
        if name == "Image":
            self._draft.begin_aside()
        elif link["link_type"] in ("Autolink", "Email") or self._text.startswith("[]", start):
            self._draft.placeholder("URL")
            return end
        if str(link["link_type"]).startswith(("Shortcut", "Collapsed")):
            self._label_end = end
        return None

    @cached_property
    def _closed_elements(self) -> set[str]:
        return set(re.findall(r"</([\w:.-]+)", self._text.lower()))

    def _tag(self, start: int, end: int) -> int | None:
        tag = _TAG.match(self._text, start, end)
        if tag is None:
            self._draft.comment(start, end)
            return None
        name = tag[1].lower()
        closer = name in _HIDING_ELEMENTS and end_tag(self._source, name, self._offset + end)
        if not closer:
            is_bare = tag[0] == f"<{tag[1]}>" and name[0] != "/" and name not in _NEED_NO_END
            if is_bare and name not in self._closed_elements:
                self._draft.placeholder()  # It means "put a <name> here".
            else:
                read_tag(self._draft, name, start, end)
            return None
        if closer.end() - self._offset > len(self._text):  # Far off, it may close another.
            self._draft.hold(start, closer.end() - self._offset)
            return None
        if name in ("sup", "sub"):
            self._draft.script()
        else:
            self._draft.placeholder("MATH" if name == "math" else "CODE")
        return closer.end() - self._offset
