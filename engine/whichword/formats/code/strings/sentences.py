"""Read the paragraphs of a string that are English sentences, and pass over the others."""

import re
from collections.abc import Sequence
from dataclasses import replace

from whichword.formats.code.code_lines import is_code
from whichword.formats.scanning.decoded import Decoded
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.inline import Inline, Markup, emphasis
from whichword.formats.scanning.messages import MESSAGE_OPENERS, MESSAGE_RULES, PLACEHOLDER
from whichword.text.english import has_small_word, is_english
from whichword.text.prose import Passage

HOLE = "\ufffc"
"""Stands in a decoded string for code that is put into it."""
HAS_WORDS = re.compile(r"[a-z],?\s++[A-Za-z]")
"""A string without this is passed over undecoded, as most are."""

# A call, or the markup of Ansible and Epydoc that looks like one: C(name), L{name}.
_CALL = r"(?<![\w.])(?:[\w.]{1,80}+\((?!s\))[^()\n]{0,200}+\)|[A-Z]\{[^{}]{1,200}+\})"
_STRING = Inline(
    rf"""{MESSAGE_OPENERS}|[{HOLE}*\[|@:"']|{_CALL}""",
    (rf"(?<=[.!?]){HOLE}|\||\n[ ]*+(?:-[ ])?[a-z_]++:(?=\s)", Markup.stop),  # or a line of YAML
    (rf"{HOLE}++|\$t?\([^()]*+\)|\$\w++\$|\$\d|\$?\{{[^{{}}\n]*+\}}|\{{%[^{{}}]*+\}}", Markup.code),
    (r"``[^`]++``|(?<!\S)(?:@:?|:)[a-z][\w.]*\w(?::?`[^`]++`)?|%<\w++>\w", Markup.code),
    # A word or two in quotation marks is the name of a command, an option or a button.
    (
        rf"""{_CALL}|(?<!\w)(?:"[^\s"]++(?:[ ][^\s"]++)?"|'[^\s']++(?:[ ][^\s']++)?')(?!\w)""",
        Markup.code,
    ),
    *MESSAGE_RULES,
    (r"\[([^\[\]]++)\]\([^()\s]*+\)|\*\*([^*]++)\*\*", Markup.prose),
    (emphasis("*"), Markup.prose),
)
_PARAGRAPH = re.compile(
    r"(?P<fenced>(?:```|~~~)(?s:.*?)(?:```|~~~|\Z))|\S.*+(?:\n[ \t]*+(?!```|~~~)\S.*+)*+"
)
_PLACEHOLDER = re.compile(f"{PLACEHOLDER}|{HOLE}")
_PLAIN_WORD = re.compile(
    r"""(?<!\S) [("'“‘\[]*+ (?: CODE | URL | \d++ | ([A-Za-z][a-z]*+(?:['’-][a-z]++)*+) | [A-Z]++ )
        [.,;:!?)"'”’\]…]*+ (?!\S)""",
    re.VERBOSE,
)
_QUERY = re.compile(
    r"""(?i:\s*+(?: select\s.{0,300}?\sfrom\s.{0,300}?(?:where|join|order[ ]by|;) | insert\s++into
                  | (?:create|alter|drop)\s++(?:table|index|view) | update\s++\S++\s++set\s ))""",
    re.VERBOSE | re.DOTALL,
)
_LIST_OF_KEYWORDS = re.compile(r"(?:(?!the\b)[a-z][\w*?-]*+\s++){20}")
_COLUMN_BAR = "  |"
_FEWEST_WORDS = 3
_MOSTLY = 0.7
_SAMPLE = 1000
# A key that names a program, a pattern or what a test must see.
_KEY_OF_CODE = re.compile(
    r"""(?i)(?:.*[-_.])?(?: run|scripts?|commands?|cmds?|args|shell|code|if|when|query|sql|regexp?
                          | patterns?|match|keywords|tags|class(?:name)?|hash )""",
    re.VERBOSE,
)
_KEY_OF_DATA = re.compile(
    r"(?i).*(?:expect|assert|fixture|stdout|stderr|equals|contains|wrong|incorrect|quote).*"
    r"|input|output|id|key|source|original|msgid"
)


def read_value(decoded: Decoded, key: str, apostrophe: str = "'", *, is_sure: bool = True) -> None:
    """The value of a key, which is fixed unasked unless the key says that something compares it."""
    if not _KEY_OF_CODE.fullmatch(key[-60:]):
        is_frozen = not is_sure or bool(_KEY_OF_DATA.fullmatch(key[-60:]))
        read_string(decoded, apostrophe, is_frozen=is_frozen)


def read_string(decoded: Decoded, apostrophe: str, *, is_frozen: bool) -> None:
    text = decoded.text
    if _QUERY.match(text):
        return
    copy = Draft(text, 0)
    copy.freezes = is_frozen
    for paragraph in _PARAGRAPH.finditer(text):
        if not paragraph["fenced"] and not _is_for_a_program(paragraph[0]):
            copy.apostrophes = (apostrophe, "’")
            _STRING.read_passage(copy, *paragraph.span())
    decoded.hand_over(copy, _sentences)


def _sentences(passages: Sequence[Passage]) -> list[Passage]:
    return [replace(passage, is_string=True) for passage in passages if _is_sentence(passage.text)]


def _is_for_a_program(paragraph: str) -> bool:
    """Code, or a table of data."""
    lines = _PLACEHOLDER.sub("it", paragraph[:_SAMPLE].strip("\"' ")).split("\n")
    return 3 * sum(_COLUMN_BAR in line or is_code(line.strip()) for line in lines) >= len(lines)


def _is_sentence(text: str) -> bool:
    text = text[:_SAMPLE]
    plain = _PLAIN_WORD.findall(text)
    words = [word.lower().replace("’", "'") for word in plain if word]
    return (
        len(words) >= _FEWEST_WORDS
        and len(words) > text.count("CODE")  # Or it is XML, or a template.
        and len(plain) >= _MOSTLY * len(text.split())
        and sum(len(word) > 1 for word in words) >= _FEWEST_WORDS - 1
        and has_small_word(words)
        and not _LIST_OF_KEYWORDS.match(text)
        and is_english(text)
    )
