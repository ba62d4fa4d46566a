"""Tell a line of commented-out code, or an order to a tool, from a line of prose."""

import re

_PRAGMA = re.compile(
    r"""noqa | -\*- | vim?: | SPDX- | (?:type|pylint|pyright|mypy|ruff|fmt|pragma|rubocop|coding):
      | eslint[ -] | prettier- | shellcheck[ ] | go:\w | nolint | NOLINT | @ts- | source\w*URL=
      | for[ ]\w++(?:,[ ]\w++)*+[ ]in[ ]\S++(?::|;[ ]do)\Z | from[ ]\S++[ ]import[ ] | \$[ ] | >>>
      | \#?[ ]?(?:include[ ]*[<"]|define[ ][A-Z_]|ifn?def[ ]|endif) | (?:echo|printf|sudo)[ ]""",
    re.VERBOSE,
)
_STRING = re.compile(r"""(?<!\w\w)(?:"(?:[^"\\]|\\.)*+"|'(?:[^'\\]|\\.)*+')|`[^`]*+`""")
_WORDS = re.compile(r"(?<![^\s(])(?:[A-Za-z][a-z'’]*+[,.:]?[ ]++){3}[A-Za-z][a-z'’]*+(?![(\[_=])")
_CODE = re.compile(
    r"""(?:\w++[ ]){0,3} [\w.$@*,\[\]>"-]++ [ ]* (?:[-+*/|&:]?=(?!=)|<-)           # an assignment
      | (?:\w++[ ]){0,2} [\w.:>$-]++ !? \( (?: .*[),;{(":] )? \Z                 # a call
      | .* (?: [)\]"];  | [{}][;,)]*+ | \)[ ]?: | "[,)]++ ) \Z
      | (?:return|print|puts|raise|throw|assert|import|from|use|require|export|yield|local|let|var)
        [ ] (?: .*[";] | [\w.]++ (?:[ ](?:import|as)[ ].*)? ) \Z
      | (?:if|elif|while|for|with) [ ] .* (?: [=<>(.\[_] .* (?::|[ ]then|[ ]do) | : ) \Z
      | (?:except|class|case) [ ] (?: [\w.]++ | \([^()]*+\) ) (?:[ ]as[ ]\w++)? : \Z
      | [\w."-]++:[ ]*+ [\["{] .* (?<=[\]"},]) \Z | "",?\Z""",
    re.VERBOSE,
)
_LONGEST_CODE_LINE = 300


def is_code(line: str) -> bool:
    if _PRAGMA.match(line):
        return True
    if len(line) > _LONGEST_CODE_LINE:
        return False
    bare = _STRING.sub(lambda string: "x" if string[0][0] == "`" else '""', line)
    return not _WORDS.search(bare) and bool(_CODE.match(bare))
