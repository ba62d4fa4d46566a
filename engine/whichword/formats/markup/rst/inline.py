"""The inline markup of reStructuredText, with the roles of Sphinx."""

from whichword.formats.scanning.inline import BARE_ADDRESS, Inline, Markup, emphasis

_TITLED = r"`([^`<]++)(?<=\s)<[^`<>]++>`"

ROLES = (
    (r":(?:math|eq):`[^`]++`", Markup.math),
    (r":(?:code|literal|samp|file|kbd|command|regexp):`[^`]++`", Markup.code),
    (r"(?:\\[ ])?:su[bp](?:script|erscript)?:`[^`]++`", Markup.script),
    (r":(?:emphasis|strong|dfn|abbr|title|t):`([^`]++)`", Markup.prose),
    (rf":(?:[\w.+-]{{1,30}}:){{1,3}}{_TITLED}", Markup.prose),
    (r":(?:[\w.+-]{1,30}:){1,3}`[^`]++`", Markup.code),
    (rf"{_TITLED}__?", Markup.prose),
)
INLINE = Inline(
    r"[`*|\[\\]|:(?=[\w:.+-]{0,40}`|:\s*\Z)|(?:https?|ftp)://",
    (r"``(?=\S)(?:[^`]|`(?!`))++``+", Markup.code),
    *ROLES,
    (r"`<[^`<>]++>`__?", Markup.address),
    (r"`([^`]++)`__", Markup.prose),
    (r"`([^`]++)`_|(?<=_)`([^`]++)`", Markup.label),
    (r"`[^`]++`:math:", Markup.math),
    (r"(?<!\w)`(?=\S)[^`]++`(?::[\w-]++:)?", Markup.code),
    (r"\*\*(?=\S)([^*]++)\*\*", Markup.prose),
    (emphasis("*"), Markup.prose),
    (r"(?<!\w)\|(?=\S)[^|\n]++(?<=\S)\|_{0,2}", Markup.code),
    (r"\[(?:\d++|#[\w-]*+|\*)\]_", Markup.note_mark),
    (r"\\\s|:(?=:\s*\Z)", Markup.drop),
    (r"\[[\w.-]++\]_", Markup.code),
    (r"\\(.)", Markup.escaped),
    (BARE_ADDRESS, Markup.address),
)
