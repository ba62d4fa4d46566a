"""What a tag of Jinja, Liquid, Handlebars or Hugo means for the prose around it."""

import re

from whichword.formats.scanning.attributes import read_attributes, read_value
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.tags import note_quotation

_TAG = re.compile(
    r"""\{ (?: %-?\s*+ | \{[-~]?\s*+ (?=else\b|end\b|if\s|[\#/]) | (?=[\#/:]) )
        (?: (?P<branch> :?(?:else|els?if)\b | (?:when|empty|plural)\b | :then | :catch )
          | (?P<block> (?:end)?(?:block|macro|for|capture)\b | extends\b | [\#/]each\b )
          | (?P<silent> end | [\#/]?(?:if|unless)\b | /
                      | (?:with|set|assign|load|raw|comment|spaceless|blocktrans\w*+)\b )
          | trans(?:late)? \s++ (?: "(?P<message>[^"]++)" | '(?P<quoted>[^']++)' ) )""",
    re.VERBOSE,
)
_LINE_END = re.compile(r"[ \t]*+(?:\n|\Z)")


def read_template_tag(draft: Draft, start: int, end: int) -> None:
    text = draft.text
    draft.comment(start, end)
    note_quotation(draft, start, end)
    tag = _TAG.match(text, start, end)
    kind = tag.lastgroup if tag else None
    if kind == "branch":
        draft.insert(" / ")  # What stands on its two sides is never shown together.
    elif kind == "block":
        draft.end_passage()
    elif kind == "silent":
        draft.gap()
    else:
        if tag and kind:  # Its translations are found by its exact words.
            read_value(draft, *tag.span(kind), "’" if kind == "quoted" else "'", is_frozen=True)
        else:
            read_attributes(draft, start, end, "’")
        is_alone = text[start - 1 : start] in ("", "\n") and _LINE_END.match(text, end)
        is_layout = is_alone and text.startswith(("{%", "{{<", "{{%"), start)
        draft.end_passage() if is_layout else draft.placeholder()
