"""The inline markup of reStructuredText, with the roles of Sphinx."""

from whichword.formats.scanning.inline import BARE_ADDRESS, Inline, Span, emphasis

_TITLED = r"`([^`<]++)(?<=\s)<[^`<>]++>`"

ROLES = (
    (r":(?:math|eq):`[^`]++`", Span.math),
    (r":(?:code|literal|samp|file|kbd|command|regexp):`[^`]++`", Span.code),
    (r"(?:\\[ ])?:su[bp](?:script|erscript)?:`[^`]++`", Span.script),
    (r":(?:emphasis|strong|dfn|abbr|title|t):`([^`]++)`", Span.prose),
    (rf":(?:[\w.+-]{{1,30}}:){{1,3}}{_TITLED}", Span.prose),
    (r":(?:[\w.+-]{1,30}:){1,3}`[^`]++`", Span.code),
    (rf"{_TITLED}__?", Span.prose),
)
INLINE = Inline(
    r"[`*|\[\\]|:(?=[\w:.+-]{0,40}`|:\s*\Z)|(?:https?|ftp)://",
    (r"``(?=\S)(?:[^`]|`(?!`))++``+", Span.code),
    *ROLES,
    (r"`<[^`<>]++>`__?", Span.address),
    (r"`([^`]++)`__", Span.prose),
    (r"`([^`]++)`_|(?<=_)`([^`]++)`", Span.label),
    (r"`[^`]++`:math:", Span.math),
    (r"(?<!\w)`(?=\S)[^`]++`(?::[\w-]++:)?", Span.code),
    (r"\*\*(?=\S)([^*]++)\*\*", Span.prose),
    (emphasis("*"), Span.prose),
    (r"(?<!\w)\|(?=\S)[^|\n]++(?<=\S)\|_{0,2}", Span.code),
    (r"\[(?:\d++|#[\w-]*+|\*)\]_", Span.note_mark),
    (r"\\\s|:(?=:\s*\Z)", Span.drop),
    (r"\[[\w.-]++\]_", Span.code),
    (r"\\(.)", Span.escaped),
    (BARE_ADDRESS, Span.address),
)
