"""The inline markup of comments: a mix of Markdown, Sphinx, Javadoc, Doxygen and XML."""

from whichword.formats.markup.rst.inline import ROLES
from whichword.formats.scanning.entities import ENTITY, entity
from whichword.formats.scanning.inline import BARE_ADDRESS, Inline, Span, emphasis
from whichword.formats.scanning.tags import BLOCK_ELEMENTS, CODE_ELEMENTS, element

_BLOCKS = "|".join([*sorted(BLOCK_ELEMENTS), "para|param|returns|remarks|exception|value|item|br"])

INLINE = Inline(
    r"[`{<&\[*_\\@$|]|:(?=[\w:.+-]{0,40}`|:\s*\Z)|\b(?:https?://|[A-Z]<|[\w.]{1,80}+(?:\(|::\w))",
    (r"``[^`']++''|`[^`'\s]++'(?!\w)|``(?:[^`]|`(?!`))++``+", Span.code),
    *ROLES,
    (r"`[^`]++`_{0,2}|\|[\w.()-]++\||\{[\w.]++\}|\{@(?:[^{}]|\{[^{}]*+\})*+\}", Span.code),
    (element(f"{CODE_ELEMENTS}|c"), Span.code),
    (r"<(?:see|paramref|typeparamref)\b[^<>]*+(?<=/)>|[CFL]<[^<>]++>", Span.code),
    (r"(?<!\w)\w++(?:::\w++)++(?:\(\))?|\$\{[^{}]++\}|\$\w++(?![^\s/.,;:)])", Span.code),
    (r"\[(?:\d++|#[\w-]*+)\]_", Span.drop),
    (r"[BI]<([^<>]++)>", Span.prose),
    (rf"(?i:</?(?:{_BLOCKS})(?:\s[^<>]*+|/)?>)", Span.stop),
    (r"(?i:</?(?:a|b|i|u|em|strong|span|see|cite)(?:\s[^<>]*+)?>)|:(?=:\s*\Z)", Span.drop),
    (
        r"<[\w:/@.-]++>|[\\@](?:[acp]|ref)\s++[\w:.*]*\w|(?<!\w)[\w.]{1,80}+\([^()\s]*+(?<!\(s)\)",
        Span.code,
    ),
    (
        r"[\\@]f([$\[])(?:[^\\@]|[\\@](?!f[$\[\]]))*+[\\@]f[$\]]|\$(?=\S)[^$\n]++(?<=\S)\$(?!\w)",
        Span.math,
    ),
    (r"[\\@](?:e|b|em)[ ]", Span.drop),
    (r"(?<!\w)@\w++|\\\\\w*+", Span.code),
    (r"(?<!\w)\[([^\[\]]++)\](?:\([^()\s]*+\)|\[[^\[\]]*+\])", Span.prose),
    (r"\[`[^`\[\]]++`\]", Span.code),
    (r"\*\*(?=\S)([^*]++)\*\*", Span.prose),
    (emphasis("*"), Span.prose),
    (emphasis("_"), Span.prose),
    (r"\\(['\"])", Span.escaped),
    (r"\\[nt](?![a-z])|\\(?=[ ]*\n)", Span.space),
    (ENTITY, entity),
    (BARE_ADDRESS, Span.address),
)
