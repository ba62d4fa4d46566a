"""LaTeX, a paragraph at a time. Macros are not expanded: unknown ones are judged by their use."""

import re
import unicodedata
from collections.abc import Iterator

from whichword.formats.markup.latex import commands as known
from whichword.formats.markup.latex import syntax
from whichword.formats.markup.latex.commands import Command, Role
from whichword.formats.markup.latex.definitions import (
    is_own_code_environment,
    own_command,
    own_math_end,
    role_by_use,
)
from whichword.formats.scanning.draft import Draft, check_nesting
from whichword.formats.scanning.lines import after_blank_lines, end_of, end_of_paragraph
from whichword.formats.scanning.source import Source


def scan(source: Source, draft: Draft, start: int, state: None) -> Iterator[tuple[int, None]]:
    while start < len(source.text):
        start = _Paragraph(source, draft).read(start)
        yield start, None


class _Paragraph:
    """Each method reads from an offset and returns the offset at which to go on."""

    def __init__(self, source: Source, draft: Draft) -> None:
        self._source, self._draft, self._text = source, draft, source.text
        self._groups: list[tuple[str, Role, bool]] = []
        """Each with its closer, and whether it belongs to a command that may take more."""
        self._in_table = False

    def read(self, position: int) -> int:
        while token := syntax.TOKEN.search(self._text, position):
            self._draft.keep(position, token.start())
            if token["blank"]:
                return after_blank_lines(self._text, token.end())
            position = self._token(token)
        self._draft.keep(position, len(self._text))
        return len(self._text)

    def _token(self, token: re.Match[str]) -> int:
        draft, (start, end) = self._draft, token.span()
        match token.lastgroup:
            case "command":
                return self._command(token["command"], start, end)
            case "escape" if token["escape"] == "\\":
                end = end_of(syntax.OPTIONS, self._text, end)
                draft.end_passage() if self._in_table else draft.line_break(end)
            case "escape":
                escaped = token["escape"] or " "
                draft.substitute(start, end, known.SYMBOLS.get(escaped, escaped))
            case "accent":
                letter = (token["braced"] or token["letter"]) + known.ACCENTS[token["mark"]]
                draft.substitute(start, end, unicodedata.normalize("NFC", letter))
            case "comment":
                draft.comment(start, end)
            case "math":
                draft.placeholder("MATH")
            case "verb":
                draft.placeholder("URL" if token[0].startswith(r"\url") else "CODE")
            case "chunk":
                return self._skip_to(syntax.CHUNK_END, end)
            case _:
                return self._punctuation(token[0], start, end)
        return end

    def _punctuation(self, mark: str, start: int, end: int) -> int:
        if mark in syntax.PUNCTUATION:
            self._draft.substitute(start, end, syntax.PUNCTUATION[mark])
        elif mark == "&":
            self._in_table = True
            self._draft.end_passage()
        elif mark == "{":
            self._open(Role.INLINE, start)
        elif self._groups and self._groups[-1][0] == mark:
            if self._close() and self._text.startswith("{", end):
                return self._unknown_arguments(end, Role.ASIDE)
        elif mark == "]":
            self._draft.keep(start, end)
        return end

    def _open(self, role: Role, position: int, *, may_take_more: bool = False) -> int:
        if role is Role.ASIDE:
            self._draft.begin_aside()
        elif role is Role.HEADING:
            self._draft.end_passage()
        self._groups.append(("]" if self._text[position] == "[" else "}", role, may_take_more))
        check_nesting(len(self._groups))
        return position + 1

    def _close(self) -> bool:
        _, role, may_take_more = self._groups.pop()
        if role is Role.ASIDE:
            self._draft.end_aside()
            self._draft.gap()
        elif role is Role.HEADING:
            self._draft.end_passage()
        return may_take_more

    def _command(self, name: str, start: int, end: int) -> int:
        text = self._text
        if name not in known.SYMBOLS and known.QUOTATION.fullmatch(name[:40]):
            self._draft.hold(start, syntax.end_of_arguments(self._source, end, 2))
        if name in known.COMMANDS:
            return self._known_command(name, known.COMMANDS[name], end)
        if name in known.WORDS:
            self._draft.insert(known.WORDS[name])
            return end
        if name in known.SYMBOLS:
            stop = end_of(syntax.AFTER_SYMBOL, text, end)
            end = stop if name.startswith("textquote") or text.startswith("{", end) else end
            self._draft.substitute(start, end, known.SYMBOLS[name])
            return end
        if name in ("begin", "end") and (environment := syntax.ENVIRONMENT.match(text, end)):
            if known.QUOTATION.fullmatch(environment[1][:40]):
                self._draft.quotation(start, opens=name == "begin")
            if name == "begin":
                return self._begin(environment[1], environment.end())
            self._draft.end_passage()
            return len(text) if environment[1] == "document" else environment.end()
        if name == "iffalse":
            return self._skip_to(syntax.FI, end)
        if name in ("tt", "ttfamily") and text[start - 1 : start] == "{" and self._groups:
            self._draft.placeholder()
            self._close()
            return syntax.end_of_group(self._source, start - 1)
        if known.DEFINITION.fullmatch(name):
            return syntax.end_of_arguments(self._source, end_of(syntax.DEFINED_NAME, text, end), 4)
        if command := self._source.ask(own_command, name):
            return self._known_command(name, command, end)
        if "cite" in name.lower():
            self._read_wordy_options(end)
            return self._unknown_arguments(end, Role.CODE)
        if known.CODE_COMMAND.fullmatch(name):
            return self._unknown_arguments(end, Role.CODE)
        self._read_wordy_options(end)
        return self._unknown_arguments(end, role_by_use(self._source, name, start, end))

    def _known_command(self, name: str, command: Command, start: int) -> int:
        role, text, draft = command.role, self._text, self._draft
        if name == "item" and text.startswith("[", start):
            return self._open(Role.HEADING, start)
        if role is Role.HEADING or "cite" in name.lower():
            self._read_wordy_options(start)
        position = syntax.end_of_arguments(self._source, start, command.skipped)
        if role in known.WITH_PROSE:
            argument = end_of(syntax.BEFORE_ARGUMENT, text, position)
            return self._open(role, argument) if text.startswith("{", argument) else position
        if not command.skipped:
            position = end_of(syntax.OPTIONS, text, position)
        if role in (Role.STOP, Role.PICTURE):
            self._read_notes(start, position)
        if role is Role.STOP:
            draft.end_passage()
        elif role is Role.BREAK:
            draft.line_break(position)
        elif role is Role.SCRIPT:
            draft.script()
        elif role is Role.DROP:
            draft.gap()
        elif role is Role.BEGIN_MATH:
            draft.placeholder("MATH")
            return self._skip_to(self._source.ask(own_math_end), position)
        else:
            draft.placeholder("CODE" if role is Role.PICTURE else role.name)
        return position

    def _begin(self, name: str, position: int) -> int:
        text, options_end = self._text, end_of(syntax.OPTIONS, self._text, position)
        if known.MATH_ENVIRONMENT.fullmatch(name):
            self._draft.placeholder("MATH")
            end = self._skip_to(syntax.ENVIRONMENT_END, position, name)
            self._read_notes(position, end)
            return end
        self._draft.end_passage()
        if known.CODE_ENVIRONMENT.fullmatch(name) or self._source.ask(
            is_own_code_environment, name
        ):
            self._read_notes(position, options_end)
            return self._skip_to(syntax.ENVIRONMENT_END, position, name)
        self._in_table = self._in_table or "tab" in name
        if name == "frame":
            has_title = text.startswith("{", options_end)
            return self._open(Role.HEADING, options_end) if has_title else options_end
        if text.startswith("[", position) and syntax.WORDY.match(text, position, options_end):
            return self._open(Role.HEADING, position)
        return self._unknown_arguments(position, Role.HEADING)

    def _unknown_arguments(self, start: int, role: Role) -> int:
        """An argument of several words is prose; any other is a name, a length or the like."""
        text, position = self._text, start
        while text.startswith("{", position := end_of(syntax.OPTIONS, text, position)):
            end = syntax.end_of_group(self._source, position)
            if role is not Role.CODE and syntax.WORDY.match(text, position, end):
                return self._open(role, position, may_take_more=True)
            position = end
        if role is not Role.CODE:
            self._read_notes(start, position)
        self._draft.placeholder() if role in (Role.INLINE, Role.CODE) else self._draft.gap()
        return position

    def _read_wordy_options(self, position: int) -> None:
        while option := syntax.OPTION.match(self._text, position):
            if syntax.WORDY.match(self._text, position, position := option.end()):
                self._read_aside(option.start() + 1, position - 1)

    def _read_notes(self, position: int, end: int) -> None:
        while note := syntax.NOTE.search(self._text, position, end):
            position = note.end()
            if note["bare"]:
                self._read_aside(*note.span("bare"))
            elif not note["comment"]:
                position = min(syntax.end_of_group(self._source, position), end)
                self._read_aside(note.end() + 1, position - 1)

    def _read_aside(self, position: int, end: int) -> None:
        outer, self._groups = self._groups, []
        self._draft.begin_aside()
        while token := syntax.TOKEN.search(self._text, position, end):
            self._draft.keep(position, token.start())
            position = self._token(token)
        self._draft.keep(position, end)
        while self._groups:
            self._close()
        self._draft.end_aside()
        self._groups = outer

    def _skip_to(self, pattern: re.Pattern[str], position: int, name: str = "") -> int:
        if closer := self._source.closer(pattern, position, name):
            return closer.end()
        self._draft.hold(position)
        return max(end_of_paragraph(self._text, position) - 1, position)
