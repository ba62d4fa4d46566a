"""Tell commented-out code, or an order to a tool, from prose."""

import re

_TOOLS = r"""noqa | NOLINT\w*+ | nolint | nosec | NOSONAR | @ts-[\w-]++ | go:\w++ | lint:\w++
  | (?:type|pylint|pyright|mypy|ruff|fmt|pragma|rubocop|swiftlint|flake8|ty):
  | (?:eslint|stylelint|tslint|oxlint|prettier|biome|deno-lint|markdownlint|cppcheck)[-:][\w:-]++
  | eslint(?=[ ][\w/@-]++:) | shellcheck(?=[ ]\w++=) | (?:istanbul|c8|v8)[ ]ignore"""
# An order, up to the reason that its writer gives for it.
ORDER = re.compile(
    rf"""@ts-[\w-]++[ :–—-]*+ | lint:\w++[ ]\S++[ ]*+
       | (?:biome-ignore\S*+[ ][^\s:]++|NOLINT\w*+(?:\([^()\n]*+\))?):[ ]++
       | (?:{_TOOLS})(?!\w) [^\n]*? (?: [ ](?:-++|[–—]|\#|//)[ ]++ | (?=\n) | \Z )""",
    re.VERBOSE,
)
_VERB = r"""(?: is|are|was|has|does|did|will|would|can|could|may|might|must|should|seems|needs|takes
  | and|or|vs|only|never|always|itself|here )(?:n?['’]t)?[ ]
  | [a-z]++(?<=s)[ ](?:an?|the|it['’]?s|their|no|to|more|less|for|with|on|in|\w++(?<=er|ly))[ ]"""
_NEVER_PROSE = re.compile(
    rf"""-\*- | vim?: | SPDX- | coding: | source\w*URL= | <(?:reference|amd-)
      | for[ ]\w++(?:,[ ]\w++)*+[ ]in[ ]\S++(?::|;[ ]do)\Z | from[ ]\S++[ ]import[ ] | \$[ ] | >>>
      | \#?[ ]?(?:include[ ]*[<"]|define[ ][A-Z_]|ifn?def[ ]|endif)
      | (?:echo|sudo)[ ](?!{_VERB}) | printf[ ]["'$%-]
      | (?:SELECT[ ].*[ ]FROM|INSERT[ ]INTO|DELETE[ ]FROM|WHERE[ ].*=)
      | (?:CREATE|DROP|ALTER)[ ]TABLE""",
    re.VERBOSE,
)
_STRING = re.compile(r"""(?<!\w\w)(?:"(?:[^"\\]|\\.)*+"|'(?:[^'\\]|\\.)*+')|`[^`]*+`""")
_CALL = re.compile(r"(?<![\w.:>$-])[\w.:>$-]++!?\((?:[^()]|\([^()]*+\))*+\)")
_WORDS = re.compile(r"(?<![^\s(])(?:[A-Za-z][a-z'’]*+[,.:]?[ ]++){3}[A-Za-z][a-z'’]*+(?![(\[_=])")
_CODE = re.compile(
    r"""(?:\w++[ ]){0,3} [\w.$@*,\[\]>"-]++ [ ]* (?:[-+*/|&:]?=(?!=)|<-)           # an assignment
      | (?:\w++[ ]){0,2} [\w.:>$-]++ !? \( (?: .*[),;{(":] )? \Z                 # a call
      | .* (?: [)\]"];  | [{}][;,)]*+ | \)[ ]?: | "[,)]++ ) \Z
      | (?:return|print|puts|raise|throw|assert|import|from|use|require|export|yield|local|let|var)
        [ ] (?: .*[";] | [\w.]++ (?:[ ](?:import|as)[ ].*)? ) \Z
      | (?:if|elif|while|for|with) [ ] .* (?: [=<>(.\[_] .* (?::|[ ]then|[ ]do) | : ) \Z
      | (?:except|class|case) [ ] (?: [\w.]++ | \([^()]*+\) ) (?:[ ]as[ ]\w++)? : \Z
      | [\w."-]++:[ ]*+ [\["{] .* (?<=[\]"},]) \Z | "",?\Z
      | [a-z][\w./-]*+ (?:[ ][a-z][\w-]*+)? [ ]--?[A-Za-z][\w-]*+ (?:[ =]|\Z)     # a command""",
    re.VERBOSE,
)
# Keywords make a statement look like a sentence, but it has no two other words side by side.
_STATEMENT = re.compile(
    r"""(?:if|elif|else[ ]if|while|for|with|unless|until)[ ].*(?:[:{]|;[ ]?(?:then|do))\Z
      | (?:return|assert|yield|raise|del|await|[\w.\[\], ]++[-+*/|&]?=)[ ].*(?<![.?!])\Z
      | (?:public|private|protected|static|const|unsigned|signed|long|extern|typedef|struct|export
          |pub|async|template|abstract|final)[ ].*[;{(),:]\Z""",
    re.VERBOSE,
)
_KEYWORDS = frozenset(
    """if elif else while for with unless until then do in is not and or as from of new return
    assert yield raise del await lambda public private protected static const unsigned signed long
    short int char void bool extern typedef struct enum export default pub async def fn function
    class interface extends implements abstract final volatile readonly override""".split()  # noqa: SIM905
)
_TWO_WORDS = re.compile(r"(?<![\w.'’])(?=([A-Za-z][\w'’]*+)[ ]([A-Za-z][\w'’]*+))")
_LONGEST_CODE_LINE = 300

_PLAIN_WORD = re.compile(r"""["“(]?(?:[A-Za-z][a-z'’]*+(?:-[a-z]++)*+|\d++)[.,;:!?)"”]*+""")
_INLINE_CODE = re.compile(r"``[^`]++``|`[^`]++`|\{@[^{}]++\}|(?<![\w.])[\w.]++\(\)")
_SHORTEST_SENTENCE = 5


def is_code(line: str) -> bool:
    if _NEVER_PROSE.match(line, 0, _LONGEST_CODE_LINE):
        return True
    if len(line) > _LONGEST_CODE_LINE:
        return False
    bare = _STRING.sub(lambda string: "x" if string[0][0] == "`" else '""', line)
    if _STATEMENT.match(bare) and not any(map(_KEYWORDS.isdisjoint, _TWO_WORDS.findall(bare))):
        return True
    return bool(_CODE.match(bare)) and not _WORDS.search(_CALL.sub("x", bare))


def is_sentence(paragraph: str) -> bool:
    """Stricter than `not is_code`, for indented text, which is more often code than prose."""
    words = _INLINE_CODE.sub("it", paragraph).split()
    if len(words) < _SHORTEST_SENTENCE or not _PLAIN_WORD.fullmatch(words[0]):
        return False
    plain = sum(map(bool, map(_PLAIN_WORD.fullmatch, words)))
    is_framed = words[0][0].isupper() or words[-1].endswith(".")
    lines = [line.strip() for line in paragraph.strip().split("\n")]
    return is_framed and plain >= 0.8 * len(words) and not any(map(is_code, lines))
