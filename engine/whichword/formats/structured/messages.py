"""The text of a program's messages: placeholders, and the little HTML that they hold."""

from whichword.formats.scanning.entities import ENTITY, entity
from whichword.formats.scanning.inline import BARE_ADDRESS, Inline, Span
from whichword.formats.scanning.lines import NEW_SENTENCE
from whichword.formats.scanning.tags import BLOCK_ELEMENTS, CODE_ELEMENTS, element

PLACEHOLDER = (
    r"%(?:\d++\$|\(\w++\))?[-+#0]*+[\d*]*+(?:\.[\d*]++)?(?:l{1,2}|[hzj])?[a-zA-Z@](?![a-z])"
    r"|%\d++|%\{\w++\}|%\w++%|%\#@\w++@"
    r"|\$?\{\{[^{}]*+\}\}|\$?\{[^\s{}]*+\}|\{\w++,(?:[^{}]|\{[^{}]*+\})*+\}|\$[A-Za-z_]\w*+"
)
_BLOCKS = "|".join([*sorted(BLOCK_ELEMENTS), "br"])

MESSAGE = Inline(
    r"[%{$<&`\n\t]|https?://|[ ]{3}",
    (rf"{PLACEHOLDER}|`[^`']++`|{element(CODE_ELEMENTS)}", Span.code),
    (rf"(?i:</?(?:{_BLOCKS})(?:\s[^<>]*+|/)?>)", Span.stop),
    (r"(?i:</?(?:a|b|i|u|em|strong|span|font|big|small|\d++)(?:\s[^<>]*+)?>)", Span.drop),
    (r"<[^<>\n]++>", Span.code),
    (rf"\n[ ]*+(?=\n|[-*•][ ]|-|\d++\.[ ]|{NEW_SENTENCE})|\t|(?<=\w)[ ]{{3,}}+", Span.stop),
    (ENTITY, entity),
    (BARE_ADDRESS, Span.address),
)
