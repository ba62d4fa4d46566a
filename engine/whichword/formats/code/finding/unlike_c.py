"""The languages whose comments start with `#` or `--`."""

from whichword.formats.code.finding.block_scalars import end_of_block_scalar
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
    "#\"'`\\<($",
    (
        rf"(?:{ESCAPE})++(?:(?<!\n)#)?",  # After an escaped space the word goes on.
        quoted("`", lines=True),
        r"\$" + quoted("'", lines=True),
        quoted("'", lines=True, escapes=False),
        quoted('"', lines=True, hole=rf"\${bracketed('()', lines=True)}|{DOLLAR_HOLE}|`[^`]*+`"),
        rf"\${bracketed('{}', lines=True)}",
        r"\(\([^\n]{0,200}?\)\)|<<<",
    ),
    rf"(?<![^\s;&|]){_HASH}",
    named_opener=r"""<<-?[ \t]*+(?:['"][^'"\n]++['"]|\\?[A-Za-z_!])""",
    named_literal=r"""<<(-)?[ \t]*+['"\\]?((?<=['"])[^'"\n]++|[^\s'";&|<>()]++)"""
    r""".*?(?:\n(?(1)\t*+)\2[ ]?(?=[\n)]|\Z)|\Z)""",
)
_YAML_QUOTED = quoted('"', lines=True) + r"|'(?:[^']++|'')*+'?"
_VALUE_STARTS = r"""(?:(?<![^\n\[{,])|(?<=[-:,\[{?][ \t])|(?<=[ \t]{2})|(?<=\n[ ])|(?<=["'\]}]:))"""
_YAML = Syntax(
    "#\"'|>!&",
    (
        rf"{_VALUE_STARTS}(?:{_YAML_QUOTED})",
        rf"{_VALUE_STARTS}(?:[!&][^\s]{{0,200}}+[ \t]++){{1,2}}(?:{_YAML_QUOTED})",  # !tag &anchor
    ),
    rf"(?<!\S){_HASH}",
    named_opener=r"(?<!\S)[|>][-+\d]{0,2}+(?=[ \t]*+(?:#[^\n]*+)?\n)",
    end_of_named=end_of_block_scalar,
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
    named_opener=r"""<<(?:[~-]["'`]?\w|["'`]\w|[A-Z_]|(?<![\w)\]]<<)(?<!class[ ]<<)[a-z])"""
    r"""|(?<![^\n])__END__\b""",
    named_literal=r"""<<([~-])?["'`]?((?<=["'`])[^"'`\n]++|\w++)"""
    r""".*?(?:\n(?(1)[ \t]*+)\2[ ]?(?=\n|\Z)|\Z)|.*+""",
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
