"""LaTeX, a paragraph at a time. Macros are not expanded: unknown ones are judged by their use."""

import re
import unicodedata
from collections.abc import Iterator

from whichword.formats.markup.latex import commands as known
from whichword.formats.markup.latex.commands import Command, Role
from whichword.formats.scanning.draft import Draft, check_nesting
from whichword.formats.scanning.lines import after_blank_lines, end_of, end_of_paragraph
from whichword.formats.scanning.source import Source

_WRAP = r"\n(?![ \t]*+(?:\n|\\item\b))"
_TOKEN = re.compile(
    rf"""(?=[\\\n%$<`'~&{{}}\]-])
      (?: (?P<blank> \n[ \t]*+\n | \n(?=[ \t]*+\\item\b) )
        | (?P<comment> %[^\n]*+ (?:{_WRAP}[ \t]*+)? )
        | (?P<math> \$\$ (?:[^$\n]|\$(?!\$)|{_WRAP})++ \$\$ | \$ (?:[^$\\\n]|\\.|{_WRAP})++ \$
                  | \\\( (?:[^\\\n]|\\[^()]|{_WRAP})*+ \\\)
                  | \\\[ (?:[^\\\n]|\\[^\[\]]|{_WRAP})*+ \\\] )
        | (?P<verb> \\(?:[vV]erb\*?|lstinline|mint(?:inline)?|path|url)
                    (?:\[[^\[\]\n]*+\])? (?:(?<!url)(?<!path)\{{\w++\}}(?=[^\s\w.,;:)]))?
                    (?: \{{(?:[^{{}}\n]|\{{[^{{}}\n]*+\}})*+\}}
                      | (?P<fence>[^\sA-Za-z{{]) [^\n]{{0,500}}? (?P=fence) ) )
        | (?P<chunk> (?<![^\n])<<[^\n<>]*+>>= )
        | (?P<accent> \\(?!'s\b)(?P<mark>[`'^~=."]|[urHvck](?=\{{))
                      (?:\{{\\?(?P<braced>[A-Za-z])\}}|(?P<letter>[A-Za-z])) )
        | \\(?P<command> [A-Za-z][A-Za-z@]*+ ) \*?
        | \\(?P<escape> [^\n] | (?=\n) )
        | `` | '' | ---? | [`~&{{}}\]] )""",
    re.VERBOSE,
)
_PUNCTUATION = {"``": "“", "''": "”", "`": "‘", "~": " ", "--": "—", "---": "—"}
_OPTION = rf"\[(?:[^\[\]{{}}\n]|{_WRAP}|\{{(?:[^{{}}\n]|{_WRAP})*+\}})*+\]"
_OPTIONS = re.compile(rf"(?:{_OPTION}|<[\d+|,@a-z -]++>)*+")
_BEFORE_ARGUMENT = re.compile(rf"(?:(?:[ \t]|{_WRAP}|%[^\n]*+|{_OPTION}|<[\d+,-]++>)*+(?=\{{))?")
_AFTER_SYMBOL = re.compile(r"\{\}|[ \t]*+")
_DEFINED_NAME = re.compile(r"[ ]*+(?:\\(?:[A-Za-z@]++|.)[^{}\n]{0,40})?")
_ENVIRONMENT = re.compile(r"[ ]*+\{([^{}\s]++)\}")
_ENVIRONMENT_END = re.compile(r"\\end[ ]*+\{([^{}\s]++)\}")
_FI = re.compile(r"\\(?:fi|else)\b")
_CHUNK_END = re.compile(r"\n@")
_BRACE = re.compile(r"\\.|(?<=\s)%[^\n]*|[{}]")
_WORDY = re.compile(r"(?!.\s*[\w -]+=)[^\0]{0,200}?(?<![\\\w])(?:[A-Za-z'’]++,?\s++){2}[A-Za-z]")
_LONGEST_ARGUMENT = 20_000


def scan(source: Source, draft: Draft, start: int, state: None) -> Iterator[tuple[int, None]]:
    while start < len(source.text):
        start = _Paragraph(source, draft).read(start)
        yield start, None


class _Paragraph:
    """Each method reads from an offset and returns the offset at which to go on."""

    def __init__(self, source: Source, draft: Draft) -> None:
        self._source, self._draft, self._text = source, draft, source.text
        self._groups: list[tuple[str, Role]] = []
        self._in_table = False

    def read(self, position: int) -> int:
        while token := _TOKEN.search(self._text, position):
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
                draft.end_passage() if self._in_table else draft.insert(" ")
                return end_of(_OPTIONS, self._text, end)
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
                return self._skip_to(_CHUNK_END, end)
            case _:
                self._punctuation(token[0], start, end)
        return end

    def _punctuation(self, mark: str, start: int, end: int) -> None:
        if mark in _PUNCTUATION:
            self._draft.substitute(start, end, _PUNCTUATION[mark])
        elif mark == "&":
            self._in_table = True
            self._draft.end_passage()
        elif mark == "{":
            self._open(Role.INLINE, start)
        elif self._groups and self._groups[-1][0] == mark:
            role = self._groups.pop()[1]
            if role is Role.ASIDE:
                self._draft.end_aside()
            elif role is Role.HEADING:
                self._draft.end_passage()
        elif mark == "]":
            self._draft.keep(start, end)

    def _open(self, role: Role, position: int) -> int:
        if role is Role.ASIDE:
            self._draft.begin_aside()
        elif role is Role.HEADING:
            self._draft.end_passage()
        self._groups.append(("]" if self._text[position] == "[" else "}", role))
        check_nesting(len(self._groups))
        return position + 1

    def _command(self, name: str, start: int, end: int) -> int:
        if name in known.COMMANDS:
            return self._known_command(name, known.COMMANDS[name], end)
        if name in known.SYMBOLS:
            stop = end_of(_AFTER_SYMBOL, self._text, end)
            eats_space = name.startswith("textquote") or self._text.startswith("{", end)
            end = stop if eats_space else end
            self._draft.substitute(start, end, known.SYMBOLS[name])
            return end
        if name in ("begin", "end") and (environment := _ENVIRONMENT.match(self._text, end)):
            if name == "begin":
                return self._begin(environment[1], environment.end())
            self._draft.end_passage()
            return len(self._text) if environment[1] == "document" else environment.end()
        if name == "iffalse":
            return self._skip_to(_FI, end)
        if name in ("tt", "ttfamily") and self._text[start - 1 : start] == "{" and self._groups:
            self._groups.pop()
            self._draft.placeholder()
            return self._end_of_group(start - 1)
        if known.DEFINITION.fullmatch(name):
            return self._skip_arguments(end_of(_DEFINED_NAME, self._text, end), 4)
        is_code = known.CODE_COMMAND.fullmatch(name) or name in self._source.ask(_own_code_markup)
        return self._unknown_arguments(end, Role.CODE if is_code else Role.INLINE)

    def _known_command(self, name: str, command: Command, position: int) -> int:
        role, text = command.role, self._text
        if name == "item" and text.startswith("[", position):
            return self._open(Role.HEADING, position)
        position = self._skip_arguments(position, command.skipped)
        if role in (Role.INLINE, Role.ASIDE, Role.HEADING):
            argument = end_of(_BEFORE_ARGUMENT, text, position)
            return self._open(role, argument) if text.startswith("{", argument) else position
        if role is Role.STOP:
            self._draft.end_passage()
        elif role is not Role.DROP:
            self._draft.placeholder(role.name)
        return position if command.skipped else end_of(_OPTIONS, text, position)

    def _begin(self, name: str, position: int) -> int:
        if known.MATH_ENVIRONMENT.fullmatch(name):
            self._draft.placeholder("MATH")
            return self._skip_to(_ENVIRONMENT_END, position, name)
        self._draft.end_passage()
        if known.CODE_ENVIRONMENT.fullmatch(name) or name in self._source.ask(_own_code_markup):
            return self._skip_to(_ENVIRONMENT_END, position, name)
        self._in_table = self._in_table or "tab" in name
        if name == "frame":
            title = end_of(_OPTIONS, self._text, position)
            return self._open(Role.HEADING, title) if self._text.startswith("{", title) else title
        if self._text.startswith("[", position) and self._is_wordy(position):
            return self._open(Role.HEADING, position)
        return self._unknown_arguments(position, Role.HEADING)

    def _unknown_arguments(self, position: int, role: Role) -> int:
        """An argument of several words is prose; any other is a name, a length or the like."""
        while self._text.startswith("{", position := end_of(_OPTIONS, self._text, position)):
            end = self._end_of_group(position)
            if role is not Role.CODE and _WORDY.match(self._text, position, end):
                return self._open(role, position)
            position = end
        if role is not Role.HEADING:
            self._draft.placeholder()
        return position

    def _is_wordy(self, position: int) -> bool:
        return bool(_WORDY.match(self._text, position, end_of(_OPTIONS, self._text, position)))

    def _skip_arguments(self, position: int, count: int) -> int:
        for _ in range(count):
            argument = end_of(_BEFORE_ARGUMENT, self._text, position)
            if not self._text.startswith("{", argument):
                break
            position = self._end_of_group(argument)
        return position

    def _end_of_group(self, start: int) -> int:
        """Past the matching brace; a group that is not closed yet is taken to be one word."""
        depth = 0
        for brace in _BRACE.finditer(self._text, start, start + _LONGEST_ARGUMENT):
            depth += (brace[0] == "{") - (brace[0] == "}")
            check_nesting(depth)
            if depth == 0:
                self._source.look_to(brace.end())
                return brace.end()
        self._source.look_to(start + _LONGEST_ARGUMENT + 1)
        return end_of(re.compile(r"\S+"), self._text, start)

    def _skip_to(self, pattern: re.Pattern[str], position: int, name: str = "") -> int:
        closer = self._source.closer(pattern, position, name)
        return closer.end() if closer else max(end_of_paragraph(self._text, position) - 1, position)


def _own_code_markup(source: Source) -> frozenset[str]:
    """The commands and environments for code that the document itself defines."""
    return frozenset("".join(names) for names in known.OWN_CODE_MARKUP.findall(source.text))
