"""The text of a program's messages: placeholders, and the little HTML that they hold."""

from whichword.formats.scanning.entities import ENTITY, entity
from whichword.formats.scanning.inline import BARE_ADDRESS, Inline, Markup
from whichword.formats.scanning.lines import NEW_SENTENCE
from whichword.formats.scanning.tags import BLOCK_ELEMENTS, CODE_ELEMENTS, element

# ICU's `{count, plural, one {...} other {...}}`, with three more levels of braces in its branches.
_CHOICE = r"\{\s*+\w++\s*+," + r"(?:[^{}]|\{" * 4 + r"[^{}]*+" + r"\})*+" * 4 + r"\}"
PLACEHOLDER = (
    r"%(?:\d++\$|\(\w++\))?[-+#0]*+[\d*]*+(?:\.[\d*]++)?(?:l{1,2}|[hzj])?[a-zA-Z@](?![a-z])"
    r"|%\d++|%\{\w++\}|%\w++%|%\#@\w++@"
    rf"|\$?\{{\{{[^{{}}]*+\}}\}}|\$?\{{[^\s{{}}]*+\}}|{_CHOICE}|\$[A-Za-z_]\w*+"
)
_BLOCKS = "|".join([*sorted(BLOCK_ELEMENTS), "br"])

MESSAGE_OPENERS = r"[%{$<&`\n\t]|https?://|[ ]{3}"
MESSAGE_RULES = (
    (rf"{PLACEHOLDER}|`[^`']++`|{element(CODE_ELEMENTS)}", Markup.code),
    (rf"(?i:</?(?:{_BLOCKS})(?:\s[^<>]*+|/)?>)", Markup.stop),
    (r"(?i:</?(?:a|b|i|u|em|strong|span|font|big|small|\d++)(?:\s[^<>]*+)?>)", Markup.drop),
    (r"<[^<>\n]++>", Markup.code),
    (rf"\n[ ]*+(?=\n|[-*•][ ]|-|\d++\.[ ]|{NEW_SENTENCE})|\t|(?<=\w)[ ]{{3,}}+", Markup.stop),
    (ENTITY, entity),
    (BARE_ADDRESS, Markup.address),
)
MESSAGE = Inline(MESSAGE_OPENERS, *MESSAGE_RULES)
