"""The languages whose comments are `//` and `/* */`."""

from whichword.formats.code.finding.syntax import (
    BRACES,
    CHARACTER,
    DOLLAR_HOLE,
    DOUBLE,
    SINGLE,
    Syntax,
    bracketed,
    quoted,
)

_FORMAT_HOLE = r"\{\{|" + BRACES
_SLASHES = Syntax("/\"'", (DOUBLE, CHARACTER), "//", r"/\*")

_C = _SLASHES._replace(
    literals=(DOUBLE, r"'(?<![\da-fA-F]')(?:[^'\\\n]|\\.){1,8}+'"),
    named_opener=r'(?<=R)"[^\s()\\"]{0,16}+\(',
    named_literal=r'"([^(]*+)\(.*?(?:\)\1"|\Z)',
)
_JAVA = _SLASHES._replace(literals=(quoted('"""', lines=True), DOUBLE, CHARACTER))
_KOTLIN = _SLASHES._replace(
    marks="/\"'`",
    literals=(
        quoted('"""', lines=True, escapes=False) + '"*+',
        quoted('"', hole=DOLLAR_HOLE),
        CHARACTER,
        r"`[^`\n]*+`",
    ),
    nests=True,
)
_SWIFT = _SLASHES._replace(
    marks='/"#',
    literals=(quoted('"""', lines=True), quoted('"', hole=r"\\" + bracketed("()"))),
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
            quoted(quote, lines=len(quote) > 1, hole=DOLLAR_HOLE),
        )
    ),
    nests=True,
)
_CSHARP = _SLASHES._replace(
    literals=(
        r'(?:(?<=@)|(?<=@\$))"(?:[^"]++|"")*+"?',
        r"(?<=\$)" + quoted('"', hole=_FORMAT_HOLE),
        DOUBLE,
        CHARACTER,
    ),
    named_opener=r'(?<!@)(?<!@\$)"""',
    named_literal=r'("++).*?(?:\1|\Z)',
)
_GO = _SLASHES._replace(
    marks="/\"'`", literals=(DOUBLE, CHARACTER, quoted("`", lines=True, escapes=False))
)
_RUST = _SLASHES._replace(
    marks="/\"'#",
    literals=(quoted('"', lines=True), CHARACTER),
    nests=True,
    named_opener=r'(?:(?<=\br)|(?<=\b[bc]r))#*+"',
    named_literal=r'(#*+)".*?(?:"\1|\Z)',
)
_CSS = Syntax("/\"'(", (DOUBLE, SINGLE, r"""(?<=url)\([^"')\n]*+"""), block_comment=r"/\*")
_PHP = Syntax(
    "/\"'`#<?",
    (
        quoted('"', lines=True, hole=r"(?=\{\$)" + BRACES),
        quoted("'", lines=True),
        quoted("`", lines=True),
    ),
    r"//|#(?![\[!])",
    r"/\*",
    named_opener=r"""\A(?!<\?)[\s\S]|\?>|<<<[ ]*+["']?\w""",
    named_literal=r"""(?!\A)<<<[ ]*+["']?(\w++).*?(?:\n[ \t]*+\1\b|\Z)|.+?(?:<\?|\Z)""",
    line_text=r"(?:[^\n?]++|\?(?!>))*+",
)
_ZIG = Syntax("/\"'\\", (DOUBLE, CHARACTER, r"\\\\[^\n]*+"), "//")

LIKE_C = {
    "c cpp objective-c objective-c++ cuda arduino glsl hlsl": _C,
    "java": _JAVA,
    "kotlin scala": _KOTLIN,
    "swift": _SWIFT,
    "dart": _DART,
    "csharp": _CSHARP,
    "go": _GO,
    "rust": _RUST,
    "css": _CSS,
    "scss less": _CSS._replace(line_comment="//"),
    "protobuf solidity json jsonc": _SLASHES._replace(literals=(DOUBLE, SINGLE)),
    "strings": _SLASHES._replace(literals=(quoted('"', lines=True),)),
    "php": _PHP,
    "zig": _ZIG,
}
