"""The YAML, TOML or JSON at the top of a page. Its titles and descriptions are prose."""

import re

from whichword.formats.scanning.attributes import read_value
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import end_of, end_of_indented, end_of_paragraph, next_line
from whichword.formats.scanning.source import Source

PROSE_KEY = re.compile(
    r"""(?: (?:[\w.:-]*[-_.:] | sub|link|short|long|nav|doc|page|meta|seo|og|image|cover)?
            (?: title | description | caption | alt | summary | abstract | excerpt | tagline
              | headline | teaser | synopsis | blurb ) (?:[-_]?text)?
          | lead | intro | thanks | sidebar[-_]label | (?:fig|tbl|lst)[-.](?:s|sub)?cap )""",
    re.VERBOSE | re.IGNORECASE,
)

# A rule at the top of a page is told from front matter by what follows it.
_OPENER = re.compile(
    r"""\ufeff? (?: (?P<mark>---|\+\+\+) [ \t]*\n (?=\s*+(?:[\#\[{]|[^\n:=]{1,80}[:=]|---|\+\+\+))
                  | \{ [ \t]*\n (?=\s*+") )""",
    re.VERBOSE,
)
_CLOSER = re.compile(r"\n(?:---|\.\.\.|\+\+\+)[ \t]*(?:\n|\Z)")
_JSON_CLOSER = re.compile(r"\n\}[ \t]*(?:\n|\Z)")
_QUOTED = r'''"""(?P<long>(?:[^"\\]|\\.|"(?!""))*+)""" | "(?P<double>(?:[^"\\]|\\.)*+)"'''
_YAML_ENTRY = re.compile(
    rf"""(?P<indent> [ ]*+ (?:-[ ]++)*+ ) ["']?(?P<key>\w(?:[\w.-]|:(?=\w)){{0,60}}+)["']? [ ]*+ :
         (?: [ ]*+\n[ ]++ (?! -\s | [^\n]*:\s ) | [ \t]++ | (?=\n) )
         (?: {_QUOTED} | '(?P<single>(?:[^']|'')*+)'
           | (?P<block>[>|][-+\d]{{0,2}}) [^\n]*+ | (?P<plain>[^\s\#]) )?""",
    re.VERBOSE | re.DOTALL,
)
_TOML_ENTRY = re.compile(
    rf"""(?: "?(?P<key>\w[\w.-]*+)"? [ \t]*+ (?:[=:][ \t]*+)? )?
         (?: {_QUOTED} | '{{3}}(?P<raw>(?:[^']|'(?!''))*+)'{{3}} | '(?P<literal>[^'\n]*+)' )?
         (?: [^\w"'\#] | \#[^\n]*+ )*+""",
    re.VERBOSE | re.DOTALL,
)
_PLAIN = re.compile(r"(?:[^#]|(?<!\s)#)*+")
_APOSTROPHES = {"single": "''", "literal": "’"}  # TOML's literal strings have no escapes.


def read_front_matter(source: Source, draft: Draft) -> int:
    """Return where it ends; if it is not closed yet, at the first blank line."""
    text = source.text
    opener = _OPENER.match(text)
    if opener is None:
        if text.startswith(("---", "+++", "{", "\ufeff")):
            source.look_to(end_of(re.compile(r"[^\n]*+\s*+[^\n]*+"), text, 0) + 1)
        return 0
    closer = source.closer(_CLOSER if opener["mark"] else _JSON_CLOSER, opener.end() - 1)
    end = closer.end() if closer else end_of_paragraph(text, 0)
    draft.comment(0, end)
    start = opener.end()
    with draft.excerpt(text[start : closer.start() + 1 if closer else end], start):
        read_yaml(draft) if opener["mark"] == "---" else _read_toml(draft)
    return end


def read_yaml(draft: Draft) -> None:
    """Read the prose values of all the draft's text. It may be half typed, so no parser would."""
    text, line = draft.text, 0
    while line < len(text):
        entry = _YAML_ENTRY.match(text, line)
        if entry is None or (kind := entry.lastgroup or "key") == "key":
            line = next_line(text, line)
            continue
        start, end = entry.span(kind)
        line = end_of_indented(text, next_line(text, end), len(entry["indent"]))
        if not PROSE_KEY.fullmatch(entry["key"]):
            continue
        if kind == "block":
            for paragraph in re.finditer(r"\S.*+(?:\n[ \t]*+\S.*+)*+", text[entry.end() : line]):
                if paragraph[0].startswith(("```", "~~~")):
                    break
                read_value(draft, entry.end() + paragraph.start(), entry.end() + paragraph.end())
        elif kind != "plain":
            read_value(draft, start, end, _APOSTROPHES.get(kind, "'"))
        elif text[start] not in "[{&*!\"'":
            read_value(draft, start, start + end_of(_PLAIN, text[start:line], 0))


def _read_toml(draft: Draft) -> None:
    for entry in _TOML_ENTRY.finditer(draft.text):
        kind = entry.lastgroup or "key"
        if kind != "key" and PROSE_KEY.fullmatch((entry["key"] or "")[-60:]):
            read_value(draft, *entry.span(kind), _APOSTROPHES.get(kind, "'"))
