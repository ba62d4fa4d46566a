"""The inline markup of comments: a mix of Markdown, Sphinx, Javadoc, Doxygen and XML."""

import re

from whichword.formats.markup.rst.inline import ROLES
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.entities import ENTITY, entity
from whichword.formats.scanning.inline import BARE_ADDRESS, Inline, Markup, emphasis
from whichword.formats.scanning.tags import BLOCK_ELEMENTS, CODE_ELEMENTS, element

_DOC_ELEMENTS = (
    "para|(?:type)?param|returns|remarks|exception|value|item|list|term|description|example"
)
_BLOCKS = "|".join([*sorted(BLOCK_ELEMENTS), _DOC_ELEMENTS, "br"])
# Space that lines up columns, as opposed to that after a sentence or at the start of a line.
_GAP = r"(?<=[^\s.!?:,;])(?:[ ]{3}|[ ]{0,2}\t)[ \t]*+(?=\S)"
# A search for single characters is much quicker than one for the openers below.
_MAY_HAVE_MARKUP = re.compile(
    r"[`{<&\[*_\\@$|(:\t](?:(?<![(:])|(?<=\w\()|(?<=:)[\w:/`.+-]|(?<=::))"
)
_MAY_HAVE_GAP = re.compile(r"   (?<=\S   )[ ]*+\S")

_INLINE = Inline(
    rf"{_GAP}|"
    r"[`{<&\[*_\\@$|]|:(?=[\w:.+-]{0,40}`|:\s*\Z)|\b(?:https?://|[A-Z]<|[\w.]{1,80}+(?:\(|::\w))",
    (r"``[^`']++''|`[^`'\s]++'(?!\w)|``(?:[^`]|`(?!`))++``+", Markup.code),
    *ROLES,
    (r"`[^`]++`_{0,2}|\|[\w.()-]++\||\{[\w.]++\}|\{@(?:[^{}]|\{[^{}]*+\})*+\}", Markup.code),
    (element(f"{CODE_ELEMENTS}|c"), Markup.code),
    (r"<(?:see|paramref|typeparamref)\b[^<>]*+(?<=/)>|[CFL]<[^<>]++>", Markup.code),
    (r"(?<!\w)\w++(?:::\w++)++(?:\(\))?|\$\{[^{}]++\}|\$\w++(?![^\s/.,;:)])", Markup.code),
    (rf"{_GAP}|(?<=\s)\|(?=\s)", Markup.stop),
    (r"\[(?:\d++|#[\w-]*+)\]_", Markup.drop),
    (r"[BI]<([^<>]++)>", Markup.prose),
    (rf"(?i:</?(?:{_BLOCKS})(?:\s[^<>]*+|/)?>)", Markup.stop),
    (r"(?i:</?(?:a|b|i|u|em|strong|span|see|cite)(?:\s[^<>]*+)?>)|:(?=:\s*\Z)", Markup.drop),
    (
        r"<[\w:/@.-]++>|[\\@](?:[acp]|ref)\s++[\w:.*]*\w"
        r"|(?<!\w)[\w.]{1,80}+\((?:[^()\s]|(?<=,)[ ])*+(?<!\(s)\)",
        Markup.code,
    ),
    (
        r"[\\@]f([$\[])(?:[^\\@]|[\\@](?!f[$\[\]]))*+[\\@]f[$\]]|\$(?=\S)[^$\n]++(?<=\S)\$(?!\w)",
        Markup.math,
    ),
    (r"[\\@](?:e|b|em)[ ]", Markup.drop),
    (r"(?<!\w)@\w++|\\\\\w*+", Markup.code),
    (r"(?<!\w)\[([^\[\]]++)\](?:\([^()\s]*+\)|\[[^\[\]]*+\])", Markup.prose),
    (r"\[`[^`\[\]]++`\]", Markup.code),
    (r"\*\*(?=\S)([^*]++)\*\*", Markup.prose),
    (emphasis("*"), Markup.prose),
    (emphasis("_"), Markup.prose),
    (r"\\(['\"])", Markup.escaped),
    (r"\\[nt](?![a-z])|\\(?=[ ]*\n)", Markup.space),
    (ENTITY, entity),
    (BARE_ADDRESS, Markup.address),
)


def read_inline(draft: Draft, start: int, end: int) -> None:
    """Read one passage."""
    if _MAY_HAVE_MARKUP.search(draft.text, start, end) or _MAY_HAVE_GAP.search(
        draft.text, start, end
    ):
        _INLINE.read(draft, start, end)
    else:
        draft.keep(start, end)
    draft.end_passage()
