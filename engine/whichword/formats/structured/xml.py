"""XML: the text of elements, and comments.

A tag that is not whole or does not match is noted as damage, and reading goes on. Several roots
and undefined entities are no damage: a chapter of a book may have both.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from whichword.formats.code.code_lines import is_code
from whichword.formats.code.doc_comments import read_doc_comment
from whichword.formats.scanning.attributes import read_attributes
from whichword.formats.scanning.draft import Draft, check_nesting
from whichword.formats.scanning.entities import curly_apostrophe
from whichword.formats.scanning.lines import end_of
from whichword.formats.scanning.source import Source
from whichword.formats.scans import NOT_ENGLISH
from whichword.formats.structured.xml_elements import (
    Display,
    display_of,
    is_description,
    is_foreign,
    is_known_root,
    is_own_prose,
)
from whichword.formats.structured.xml_text import ANDROID_TEXT, TEXT, read_character_data

_QUOTED = r""""[^"]*+"|'[^']*+'"""
_MARKUP = re.compile(
    rf"""<(?: (?P<name>[^\W\d][\w.:-]*+) (?:\s++[\w.:-]++\s*+=\s*+(?:"[^"<]*+"|'[^'<]*+'))*+
              \s*+ (?P<empty>/)? >
            | /(?P<closed>[^\W\d][\w.:-]*+) \s*+ >
            | !--(?P<comment>.*?)--> | !\[CDATA\[(?P<data>.*?)\]\]> | \?.*?\?>
            | !(?i:DOCTYPE) (?:[^\[>"']++|{_QUOTED})*+
              (?:\[ (?:[^\]"'<]++|{_QUOTED}|<!--.*?(?:-->|\Z)|<)*+ \]\s*+)? > )""",
    re.VERBOSE | re.DOTALL,
)
_BROKEN_MARKUP = re.compile(r"(?s)<(?:!--|!\[CDATA\[|(?i:!DOCTYPE)|\?).*|<(?:[/\w][^<>\n]*+>?)?")
_FOLLOWING = re.compile(r"\s*+(?:<(?P<child>[\w.:-]++)|(?P<text>[^<]))?")
_INNER_TAG = re.compile(r"</?[\w:-]++(?:\s[^<>]*+)?/?>")
_STAND_INS = (Display.CODE, Display.MATH, Display.URL)
_WITHOUT_PROSE = (*_STAND_INS, Display.LISTING, Display.MARK)
_HOLD_MESSAGES = frozenset({"string", "item", "value", "description", "para", "p", "summary"})


class _Element(NamedTuple):
    name: str
    display: Display
    is_hidden: bool
    has_text: bool = False


_Open = tuple[_Element, ...]


def scan(
    source: Source, draft: Draft, start: int, state: _Open | str | None
) -> Iterator[tuple[int, _Open | str]]:
    """The state is the elements that are open."""
    text = source.text
    if isinstance(state, str):
        yield len(text), state
        return
    reader = _XmlReader(source, draft, list(state or ()))
    while start < len(text):
        start = reader.read_block(start)
        if reader.is_foreign:
            yield start, NOT_ENGLISH
            yield len(text), NOT_ENGLISH
        if start == len(text) and reader.open:
            draft.damage(start - 1, f"<{reader.open[-1].name}> is never closed")
        yield start, tuple(reader.open)


class _XmlReader:
    def __init__(self, source: Source, draft: Draft, elements: list[_Element]) -> None:
        self.open = elements
        self.is_foreign = False
        self._source, self._draft, self._text = source, draft, source.text
        self._asides = 0

    def read_block(self, base: int) -> int:
        """Read up to a tag that ends a passage."""
        text, position = self._text, base
        self._set_apostrophes()
        while (start := text.find("<", position)) >= 0:
            self._read_text(position, start)
            markup = _MARKUP.match(text, start)
            if markup is None:
                self._draft.damage(start, "a tag is not whole, or < is not written &lt;")
                self._draft.placeholder()
                position = end_of(_BROKEN_MARKUP, text, start)
                continue
            position = markup.end()
            if markup["name"]:
                self._open(markup)
                self.is_foreign &= base == 0 and position < len(text)
                if self.is_foreign:
                    return position
            elif markup["comment"]:
                self._read_comment(*markup.span("comment"))
            elif markup["data"] and self._is_shown() and self.open[-1].name in _HOLD_MESSAGES:
                self._draft.end_passage()
                read_character_data(self._draft, *markup.span("data"), android=self._android)
                if not self._is_own_prose():
                    self._draft.hold(start, position)
            elif markup["data"] and self._is_shown():
                self._draft.placeholder()
            if (markup["closed"] or markup["empty"]) and self._close(markup):
                return position
        self._read_text(position, len(text))
        return len(text)

    @property
    def _android(self) -> bool:
        return bool(self.open) and self.open[0].name == "resources"

    def _is_shown(self) -> bool:
        return bool(self.open) and not self.open[-1].is_hidden

    def _is_own_prose(self) -> bool:
        return is_own_prose([(element.name, element.display) for element in self.open])

    def _set_apostrophes(self) -> None:
        straight = "\\'" if self._android else "'"
        self._draft.apostrophes = (straight, self._source.ask(curly_apostrophe))

    def _read_text(self, start: int, end: int) -> None:
        if start == end or not self._is_shown():
            return
        element, words = self.open[-1], self._text[start:end].strip()
        if words and not element.has_text:
            if element.display is Display.UNKNOWN and _is_data(words):
                self._draft.placeholder()
                return
            self.open[-1] = element._replace(has_text=True)
        self._draft.freezes = bool(words) and not self._is_own_prose()
        (ANDROID_TEXT if self._android else TEXT).read(self._draft, start, end)
        if self._draft.freezes:
            self._draft.freeze()
        self._draft.freezes = False

    def _read_comment(self, start: int, end: int) -> None:
        self._draft.comment(start, end)
        if not _INNER_TAG.search(self._text, start, end):  # Else it is markup, commented out.
            self._draft.begin_aside()
            self._draft.apostrophes = ("'", "’")
            read_doc_comment(self._draft, self._text[start:end], start)
            self._draft.end_aside()

    def _open(self, tag: re.Match[str]) -> None:
        draft, name = self._draft, tag["name"]
        parent = self.open[-1] if self.open else _Element("", Display.BLOCK, False)
        display = Display.MARK if parent.is_hidden else display_of(name, tag[0])
        is_amid_text = parent.has_text or parent.display in (Display.INLINE, Display.QUOTE)
        if display is Display.UNKNOWN and is_amid_text:
            display = Display.INLINE
        elif display in (Display.CODE, Display.LISTING) and not (
            is_amid_text or is_foreign(tag[0])
        ):
            child = self._after_space(tag.end())["child"]
            display = Display.UNKNOWN if child and is_description(name, child) else display
        if display in _STAND_INS:
            draft.placeholder(display.name)
        elif display is Display.INLINE and tag["empty"]:
            draft.placeholder()
        elif display is Display.QUOTE:
            draft.insert('"')
        elif display is Display.ASIDE:
            draft.begin_aside()
            self._asides += 1
        elif display in (Display.BLOCK, Display.LISTING, Display.UNKNOWN):
            draft.end_passage()
        self.open.append(_Element(name, display, display in _WITHOUT_PROSE))
        if display not in _WITHOUT_PROSE and "=" in tag[0]:
            read_attributes(draft, *tag.span(), is_frozen=not is_known_root(self.open[0].name))
        check_nesting(len(self.open))
        if len(self.open) == 1:
            self.is_foreign = is_foreign(tag[0])
            self._set_apostrophes()

    def _close(self, tag: re.Match[str]) -> bool:
        """Returns whether that ends a passage, outside any aside."""
        draft, name = self._draft, tag["closed"] or tag["name"]
        if not self.open or self.open[-1].name != name:
            wanted = f"</{self.open[-1].name}>" if self.open else "no end tag"
            draft.damage(tag.start(), f"</{name}> where {wanted} was expected")
            if all(element.name != name for element in self.open):
                return False
            while self.open[-1].name != name:
                self._end_element(tag)
        return self._end_element(tag)

    def _end_element(self, tag: re.Match[str]) -> bool:
        draft, display = self._draft, self.open.pop().display
        if display is Display.QUOTE:
            draft.insert('"')
        elif display is Display.ASIDE:
            draft.end_aside()
            self._asides -= 1
        elif display in (Display.BLOCK, Display.LISTING) or (
            display is Display.UNKNOWN and not self._after_space(tag.end())["text"]
        ):
            draft.end_passage()
            return not self._asides
        elif display is Display.UNKNOWN and tag["empty"]:
            draft.placeholder()
        return False

    def _after_space(self, position: int) -> re.Match[str]:
        following = _FOLLOWING.match(self._text, position)
        assert following
        if following[0].count("\n") > 1:
            self._source.look_to(following.end() + 2)
        return following


def _is_data(words: str) -> bool:
    """A setting, a command or a query, in an element that is not known to hold prose."""
    return is_code(words.partition("\n")[0].strip())
