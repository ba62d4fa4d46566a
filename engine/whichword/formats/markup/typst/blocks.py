"""Typst: markup, with code after `#`, and markup again inside that code's square brackets."""

import re
from collections.abc import Iterator

from whichword.formats.markup.typst import syntax
from whichword.formats.markup.typst.syntax import Open
from whichword.formats.scanning.attributes import read_value
from whichword.formats.scanning.draft import Draft, check_nesting
from whichword.formats.scanning.lines import (
    BLANK_LINE,
    after_blank_lines,
    end_of,
    end_of_paragraph,
)
from whichword.formats.scanning.source import Source

State = tuple[Open, ...] | None


def scan(source: Source, draft: Draft, start: int, state: State) -> Iterator[tuple[int, State]]:
    while start < len(source.text):
        block = _Block(source, draft, state)
        end = block.read(start)
        if syntax.OPENER.search(source.text, start, end):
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
        if lead := syntax.LINE_LEAD.match(self._text, position):
            self._is_heading, self._in_term = bool(lead["heading"]), bool(lead["term"])
            position = lead.end()
        while position < len(self._text) and not self._is_over:
            check_nesting(len(self._open))
            innermost = self._open[-1] if self._open else None
            if innermost in syntax.CODE:
                position = self._code(position)
            elif innermost in syntax.CONTENT_OF:
                position = self._call(position)
            else:
                position = self._markup(position)
        return position

    def left_open(self) -> State:
        """Only code matters to later blocks: in markup a stray bracket does no harm."""
        if not any(kind in syntax.CODE for kind in self._open):
            return None
        return tuple(Open.BLOCK if kind is Open.ASIDE else kind for kind in self._open)

    def _markup(self, position: int) -> int:
        draft = self._draft
        token = syntax.MARKUP_TOKEN.search(self._text, position)
        start, end = token.span() if token else (len(self._text), len(self._text))
        draft.keep(position, start)
        if token is None or token.lastgroup == "drop":
            return end
        match token.lastgroup:
            case "comment" | "raw" | "math" | "long":
                return self._verbatim(token, shown=True)
            case "code":
                self._begin_code(token["code"], start, end)
            case "address" | "reference":
                draft.placeholder("URL" if token["address"] else "CODE")
                if token["reference"] and self._text.startswith("[", end):
                    return self._open_content(Open.ASIDE, end)
            case "escape" if not token["escape"]:
                draft.line_break(end)
            case "escape":
                escaped = token["escape"]
                is_number = escaped.startswith("u{")
                draft.substitute(start, end, chr(int(escaped[2:-1], 16)) if is_number else escaped)
            case _:
                self._punctuation(token[0], start, end)
        return end

    def _begin_code(self, name: str, start: int, end: int) -> None:
        kind = syntax.NAMES.get(name, Open.INLINE_CALL)
        if kind is Open.INLINE_CALL and self._text.startswith(("[", "("), end):
            hangs_on = self._text[start - 1 : start].isalpha() and not syntax.STYLES.fullmatch(name)
            kind = Open.ASIDE_CALL if hangs_on or syntax.REMARK.fullmatch(name[:40]) else kind
        if name.endswith(("quote", "epigraph")):
            self._draft.hold(start, syntax.end_of_call(self._source, end))
        self._open.append(kind)
        if kind is Open.BLOCK_CALL:
            self._draft.end_passage()
        elif name in ("super", "sub"):
            self._draft.script()

    def _punctuation(self, mark: str, start: int, end: int) -> None:
        if mark in syntax.PUNCTUATION:
            self._draft.substitute(start, end, syntax.PUNCTUATION[mark])
        elif mark == "]" and self._open and self._open[-1] is not Open.BRACKET:
            self._close_content()
            self._end_control(end)
        elif mark == ":" and self._in_term:
            self._in_term = False
            self._draft.end_passage()
        else:
            self._draft.keep(start, end)
            if mark == "\n":
                self._is_over = self._is_heading or bool(syntax.NEW_BLOCK.match(self._text, end))
            elif mark == "[" and self._open:
                self._open.append(Open.BRACKET)
            elif mark == "]" and self._open:
                self._open.pop()

    def _call(self, position: int) -> int:
        call = self._open[-1]
        if self._text[position] == "[":
            if call is Open.INLINE_CALL:
                self._open[-1] = Open.FINISHED_CALL
            return self._open_content(syntax.CONTENT_OF[call], position)
        if self._text[position] == "(" or self._text[position - 1 : position + 1] in ("#{", " {"):
            self._open.append(Open.GROUP)
            return position + 1
        if (end := end_of(syntax.FIELD, self._text, position)) > position:
            return end
        if self._open.pop() is Open.INLINE_CALL:
            self._draft.placeholder()
        elif call is Open.ASIDE_CALL:
            self._draft.gap()
        return position + (self._text[position] == ";")

    def _code(self, position: int) -> int:
        token = syntax.CODE_TOKEN.search(self._text, position)
        if token is None:
            return len(self._text)
        mark, (start, end), in_group = token[0], token.span(), self._open[-1] is Open.GROUP
        if token["caption"]:
            read_value(self._draft, token.start("caption") + 1, end - 1)
        elif token.lastgroup:
            return self._verbatim(token, shown=False)
        elif mark == "[":
            return self._open_content(Open.ASIDE, start)
        elif mark in ("(", "{"):
            self._open.append(Open.GROUP)
        elif mark in ("\n", ";", "]") and not in_group:
            self._open.pop()
            return end if mark == ";" else start
        elif mark in (")", "}") and in_group:
            self._open.pop()
            if mark == "}":
                self._end_control(end)
        elif mark == "\n" and syntax.BACK_IN_MARKUP.match(self._text, end):
            self._open.pop()  # Its bracket is not closed yet.
            self._draft.hold(end)
            return start
        return end

    def _open_content(self, kind: Open, position: int) -> int:
        self._open.append(kind)
        if kind is Open.ASIDE:
            self._draft.begin_aside()
        elif kind is Open.BLOCK:
            self._draft.end_passage()
        return position + 1

    def _close_content(self) -> None:
        kind = self._open.pop()
        if kind is Open.ASIDE:
            self._draft.end_aside()
        elif kind is Open.BLOCK:
            self._draft.end_passage()

    def _end_control(self, position: int) -> None:
        if self._open[-1:] == [Open.CONTROL] and not syntax.ELSE.match(self._text, position):
            self._open.pop()
            self._draft.placeholder()

    def _verbatim(self, token: re.Match[str], *, shown: bool) -> int:
        end = token.end()
        if token["comment"]:
            end = self._end_of_comment(end) if token[0] == "/*" else end
            self._draft.comment(token.start(), end)
            return end
        if token[0] in syntax.CLOSERS:
            return self._beyond_blank_line(token[0], end, shown=shown)
        if shown:
            self._draft.placeholder("MATH" if token["math"] else "CODE")
        if token[0].startswith("```"):
            closer = self._source.closer(syntax.RAW_END, end, token[0])
            return closer.end() if closer else self._never_closed(end)
        return end

    def _beyond_blank_line(self, mark: str, start: int, *, shown: bool) -> int:
        """What is not closed in its own paragraph may be long, or may be half typed."""
        closer = self._source.closer(syntax.CLOSERS[mark], start)
        is_displayed = mark != "`" and (mark == '"' or self._text[start : start + 1].isspace())
        if closer and is_displayed and not syntax.HEADING.search(self._text, start, closer.start()):
            if shown:
                self._draft.placeholder("MATH")
            return closer.end()
        self._draft.hold(start, closer.end() if closer else None)
        if shown:
            self._draft.keep(start - 1, start)
        return start

    def _never_closed(self, start: int) -> int:
        self._draft.hold(start)
        return max(end_of_paragraph(self._text, start) - 1, start)

    def _end_of_comment(self, start: int) -> int:
        """Comments nest."""
        position, depth = start, 1
        while depth and (closer := self._source.closer(syntax.COMMENT_END, position)):
            depth += self._text.count("/*", position, closer.start()) - 1
            check_nesting(depth)
            position = closer.end()
        if depth and position > start:
            self._draft.hold(position)
        return position if position > start else self._never_closed(start)
