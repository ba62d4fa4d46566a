"""The languages whose comments start with `#` or `--`."""

from whichword.formats.code.finding.syntax import (
    BRACES,
    CHARACTER,
    DOLLAR_HOLE,
    DOUBLE,
    ESCAPE,
    SINGLE,
    Syntax,
    bracketed,
    quoted,
)

_HASH = "#(?!![ ]?/)"
_PYTHON_STRINGS = (quoted('"""', lines=True), quoted("'''", lines=True), DOUBLE, SINGLE)
_PYTHON = Syntax(
    "#\"'",
    (
        *_PYTHON_STRINGS[:2],
        # Since 3.12 a field may hold the string's own quote: f"{row["#"]}".
        *(
            rf"""(?<=[fF]){q}(?:[^{q}\\\n{{]++|{ESCAPE}|\{{\{{"""
            rf"""|\{{(?:[^{q}{{}}\n]++|(?<=[\[(,= ]){q}[^{q}\n]*+{q})*+)*+{q}?"""
            for q in "\"'"
        ),
        DOUBLE,
        SINGLE,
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
        DOUBLE,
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
        ESCAPE,
        r"\$" + quoted("'", lines=True),
        quoted("'", lines=True, escapes=False),
        quoted('"', lines=True, hole=rf"\${bracketed('()', lines=True)}|{DOLLAR_HOLE}|`[^`\n]*+`"),
        DOLLAR_HOLE,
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

_SQL = Syntax(
    "-/\"'`",
    (quoted("'", lines=True, escapes=False), r'"[^"\n]*+"', r"`[^`\n]*+`"),
    "--",
    r"/\*",
)
_LUA = Syntax(
    "-\"'[",
    (DOUBLE, SINGLE),
    r"--(?!\[=*+\[)",
    r"--\[=*+\[",
    named_opener=r"\[=*+\[",
    named_literal=r"\[(=*+)\[.*?(?:\]\1\]|\Z)",
)

_RUBY_HOLE = "#" + BRACES
_RUBY_OPERAND = r"(?:(?<=[(,=~!&|{\[;])|(?<=[(,=~!&|{\[;?:][ ]))"
_RUBY_ARGUMENT = r"(?:(?<![^\n])|(?<=[\w\s][ \t]))(?!.[ =\n])"
_RUBY = Syntax(
    "#\"'`/%<$?",
    (
        r"\$[^\w\s]|(?<![\w)\]])\?\\?[^\w\s]",
        quoted('"', lines=True, hole=_RUBY_HOLE),
        quoted("'", lines=True),
        quoted("`", hole=_RUBY_HOLE),
        _RUBY_OPERAND + quoted("/", lines=True, hole=_RUBY_HOLE),
        _RUBY_ARGUMENT + quoted("/", hole=_RUBY_HOLE),
        r"(?<![\w)\]])%[qQwWiIrsx]?(?:"
        + "|".join(
            [
                *(bracketed(pair, lines=True, strings=False) for pair in ("()", "[]", "{}", "<>")),
                *(rf"[{mark}](?:[^{mark}\\\n]++|\\.)*+[{mark}]" for mark in "/!|%#\"'"),
            ]
        )
        + ")",
    ),
    _HASH,
    r"(?<![^\n])=begin\b",
    r"\n=end\b",
    named_opener=r"""<<(?:[~-]["'`]?\w|["'`]\w|[A-Z_])|(?<![^\n])__END__\b""",
    named_literal=r"""<<[~-]?["'`]?(\w++).*?(?:\n[ \t]*+\1[ ]?(?=\n|\Z)|\Z)|.*+""",
)
_HASKELL = Syntax(
    "-{\"'[",
    (DOUBLE, r"(?<![\w'])" + CHARACTER, r"\{-#"),
    r"(?<![!#$%&*+./<=>?@\\^|~:-])--++(?![!#$%&*+./<=>?@\\^|~:])",
    r"\{-(?!#)",
    r"(?<!#)-\}",
    nests=True,
    named_opener=r"\[[a-z]\w*+\|(?![^\n]{0,200}?<-)",
    named_literal=r".*?(?:\|\]|\Z)",
)
_TERRAFORM = Syntax(
    '#/"<',
    (quoted('"', hole=DOLLAR_HOLE),),
    "#|//",
    r"/\*",
    named_opener=r"<<-?[A-Za-z_]",
    named_literal=r"<<-?([\w-]++).*?(?:\n[ \t]*+\1[ ]?(?=\n|\Z)|\Z)",
)

UNLIKE_C = {
    "python python2 cython": _PYTHON,
    "toml": _TOML,
    "splus": _R,
    "bash": _SHELL,
    "yaml": _YAML,
    "sql": _SQL,
    "lua": _LUA,
    "ruby": _RUBY,
    "haskell": _HASKELL,
    "terraform": _TERRAFORM,
}
