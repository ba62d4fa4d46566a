"""The tokens, groups and arguments of LaTeX."""

import re

from whichword.formats.scanning.draft import check_nesting
from whichword.formats.scanning.lines import end_of
from whichword.formats.scanning.source import Source

_WRAP = r"\n(?![ \t]*+(?:\n|\\item\b))"
TOKEN = re.compile(
    rf"""(?=[\\\n%$<`'~&{{}}\]|-])
      (?: (?P<blank> \n[ \t]*+\n | \n(?=[ \t]*+\\item\b) )
        | (?P<comment> %[^\n]*+ (?:{_WRAP}[ \t]*+)? )
        | (?P<math> \$\$ (?:[^$\n]|\$(?!\$)|{_WRAP})++ \$\$ | \$ (?:[^$\\\n]|\\.?|{_WRAP})++ \$
                  | \\\( (?:[^\\\n]|\\(?![()]).?|{_WRAP})*+ \\\)
                  | \\\[ (?:[^\\\n]|\\(?![\[\]]).?|{_WRAP})*+ \\\] )
        | (?P<verb> \\(?:[vV]erb\*?|lstinline|mint(?:inline)?|path|url)
                    (?:\[[^\[\]\n]*+\])? (?:(?<!url)(?<!path)\{{\w++\}}(?=[^\s\w.,;:)]))?
                    (?: \{{(?:[^{{}}\n]|\{{[^{{}}\n]*+\}})*+\}}
                      | (?P<fence>[^\sA-Za-z{{]) [^\n]{{0,500}}? (?P=fence) )
                  | \|[^\s|][^|\n]*+\| )  # Between bars is verbatim text, as in many manuals.
        | (?P<chunk> (?<![^\n])<<[^\n<>]*+>>= )
        | (?P<accent> \\(?!'s\b)(?P<mark>[`'^~=."]|[urHvck](?=\{{))
                      (?:\{{\\?(?P<braced>[A-Za-z])\}}|(?P<letter>[A-Za-z])) )
        | \\(?P<command> [A-Za-z][A-Za-z@]*+ ) \*?
        | \\(?P<escape> [^\n] | (?=\n) )
        | `` | '' | ---? | [`~&{{}}\]] )""",
    re.VERBOSE,
)
PUNCTUATION = {"``": "“", "''": "”", "`": "‘", "~": " ", "--": "—", "---": "—"}
_OPTION = rf"\[(?:[^\[\]{{}}\n]|{_WRAP}|\{{(?:[^{{}}\n]|{_WRAP})*+\}})*+\]"
OPTION = re.compile(_OPTION)
OPTIONS = re.compile(rf"(?:{_OPTION}|<[\d+|,@a-z -]++>)*+")
BEFORE_ARGUMENT = re.compile(rf"(?:(?:[ \t]|{_WRAP}|%[^\n]*+|{_OPTION}|<[\d+,-]++>)*+(?=\{{))?")
AFTER_SYMBOL = re.compile(r"\{\}|[ \t]*+")
DEFINED_NAME = re.compile(r"[ ]*+(?:\\(?:[A-Za-z@]++|.)[^{}\n]{0,40})?")
ENVIRONMENT = re.compile(r"[ ]*+\{([^{}\s]++)\}")
ENVIRONMENT_END = re.compile(r"\\end[ ]*+\{([^{}\s]++)\}")
FI = re.compile(r"\\(?:fi|else)\b")
CHUNK_END = re.compile(r"\n@")
_BRACE = re.compile(r"\\.|(?<=\s)%[^\n]*|[{}]")
WORDY = re.compile(r"(?!.\s*[\w -]+=)[^\0]{0,200}?(?<![\\\w])(?:[A-Za-z'’]++,?\s++){2}[A-Za-z]")
NOTE = re.compile(
    r"""\\(?:thanks|footnote(?:text)?|(?:short)?intertext) [ ]?(?=\{)
      | \b(?:caption|alt|description|(?:pdf)?title|pdfsubject) [ ]?=[ ]?
        (?: (?=\{) | (?P<bare>[^,{}\[\]\n]++) )
      | (?P<comment> (?<!\\)%[^\n]*+ )""",
    re.VERBOSE,
)
"""Prose among arguments that are otherwise passed over."""
SENTENCE = re.compile(r"\{[A-Z][^\0]*[.?!]\}")
_LONGEST_ARGUMENT = 20_000
_WORD = re.compile(r"\S+")


def end_of_group(source: Source, start: int) -> int:
    """Past the matching brace; a group that is not closed yet is taken to be one word."""
    depth = 0
    for brace in _BRACE.finditer(source.text, start, start + _LONGEST_ARGUMENT):
        depth += (brace[0] == "{") - (brace[0] == "}")
        check_nesting(depth)
        if depth == 0:
            source.look_to(brace.end())
            return brace.end()
    source.look_to(start + _LONGEST_ARGUMENT + 1)
    return end_of(_WORD, source.text, start)


def end_of_arguments(source: Source, position: int, count: int) -> int:
    for _ in range(count):
        argument = end_of(BEFORE_ARGUMENT, source.text, position)
        if not source.text.startswith("{", argument):
            break
        position = end_of_group(source, argument)
    return position
