"""The comments and literals of the common languages, which is all it takes to tell them apart.

A literal either matches or fails within its line, so that no scan reads the same text twice. One
that is never closed ends with its line, or with the text if it may span lines.
"""

import re
from typing import NamedTuple


class Syntax(NamedTuple):
    marks: str
    """Each character at which a comment or a literal can start."""
    literals: tuple[str, ...]
    line_comment: str = "(?!)"
    block_comment: str = "(?!)"
    nests: bool = False
    named_opener: str = "(?!)"
    named_literal: str = ""
    """One whose end repeats a part of its opener, so that its pattern needs a group."""
    docstring: str = "(?!)"


_ESCAPE = r"\\(?:[ ]\n|[\s\S])"  # A carriage return has become a space.
_CHARACTER = r"'(?:[^'\\\n]|\\[^\n][^'\n]{0,9}+)'"
_HOLE_DEPTH = 3


def quoted(quote: str, *, lines: bool = False, escapes: bool = True, hole: str = "") -> str:
    """`hole` is the pattern of code inside the string, and starts with `$`, `{` or a backslash."""
    stops = quote[0] + "\\\\" * escapes + "${" * bool(hole) + "\\n" * (not lines)
    inside = [f"[^{stops}]++", hole, _ESCAPE * escapes, "[${\\\\]" * bool(hole or escapes)]
    inside.append(f"{quote[0]}(?!{quote[1:]})" * (len(quote) > 1))
    return f"{quote}(?:{'|'.join(filter(None, inside))})*+(?:{quote})?"


def _bracketed(pair: str, *, lines: bool = False, depth: int = _HOLE_DEPTH) -> str:
    """Code between brackets, with the strings in it."""
    opener, closer = map(re.escape, pair)
    line_end = "" if lines else r"\n"
    inside = [
        rf"""[^{opener}{closer}"'\\{line_end}]++""",
        _ESCAPE,
        rf'"(?:[^"\\{line_end}]++|{_ESCAPE})*+"',
        r"'[^'\n]*+'",
        _bracketed(pair, lines=lines, depth=depth - 1) if depth else opener,
        "'",
    ]
    return rf"{opener}(?:{'|'.join(inside)})*+{closer}?"


_DOUBLE, _SINGLE = quoted('"'), quoted("'")
_BRACES = _bracketed("{}")
_DOLLAR_HOLE = rf"\${_BRACES}"
_FORMAT_HOLE = r"\{\{|" + _BRACES
_SLASHES = Syntax("/\"'", (_DOUBLE, _CHARACTER), "//", r"/\*")

_C = _SLASHES._replace(
    literals=(_DOUBLE, r"'(?<![\da-fA-F]')(?:[^'\\\n]|\\.){1,8}+'"),
    named_opener=r'(?<=R)"[^\s()\\"]{0,16}+\(',
    named_literal=r'"([^(]*+)\(.*?(?:\)\1"|\Z)',
)
_JAVA = _SLASHES._replace(literals=(quoted('"""', lines=True), _DOUBLE, _CHARACTER))
_KOTLIN = _SLASHES._replace(
    marks="/\"'`",
    literals=(
        quoted('"""', lines=True, escapes=False) + '"*+',
        quoted('"', hole=_DOLLAR_HOLE),
        _CHARACTER,
        r"`[^`\n]*+`",
    ),
    nests=True,
)
_SWIFT = _SLASHES._replace(
    marks='/"#',
    literals=(quoted('"""', lines=True), quoted('"', hole=r"\\" + _bracketed("()"))),
    nests=True,
    named_opener='(?<!#)#++"',
    named_literal=r'(#++)("""|").*?(?:\2\1|\Z)',
)
_DART = _SLASHES._replace(
    literals=tuple(
        pattern
        for quote in ('"""', "'''", '"', "'")
        for pattern in (
            r"(?<=\br)" + quoted(quote, lines=len(quote) > 1, escapes=False),
            quoted(quote, lines=len(quote) > 1, hole=_DOLLAR_HOLE),
        )
    ),
    nests=True,
)
_CSHARP = _SLASHES._replace(
    literals=(
        r'(?:(?<=@)|(?<=@\$))"(?:[^"]++|"")*+"?',
        r"(?<=\$)" + quoted('"', hole=_FORMAT_HOLE),
        _DOUBLE,
        _CHARACTER,
    ),
    named_opener=r'(?<!@)(?<!@\$)"""',
    named_literal=r'("++).*?(?:\1|\Z)',
)
_GO = _SLASHES._replace(
    marks="/\"'`", literals=(_DOUBLE, _CHARACTER, quoted("`", lines=True, escapes=False))
)
_RUST = _SLASHES._replace(
    marks="/\"'#",
    literals=(quoted('"', lines=True), _CHARACTER),
    nests=True,
    named_opener=r'(?:(?<=\br)|(?<=\b[bc]r))#*+"',
    named_literal=r'(#*+)".*?(?:"\1|\Z)',
)
_CSS = Syntax("/\"'(", (_DOUBLE, _SINGLE, r"""(?<=url)\([^"')\n]*+"""), block_comment=r"/\*")
_SQL = Syntax(
    "-/\"'`",
    (quoted("'", lines=True, escapes=False), r'"[^"\n]*+"', r"`[^`\n]*+`"),
    "--",
    r"/\*",
)
_LUA = Syntax(
    "-\"'[",
    (_DOUBLE, _SINGLE),
    r"--(?!\[=*+\[)",
    r"--\[=*+\[",
    named_opener=r"\[=*+\[",
    named_literal=r"\[(=*+)\[.*?(?:\]\1\]|\Z)",
)

_HASH = "#(?!![ ]?/)"
_PYTHON_STRINGS = (quoted('"""', lines=True), quoted("'''", lines=True), _DOUBLE, _SINGLE)
_PYTHON = Syntax(
    "#\"'",
    (
        *_PYTHON_STRINGS[:2],
        # Since 3.12 a field may hold the string's own quote: f"{row["#"]}".
        *(
            rf"""(?<=[fF]){q}(?:[^{q}\\\n{{]++|{_ESCAPE}|\{{\{{"""
            rf"""|\{{(?:[^{q}{{}}\n]++|(?<=[\[(,= ]){q}[^{q}\n]*+{q})*+)*+{q}?"""
            for q in "\"'"
        ),
        _DOUBLE,
        _SINGLE,
    ),
    _HASH,
    docstring=r"(?:(?<![^\n])[ \t]*+[rRuU]?|(?<=:)|(?<=: ))"
    rf"(?>{'|'.join(_PYTHON_STRINGS)})(?=[ \t]*+(?:[\n#]|\Z))",
)
_TOML = Syntax(
    "#\"'",
    (
        quoted('"""', lines=True) + '"*+',
        quoted("'''", lines=True, escapes=False) + "'*+",
        _DOUBLE,
        quoted("'", escapes=False),
    ),
    "#",
)
_R = Syntax(
    "#\"'`%",
    (quoted('"', lines=True), quoted("'", lines=True), r"`[^`\n]*+`", r"%[^%\s]*+%"),
    _HASH,
    named_opener=r"""(?<=\b[rR])["']-*+[(\[{]""",
    named_literal=r"""(["'])(-*+).*?(?:[)\]}]\2\1|\Z)""",
)
_SHELL = Syntax(
    "#\"'\\<($",
    (
        _ESCAPE,
        r"\$" + quoted("'", lines=True),
        quoted("'", lines=True, escapes=False),
        quoted(
            '"', lines=True, hole=rf"\${_bracketed('()', lines=True)}|{_DOLLAR_HOLE}|`[^`\n]*+`"
        ),
        _DOLLAR_HOLE,
        r"\(\([^\n]{0,200}?\)\)|<<<",
    ),
    rf"(?<![^\s;&|]){_HASH}",
    named_opener=r"""<<-?[ \t]*+['"\\]?[A-Za-z_!]""",
    named_literal=r"""<<-?[ \t]*+['"\\]?([\w!.-]++).*?(?:\n\t*+\1[ ]?(?=[\n)]|\Z)|\Z)""",
)
_VALUE_STARTS = r"(?:(?<![^\n\[{,])|(?<=[-:,\[{?][ ])|(?<=[ ]{2})|(?<=\n[ ]))"
_YAML = Syntax(
    "#\"'|>",
    (_VALUE_STARTS + quoted('"', lines=True), _VALUE_STARTS + r"'(?:[^']++|'')*+'?"),
    rf"(?<!\S){_HASH}",
    named_opener=r"(?<!\S)[|>][-+\d]{0,2}+(?=[ \t]*+(?:#[^\n]*+)?\n)",
    named_literal=r"[^\n]*+(?:\n[ ]*+(?=\n))*+(?:(?=\n([ ]++))(?:\n\1[^\n]*+|\n[ ]*+(?=\n))*+)?",
)

SYNTAXES = {
    language: syntax
    for languages, syntax in (
        ("c cpp objective-c objective-c++ cuda arduino glsl hlsl", _C),
        ("java", _JAVA),
        ("kotlin scala", _KOTLIN),
        ("swift", _SWIFT),
        ("dart", _DART),
        ("csharp", _CSHARP),
        ("go", _GO),
        ("rust", _RUST),
        ("css", _CSS),
        ("scss less", _CSS._replace(line_comment="//")),
        ("protobuf solidity", _SLASHES._replace(literals=(_DOUBLE, _SINGLE))),
        ("sql", _SQL),
        ("lua", _LUA),
        ("python python2 cython", _PYTHON),
        ("toml", _TOML),
        ("splus", _R),
        ("bash", _SHELL),
        ("yaml", _YAML),
    )
    for language in languages.split()
}
