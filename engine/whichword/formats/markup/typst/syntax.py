"""The tokens of Typst, and what its common functions do with their content."""

import re
from enum import Enum, auto

from whichword.formats.scanning.draft import check_nesting
from whichword.formats.scanning.lines import WRAP
from whichword.formats.scanning.source import Source


class Open(Enum):
    """What has begun and not yet ended."""

    BRACKET = auto()  # An ordinary square bracket in markup.
    INLINE = auto()  # Content that goes on with the sentence,
    ASIDE = auto()  # that interrupts it,
    BLOCK = auto()  # or that stands alone.
    INLINE_CALL = auto()  # A call, which may go on with arguments or with such content.
    ASIDE_CALL = auto()
    BLOCK_CALL = auto()
    FINISHED_CALL = auto()  # An inline call that has shown some content.
    STATEMENT = auto()  # Code up to the end of the line.
    CONTROL = auto()  # Code up to the end of its body.
    GROUP = auto()  # Code in round or curly brackets.


CONTENT_OF = {
    Open.INLINE_CALL: Open.INLINE,
    Open.FINISHED_CALL: Open.ASIDE,
    Open.ASIDE_CALL: Open.ASIDE,
    Open.BLOCK_CALL: Open.BLOCK,
}
CODE = (Open.STATEMENT, Open.CONTROL, Open.GROUP)
NAMES = {
    name: kind
    for kind, names in {
        Open.STATEMENT: "let set show import include return",
        Open.CONTROL: "if for while",
        Open.ASIDE_CALL: "footnote super sub index label metadata h linebreak",
        Open.BLOCK_CALL: "heading figure table grid block align list enum terms pad rect place "
        "par page columns image v pagebreak parbreak bibliography outline stack",
    }.items()
    for name in names.split()
}
STYLES = re.compile(r"emph|strong|text|underline|strike|smallcaps|highlight|link|box|upper|lower")
REMARK = re.compile(r"[\w-]*?(?:todo|note|comment|review|fixme)[\w-]*")
_STRING = rf'"(?:[^"\\\n]|\\.?|{WRAP})*+"'
_ANYWHERE = rf"""(?P<comment> //[^\n]*+ | /\* ) | (?P<raw> ```++ | `(?:[^`\n]|{WRAP})*+` )
               | (?P<math> \$(?:[^$\\\n]|\\.?|{WRAP})*+\$ ) | (?P<long> [$`] )"""
_LEAD = r"[ \t]*+(?:(?P<heading>=++)|[-+]|\d{1,3}\.|(?P<term>/))[ ]"
MARKUP_TOKEN = re.compile(
    rf"""(?=[\n/`$h\#<@\\*_~:\[\]-])
      (?: (?P<address> https?://[^\s<>\]]*[^\s<>.,;:!?)\]] ) | {_ANYWHERE}
        | \#(?:context[ ]++)?(?P<code> [^\W\d][\w-]*+ | (?=[({{\["\d]) )
        | (?P<reference> (?<!\w)@[\w:.-]*\w )
        | \\(?P<escape> u\{{[\da-fA-F]{{1,4}}\}} | \S | )
        | (?P<drop> <[\w:.-]++> | (?<![^\W_])[*_] | [*_](?![^\W_]) )
        | ---? | -\? | [\n~:\[\]] )""",
    re.VERBOSE,
)
CODE_TOKEN = re.compile(
    rf"""\b(?:alt|caption|(?:sub)?title|description|abstract|summary):[ ]*+(?P<caption>{_STRING})
       | {_STRING} | (?P<string>") | {_ANYWHERE}
       | [(){{}}\[\];\n]""",
    re.VERBOSE,
)
PUNCTUATION = {"~": " ", "--": "—", "---": "—", "-?": "\xad"}
LINE_LEAD = re.compile(_LEAD)
NEW_BLOCK = re.compile(rf"[ \t]*+\n|{_LEAD}")
BACK_IN_MARKUP = re.compile(r"=++[ ]|#[a-z]|[A-Z][\w']*+,?[ ][\w']++,?[ ]\w")
FIELD = re.compile(rf"\.[^\W\d][\w-]*+|(?<=#)(?:{_STRING}|\d[\w.]*+)")
ELSE = re.compile(r"[ ]*+else\b")
COMMENT_END = re.compile(r"\*/")
OPENER = re.compile(r'[$`"]')
CLOSERS = {mark: re.compile(rf"(?<!\\)[{mark}]") for mark in '$`"'}
HEADING = re.compile(r"\n=++[ ]")
RAW_END = re.compile(r"(```++)")
_BRACKET = re.compile(r"\\.|[()\[\]]")
_LONGEST_CALL = 20_000


def end_of_call(source: Source, start: int) -> int | None:
    """Past the arguments and the content at `start`, if their brackets match."""
    text, depth = source.text, 0
    if not text.startswith(("(", "["), start):
        return start
    for bracket in _BRACKET.finditer(text, start, start + _LONGEST_CALL):
        in_content = text[start] == "["
        depth += (bracket[0] == text[start]) - (bracket[0] == ("]" if in_content else ")"))
        check_nesting(depth)
        if depth == 0 and (in_content or not text.startswith("[", bracket.end())):
            source.look_to(bracket.end() + 1)
            return bracket.end()
        start = bracket.end() if depth == 0 else start
    source.look_to(start + _LONGEST_CALL + 1)
    return None
