"""Typst: markup, with code after `#`, and markup again inside that code's square brackets."""

import re
from collections.abc import Iterator
from enum import Enum, auto

from whichword.formats.scanning.draft import Draft, check_nesting
from whichword.formats.scanning.lines import (
    BLANK_LINE,
    WRAP,
    after_blank_lines,
    end_of,
    end_of_paragraph,
)
from whichword.formats.scanning.source import Source


class _Open(Enum):
    """What has begun and not yet ended."""

    BRACKET = auto()  # An ordinary square bracket in markup.
    INLINE = auto()  # Content that goes on with the sentence,
    ASIDE = auto()  # that interrupts it,
    BLOCK = auto()  # or that stands alone.
    INLINE_CALL = auto()  # A call, which may go on with arguments or with such content.
    ASIDE_CALL = auto()
    BLOCK_CALL = auto()
    FINISHED_CALL = auto()  # An inline call that has shown some content.
    STATEMENT = auto()  # Code up to the end of the line.
    CONTROL = auto()  # Code up to the end of its body.
    GROUP = auto()  # Code in round or curly brackets.


_CONTENT_OF = {
    _Open.INLINE_CALL: _Open.INLINE,
    _Open.FINISHED_CALL: _Open.ASIDE,
    _Open.ASIDE_CALL: _Open.ASIDE,
    _Open.BLOCK_CALL: _Open.BLOCK,
}
_CODE = (_Open.STATEMENT, _Open.CONTROL, _Open.GROUP)
_NAMES = {
    name: kind
    for kind, names in {
        _Open.STATEMENT: "let set show import include return",
        _Open.CONTROL: "if for while",
        _Open.ASIDE_CALL: "footnote super sub index label metadata h",
        _Open.BLOCK_CALL: "heading figure table grid block align list enum terms pad rect place "
        "par page columns image v pagebreak bibliography outline stack",
    }.items()
    for name in names.split()
}
_STRING = rf'"(?:[^"\\\n]|\\.|{WRAP})*+"'
_ANYWHERE = rf"""(?P<comment> //[^\n]*+ | /\* ) | (?P<raw> ```++ | `(?:[^`\n]|{WRAP})*+` )
               | (?P<math> \$(?:[^$\\\n]|\\.|{WRAP})*+\$ )"""
_LEAD = r"[ \t]*+(?:(?P<heading>=++)|[-+]|\d{1,3}\.|(?P<term>/))[ ]"
_MARKUP_TOKEN = re.compile(
    rf"""(?=[\n/`$h\#<@\\*_~:\[\]-])
      (?: (?P<address> https?://[^\s<>\]]*[^\s<>.,;:!?)\]] ) | {_ANYWHERE}
        | \#(?:context[ ]++)?(?P<code> [^\W\d][\w-]*+ | (?=[({{\["\d]) )
        | (?P<reference> (?<!\w)@[\w:.-]*\w )
        | \\(?P<escape> u\{{[\da-fA-F]{{1,4}}\}} | \S | )
        | (?P<drop> <[\w:.-]++> | (?<![^\W_])[*_] | [*_](?![^\W_]) )
        | ---? | -\? | [\n~:\[\]] )""",
    re.VERBOSE,
)
_CODE_TOKEN = re.compile(
    rf"""\b(?:alt|caption):[ ]*+(?P<caption>{_STRING}) | {_STRING} | {_ANYWHERE}
       | [(){{}}\[\];\n]""",
    re.VERBOSE,
)
_PUNCTUATION = {"~": " ", "--": "—", "---": "—", "-?": "\xad"}
_LINE_LEAD = re.compile(_LEAD)
_NEW_BLOCK = re.compile(rf"[ \t]*+\n|{_LEAD}")
_BACK_IN_MARKUP = re.compile(r"=++[ ]|#[a-z]|[A-Z][\w']*+,?[ ][\w']++,?[ ]\w")
_FIELD = re.compile(rf"\.[^\W\d][\w-]*+|(?<=#)(?:{_STRING}|\d[\w.]*+)")
_ELSE = re.compile(r"[ ]*+else\b")
_COMMENT_END = re.compile(r"\*/")
_OPENER = re.compile(r'[$`"]')
_RAW_END = re.compile(r"(```++)")

State = tuple[_Open, ...] | None


def scan(source: Source, draft: Draft, start: int, state: State) -> Iterator[tuple[int, State]]:
    while start < len(source.text):
        block = _Block(source, draft, state)
        end = block.read(start)
        if _OPENER.search(source.text, start, end):
            source.closer(BLANK_LINE, end - 1)  # Its closer was sought this far.
        start = after_blank_lines(source.text, end)
        state = block.left_open()
        yield start, state


class _Block:
    """A heading, list item or paragraph. Each method returns the offset at which to go on."""

    def __init__(self, source: Source, draft: Draft, state: State) -> None:
        self._source, self._draft, self._text = source, draft, source.text
        self._open = list(state or ())
        self._is_heading = self._in_term = self._is_over = False

    def read(self, position: int) -> int:
        if lead := _LINE_LEAD.match(self._text, position):
            self._is_heading, self._in_term = bool(lead["heading"]), bool(lead["term"])
            position = lead.end()
        while position < len(self._text) and not self._is_over:
            check_nesting(len(self._open))
            innermost = self._open[-1] if self._open else None
            if innermost in _CODE:
                position = self._code(position)
            elif innermost in _CONTENT_OF:
                position = self._call(position)
            else:
                position = self._markup(position)
        return position

    def left_open(self) -> State:
        """Only code matters to later blocks: in markup a stray bracket does no harm."""
        if not any(kind in _CODE for kind in self._open):
            return None
        return tuple(_Open.BLOCK if kind is _Open.ASIDE else kind for kind in self._open)

    def _markup(self, position: int) -> int:
        draft = self._draft
        token = _MARKUP_TOKEN.search(self._text, position)
        start, end = token.span() if token else (len(self._text), len(self._text))
        draft.keep(position, start)
        if token is None or token.lastgroup == "drop":
            return end
        match token.lastgroup:
            case "comment" | "raw" | "math":
                return self._verbatim(token, shown=True)
            case "code":
                self._open.append(_NAMES.get(token["code"], _Open.INLINE_CALL))
                if self._open[-1] is _Open.BLOCK_CALL:
                    draft.end_passage()
            case "address" | "reference":
                draft.placeholder("URL" if token["address"] else "CODE")
            case "escape":
                escaped = token["escape"] or " "
                is_number = escaped.startswith("u{")
                draft.substitute(start, end, chr(int(escaped[2:-1], 16)) if is_number else escaped)
            case _:
                self._punctuation(token[0], start, end)
        return end

    def _punctuation(self, mark: str, start: int, end: int) -> None:
        if mark in _PUNCTUATION:
            self._draft.substitute(start, end, _PUNCTUATION[mark])
        elif mark == "]" and self._open and self._open[-1] is not _Open.BRACKET:
            self._close_content()
            self._end_control(end)
        elif mark == ":" and self._in_term:
            self._in_term = False
            self._draft.end_passage()
        else:
            self._draft.keep(start, end)
            if mark == "\n":
                self._is_over = self._is_heading or bool(_NEW_BLOCK.match(self._text, end))
            elif mark == "[" and self._open:
                self._open.append(_Open.BRACKET)
            elif mark == "]" and self._open:
                self._open.pop()

    def _call(self, position: int) -> int:
        call = self._open[-1]
        if self._text[position] == "[":
            if call is _Open.INLINE_CALL:
                self._open[-1] = _Open.FINISHED_CALL
            return self._open_content(_CONTENT_OF[call], position)
        if self._text[position] == "(" or self._text[position - 1 : position + 1] in ("#{", " {"):
            self._open.append(_Open.GROUP)
            return position + 1
        if (end := end_of(_FIELD, self._text, position)) > position:
            return end
        if self._open.pop() is _Open.INLINE_CALL:
            self._draft.placeholder()
        return position + (self._text[position] == ";")

    def _code(self, position: int) -> int:
        token = _CODE_TOKEN.search(self._text, position)
        if token is None:
            return len(self._text)
        mark, (start, end), in_group = token[0], token.span(), self._open[-1] is _Open.GROUP
        if token["caption"]:
            self._draft.begin_aside()
            self._draft.keep(token.start("caption") + 1, end - 1)
            self._draft.end_aside()
        elif token.lastgroup:
            return self._verbatim(token, shown=False)
        elif mark == "[":
            return self._open_content(_Open.ASIDE, start)
        elif mark in ("(", "{"):
            self._open.append(_Open.GROUP)
        elif mark in ("\n", ";", "]") and not in_group:
            self._open.pop()
            return end if mark == ";" else start
        elif mark in (")", "}") and in_group:
            self._open.pop()
            if mark == "}":
                self._end_control(end)
        elif mark == "\n" and _BACK_IN_MARKUP.match(self._text, end):
            self._open.pop()  # Its bracket is not closed yet.
            return start
        return end

    def _open_content(self, kind: _Open, position: int) -> int:
        self._open.append(kind)
        if kind is _Open.ASIDE:
            self._draft.begin_aside()
        elif kind is _Open.BLOCK:
            self._draft.end_passage()
        return position + 1

    def _close_content(self) -> None:
        kind = self._open.pop()
        if kind is _Open.ASIDE:
            self._draft.end_aside()
        elif kind is _Open.BLOCK:
            self._draft.end_passage()

    def _end_control(self, position: int) -> None:
        if self._open[-1:] == [_Open.CONTROL] and not _ELSE.match(self._text, position):
            self._open.pop()
            self._draft.placeholder()

    def _verbatim(self, token: re.Match[str], *, shown: bool) -> int:
        end = token.end()
        if token["comment"]:
            end = self._end_of_comment(end) if token[0] == "/*" else end
            self._draft.comment(token.start(), end)
            return end
        if shown:
            self._draft.placeholder("MATH" if token["math"] else "CODE")
        if token[0].startswith("```"):
            closer = self._source.closer(_RAW_END, end, token[0])
            return closer.end() if closer else max(end_of_paragraph(self._text, end) - 1, end)
        return end

    def _end_of_comment(self, start: int) -> int:
        """Comments nest."""
        position, depth = start, 1
        while depth and (closer := self._source.closer(_COMMENT_END, position)):
            depth += self._text.count("/*", position, closer.start()) - 1
            check_nesting(depth)
            position = closer.end()
        return position if position > start else max(end_of_paragraph(self._text, start) - 1, start)
