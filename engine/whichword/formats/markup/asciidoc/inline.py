"""The inline markup of AsciiDoc."""

from whichword.formats.scanning.attributes import read_attributes
from whichword.formats.scanning.entities import ENTITY, entity
from whichword.formats.scanning.inline import BARE_ADDRESS, Inline, Markup, emphasis, reads_as


def _image(markup: Markup) -> None:
    """What is not named is its description."""
    named = markup.match.start()
    if group := markup.match.lastindex:
        markup.aside()
        named = markup.match.end(group) + 1
    read_attributes(markup.draft, named, markup.match.end(), "’")
    markup.code()


_TEXT = r"(?:[^\[\]]|\[[^\[\]]*+\])"
_LINK = r"(?:link|xref|mailto|https?|ftp):[^\s\[\]]{1,2000}+"
_LINK_TEXT = r"""(?:"([^"\[\]]++)"|((?:[^\[\],=^]|,(?!\s*\w+=))++)(?!=))[^\[\]]*+"""
_ALT_TEXT = r"""(?:(?:alt=)?"([^"\[\]]++)"|(?:alt=)?([^\[\],=]++)(?!=))"""
INLINE = Inline(
    r"[`+*_#^~$\[<{&\\|(\"']|\n(?://|>)|\b(?:[a-z]{3,11}:(?=\S))",
    (r"\n//[^\n]*+", Markup.comment),
    (r"\n>[ ]*+", Markup.wrap),
    (r"``(?=\S)([^`']++(?:'(?!')[^`']*+)*+)''", Markup.prose),
    (
        r"(?<![^\s(\[*_])\"`(?=[^`]*+(?:`[^`\"]*+`[^`]*+){0,9}`\")|`\"(?!\w|[^`\s]*+`)",
        reads_as('"'),
    ),
    (r"(?<=\w)`'|\{rsquo\}", reads_as("’")),
    (r"(?<!\w)'`(?=\w)|\{apos\}", reads_as("'")),
    (r"\{(?:nbsp|sp)\}", Markup.space),
    (r"\{(?:empty|blank|zwsp|wj)\}", Markup.drop),
    (r"(?<= )\+(?=[ ]*\n)|(?:pass:\[|\+\+\+)<br[ /]*+>(?:\]|\+\+\+)", Markup.line_break),
    (r"`\+(?!`)(?:[^+]|\+(?!`)){1,500}+\+`|\$\$[^$]++\$\$", Markup.code),
    (
        r"``[^`]++``|`[^`]++`|\+\+\+[^+]++\+\+\+|(?<!\w)\+\+[^+]++\+\+|\{[\w:-]++\}(?![^\s\[]{0,200}\[)",
        Markup.code,
    ),
    (emphasis("+"), Markup.code),
    (rf"(?:stem|latexmath|asciimath):[a-z,]*+\[{_TEXT}*+\]", Markup.math),
    (rf"footnote:[\w-]*+\[({_TEXT}++)\]", Markup.aside),
    (rf"image::?[^\s\[\]]{{1,500}}+\[{_ALT_TEXT}?[^\[\]]*+\]", _image),
    (rf"(?:{_LINK}|\{{[\w-]++\}}[^\s\[\]]{{0,200}}+)\[{_LINK_TEXT}\]", Markup.prose),
    (rf"{_LINK}\[[^\[\]]*+\]|{BARE_ADDRESS}", Markup.address),
    (r"(?:footnote|indexterm|anchor):[\w-]*+\[[^\[\]]*+\]|\(\(\([^()]++\)\)\)", Markup.drop),
    (rf"[a-z]++:[^\s\[\]]{{0,200}}+\[{_TEXT}*+\]|<<[^<>,]++>>", Markup.code),
    (r"<<[^<>,]++,([^<>]++)>>|\(\(([^()]++)\)\)", Markup.prose),
    (r"\[\[[^\[\]]++\]\]|\[[.#]?[\w .#-]++\](?=[#_*`])", Markup.drop),
    (r"\^[^\s^]++\^|(?<=\w)~[^\s~]++~", Markup.script),
    (r"\*\*([^*]++)\*\*|__([^_]++)__|##([^#]++)##", Markup.prose),
    *((emphasis(mark), Markup.prose) for mark in "*_#"),
    (ENTITY, entity),
    (r"\\([^\w\s])", Markup.escaped),
    (r"\|(?<=\b[lm]\|)[^|]*+|\|", Markup.stop),
)
