"""What a document's own commands and environments do, judged by their definitions or their use."""

import re

from whichword.formats.markup.latex import syntax
from whichword.formats.markup.latex.commands import (
    MATH_ENVIRONMENT,
    REMARK_COMMAND,
    WITH_PROSE,
    Command,
    Role,
)
from whichword.formats.scanning.lines import end_of
from whichword.formats.scanning.source import Source
from whichword.formats.surveys import changes_only_with

# Each is read as far as the end of its line, so that an edit elsewhere cannot change it.
_MARK = r"\\(?:(?:re)?new|provide|def|De[cf]|lstnew|exclude)"
_COMMAND = re.compile(
    r"""\\(?:(?:(?:re)?new|provide)command|DeclareRobustCommand|def) \*?[ ]?\{?
        \\(?P<name>[A-Za-z]++) \}?[ ]? (?: \[(?P<count>\d)\] | (?:\#(?P<last>\d))*+ ) [ ]?
        (?=\{(?P<body>[^\n]{0,200}))""",
    re.VERBOSE,
)
_CODE_ENVIRONMENT = re.compile(
    r"""\\(?: (?:lstnewenvironment|DefineVerbatimEnvironment|newtcblisting|excludecomment) \{
            | newminted \[
            | newenvironment \{ (?=\w++\}[^\n]{0,80}?(?i:verbatim|lstlisting|alltt)) ) (\w+)""",
    re.VERBOSE,
)
_STYLE = r"(?:\{|\\(?:text)?color\{[^{}]*+\}|\\(?:emph|text[a-z]{2}|underline|em|it|bf|\w+shape)\b)"
_ROLES = [
    (re.compile(pattern), role)
    for pattern, role in (
        (r"\}|\\(?:index|label)\{[^{}]*+\}\}", Role.DROP),
        (r"[^#]*?\\(?:footnote|todo|margin(?:par|note)|sidenote|pdfcomment)\b", Role.ASIDE),
        (r"[^#]*?\\(?:texttt|tt|ttfamily|lstinline|mintinline|path|url|verb)\b", Role.CODE),
        (r"[^#]*?(?:\$|\\ensuremath|\\math[a-z]{2})", Role.MATH),
        (r"[^#]*?\\(?:[a-zA-Z]*?ref|cite[a-z]*+|input|includegraphics)\b", Role.CODE),
        (r"[^#]*?\\(?:sub)*+(?:section|paragraph)\b", Role.HEADING),
        (r"[^#]*?(?:\[(?:[^#\[\]]*+)#1|:[ ~}]*+#1)", Role.ASIDE),  # [Reviewer: #1]
        (rf"(?:{_STYLE}[ ]?)*+#1\}}++(?:\\index\b|\\xspace|[ %]*+$)", Role.INLINE),
    )
]
_ENDS_MATH = Command(Role.DROP, 0)
_MATH_EDGE = re.compile(rf"\\(?:(begin|end)\{{(?:{MATH_ENVIRONMENT.pattern})\}}|([\[\]]))\}}")


def role_by_use(source: Source, name: str, start: int, end: int) -> Role:
    """It is an aside if its name says so, it touches the word before, or it holds a sentence."""
    text, argument = source.text, end_of(syntax.OPTIONS, source.text, end)
    if not text.startswith("{", argument) or text.startswith("{}", argument):
        return Role.INLINE
    before = text[max(start - 2, 0) : start].rpartition("\n")[2]
    if REMARK_COMMAND.fullmatch(name) or before[-1:].isalpha():
        return Role.ASIDE
    stop = syntax.end_of_group(source, argument)
    is_sentence = before[:1].islower() and syntax.SENTENCE.fullmatch(text, argument, stop)
    return Role.ASIDE if is_sentence or before[-1:] in (".", ",", ";") else Role.INLINE


@changes_only_with(_MARK)
def own_command(source: Source, name: str) -> Command | None:
    return source.once(_commands).get(name)


@changes_only_with(_MARK)
def is_own_code_environment(source: Source, name: str) -> bool:
    return name in source.once(_code_environments)


@changes_only_with(_MARK)
def own_math_end(source: Source) -> re.Pattern[str]:
    """A pattern for whatever may end a formula that one of its own commands began."""
    ends = [name for name, command in source.once(_commands).items() if command is _ENDS_MATH]
    return re.compile(rf"\\(?:\]|(?:{'|'.join(ends[:20]) or 'ee'})\b|end\{{equation\*?\}})")


@changes_only_with(_MARK)
def _commands(source: Source) -> dict[str, Command]:
    commands = {}
    for definition in _COMMAND.finditer(source.text):
        count, body = int(definition["count"] or definition["last"] or 0), definition["body"]
        if count == 0 and (edge := _MATH_EDGE.match(body)):
            begins = edge[1] == "begin" or edge[2] == "["
            commands[definition["name"]] = Command(Role.BEGIN_MATH, 0) if begins else _ENDS_MATH
        elif count == 1 and (role := next((r for form, r in _ROLES if form.match(body)), None)):
            commands[definition["name"]] = Command(role, 0 if role in WITH_PROSE else 1)
    return commands


@changes_only_with(_MARK)
def _code_environments(source: Source) -> frozenset[str]:
    return frozenset(_CODE_ENVIRONMENT.findall(source.text))
