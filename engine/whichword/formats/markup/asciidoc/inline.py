"""The inline markup of AsciiDoc."""

from whichword.formats.scanning.attributes import read_attributes
from whichword.formats.scanning.entities import ENTITY, entity
from whichword.formats.scanning.inline import BARE_ADDRESS, Inline, Span, emphasis, reads_as


def _image(span: Span) -> None:
    """What is not named is its description."""
    named = span.match.start()
    if group := span.match.lastindex:
        span.aside()
        named = span.match.end(group) + 1
    read_attributes(span.draft, named, span.match.end(), "’")
    span.code()


_TEXT = r"(?:[^\[\]]|\[[^\[\]]*+\])"
_LINK = r"(?:link|xref|mailto|https?|ftp):[^\s\[\]]{1,2000}+"
_LINK_TEXT = r"""(?:"([^"\[\]]++)"|((?:[^\[\],=^]|,(?!\s*\w+=))++)(?!=))[^\[\]]*+"""
_ALT_TEXT = r"""(?:(?:alt=)?"([^"\[\]]++)"|(?:alt=)?([^\[\],=]++)(?!=))"""
INLINE = Inline(
    r"[`+*_#^~$\[<{&\\|(\"']|\n(?://|>)|\b(?:[a-z]{3,11}:(?=\S))",
    (r"\n//[^\n]*+", Span.comment),
    (r"\n>[ ]*+", Span.wrap),
    (r"``(?=\S)([^`']++(?:'(?!')[^`']*+)*+)''", Span.prose),
    (
        r"(?<![^\s(\[*_])\"`(?=[^`]*+(?:`[^`\"]*+`[^`]*+){0,9}`\")|`\"(?!\w|[^`\s]*+`)",
        reads_as('"'),
    ),
    (r"(?<=\w)`'|\{rsquo\}", reads_as("’")),
    (r"(?<!\w)'`(?=\w)|\{apos\}", reads_as("'")),
    (r"\{(?:nbsp|sp)\}", Span.space),
    (r"\{(?:empty|blank|zwsp|wj)\}", Span.drop),
    (r"(?<= )\+(?=[ ]*\n)|(?:pass:\[|\+\+\+)<br[ /]*+>(?:\]|\+\+\+)", Span.line_break),
    (r"`\+(?!`)(?:[^+]|\+(?!`)){1,500}+\+`|\$\$[^$]++\$\$", Span.code),
    (
        r"``[^`]++``|`[^`]++`|\+\+\+[^+]++\+\+\+|(?<!\w)\+\+[^+]++\+\+|\{[\w:-]++\}(?![^\s\[]{0,200}\[)",
        Span.code,
    ),
    (emphasis("+"), Span.code),
    (rf"(?:stem|latexmath|asciimath):[a-z,]*+\[{_TEXT}*+\]", Span.math),
    (rf"footnote:[\w-]*+\[({_TEXT}++)\]", Span.aside),
    (rf"image::?[^\s\[\]]{{1,500}}+\[{_ALT_TEXT}?[^\[\]]*+\]", _image),
    (rf"(?:{_LINK}|\{{[\w-]++\}}[^\s\[\]]{{0,200}}+)\[{_LINK_TEXT}\]", Span.prose),
    (rf"{_LINK}\[[^\[\]]*+\]|{BARE_ADDRESS}", Span.address),
    (r"(?:footnote|indexterm|anchor):[\w-]*+\[[^\[\]]*+\]|\(\(\([^()]++\)\)\)", Span.drop),
    (rf"[a-z]++:[^\s\[\]]{{0,200}}+\[{_TEXT}*+\]|<<[^<>,]++>>", Span.code),
    (r"<<[^<>,]++,([^<>]++)>>|\(\(([^()]++)\)\)", Span.prose),
    (r"\[\[[^\[\]]++\]\]|\[[.#]?[\w .#-]++\](?=[#_*`])", Span.drop),
    (r"\^[^\s^]++\^|(?<=\w)~[^\s~]++~", Span.script),
    (r"\*\*([^*]++)\*\*|__([^_]++)__|##([^#]++)##", Span.prose),
    *((emphasis(mark), Span.prose) for mark in "*_#"),
    (ENTITY, entity),
    (r"\\([^\w\s])", Span.escaped),
    (r"\|(?<=\b[lm]\|)[^|]*+|\|", Span.stop),
)
