"""How the conventions for documentation begin a field, an item or a sample of code."""

import re

_TYPE = r"(?:[ \t]++\{(?:[^{}\n]|\{[^{}\n]*+\})*+\}|[ \t]++\[[A-Z][^\]\n]*+\])?"
# PHP and Lua give types without braces.
_BARE_TYPE = r"""(?:[ \t]++(?:
    (?:string|int|integer|bool|boolean|float|mixed|void|nil|self|callable)
    (?![ ](?:of|that|which|with|to|for|in|\w+ing)\b) | (?:number|table|array|object|function|any)
    (?=[ ]++(?:[A-Z\#]|the\b|an?\b)) | \??[\w\\]++(?:[|<\[?]\S*+) ) (?!\S) (?:[ ]\#)? )?"""
_NAMING_TAGS = (
    "(?:t|type)?[pP]aram|arg|argument|prop|property|throws?|exception|raises?|retval|template|field"
    "|keyword|[ic]var|option|yieldparam|slot|attr"
)
_NAME = r"(?:[ \t]++\S++(?=[ \t]++[&.]*+\$))?[ \t]++(?:\[[^\]\n]*+\]|\S++)"

LEAD = re.compile(
    rf"""(?: [@\\](?:{_NAMING_TAGS})\b (?:[ ]?\[[inout, ]++\])? {_TYPE} {_NAME} {_TYPE} {_BARE_TYPE}
           | [@\\]returns?\b :? {_TYPE} {_BARE_TYPE}
           | [@\\](?!(?:em|ref)\b)[A-Za-z]\w++(?![^\s:]) :? {_TYPE}          # @deprecated
           | :\w[^:`\n]*+:(?=\s)                                             # :param name:
           | \*{{0,2}}[\w.]++ (?:[ ]?\([^()\n]*+\))? (?::|[ \t]++--?)(?=[ \t]++\S) # name (type):
           | (?: [-*+•] | \(?\d{{1,2}}[.)] | \(?[a-z]\) ) (?=[ \t]) (?:[ ]\[[ x]\])?
           | (?P<term>[\w-]++) (?=[ ]{{2,}}+(?i:(?P=term))\b)                # name  name of
           | (?P<heading> \#{{1,6}} | =head\d | =item ) (?=[ ])
         ) [ \t]*+ (?:-[ ])?""",
    re.VERBOSE,
)
NOT_PROSE = re.compile(
    r"""[\W_]*+\Z | \.\.[ ] | \[[^\]]++\]:[ ] | :(?:r|var)?type\b | =(?:cut|pod|over|back)
      | [@\\](?:see|type|typedef|author|since|version|module|name|file|link|copyright|license
               |(?:in|def|addto)group|extends|implements|memberof|alias|import|default|fn)\b
      | \*{0,2}\w++(?:,[ ]\w++)*+[ ]:[ ]  # A NumPy parameter and its type.""",
    re.VERBOSE,
)
EXAMPLE_HEADING = re.compile(r"(?i:(?:example|sample|usage|synopsis)s?(?: \w+)?|e\.g\.):")
SECTION_HEADING = re.compile(r"[A-Z]\w*+(?: [A-Z]\w*+)?:")
EXAMPLE_TAG = re.compile(r"@examples?\b(?:[ ]*+<caption>([^\n]*?)</caption>)?")
NEXT_TAG = re.compile(r"\n(?=[ \t]*+@)")
# After these words, even a sentence is a quotation of a program's input or output.
INTRODUCES_SAMPLE = re.compile(
    r"(?i)\b(?:outputs?|prints?|printed|messages?|errors?|examples?|e\.g|input|logs?|says?|text"
    r"|strings?|shows?|displays?|produces?|gives?|emits?|like(?:[ ]this|[ ]so)?)\W*+\Z"
)

_VERBATIM = [
    (re.compile(opener), re.compile(closer))
    for opener, closer in (
        (r"(?:```++|~~~++(?<!~{4}))[^`\n]*+(?=\n)", r"\n[ \t]*+(?:```|~~~).*"),
        (r"(?i:(?:<\w++>)?<pre\b|<code\b[^<>\n]*+>[ ]*+\n)", r"(?i:</(?:pre|code)>)"),
        (r"[@\\](?:code|verbatim|dot|f\[)", r"[@\\](?:end(?:code|verbatim|dot)|f\])"),
        (r"\$\$[ ]*+\n", r"\$\$"),
    )
]


def end_of_verbatim(text: str, start: int) -> int | None:
    """Where the fenced code or math that opens at `start` ends."""
    if text[start : start + 1] in "`~<@\\$":
        for opener, closer in _VERBATIM:
            if opened := opener.match(text, start):
                closed = closer.search(text, opened.end())
                return closed.end() if closed else len(text)
    return None
