"""The inline markup of Org mode."""

import re

from whichword.formats.scanning.inline import BARE_ADDRESS, Inline, Markup, emphasis, reads_as

_CITATION_NOTE = re.compile(r"@[^\s;\]]++|([^@;\]]++)")
_SNIPPET = r"@@[\w-]++:"
_CODE_TAG = r"(?:code|kbd|tt|samp)>@@"


def _citation(markup: Markup) -> None:
    start, end = markup.match.span(1)
    for note in _CITATION_NOTE.finditer(markup.draft.text, start, end):
        if note[1] and note[1].strip().count(" ") > 1:
            markup.draft.begin_aside()
            INLINE.read_passage(markup.draft, *note.span(1))
            markup.draft.end_aside()
    markup.code()


INLINE = Inline(
    r"[=~*/_+\[<{@$\\]|\b(?:src_|call_|https?://)",
    (r"(?<![^\s({'\"“‘\[|*/_-])([=~])(?=\S)(?s:.{1,600}?)(?<=\S)\1(?![^\W_])", Markup.code),
    (r"\[\[[^\[\]]++\]\[([^\[\]]++)\]\]", Markup.prose),
    (rf"\[\[[^\[\]]++\]\]|<[a-z]++:[^<>\n]++>|{BARE_ADDRESS}", Markup.address),
    (
        r"\[fn:[\w-]*+:((?:[^\[\]]|\[\[[^\[\]]*+\](?:\[[^\[\]]*+\])?\]|\[[^\[\]]*+\])++)\]",
        Markup.aside,
    ),
    (r"\[fn:[\w-]++\]", Markup.note_mark),
    (r"<<<([^<>\n]++)>>>", Markup.label),
    (r"\[\d*+[%/]\d*+\]|<<[^<>\n]++>>", Markup.drop),
    (rf"{_SNIPPET}<{_CODE_TAG}[^@]*+{_SNIPPET}</{_CODE_TAG}", Markup.code),
    (rf"{_SNIPPET}\s*+(?:<br[ /]*+>|\\\\|\\newline|\\linebreak)\s*+@@", Markup.line_break),
    (rf"{_SNIPPET}(?:</?(?:b|i|u|em|strong|wbr)>|\\-)@@", Markup.drop),
    (
        rf"@@comment:[^@]*+@@|{_SNIPPET}(?:<(?!img)[^<>@]*+>|&\w*sp;|[\s~}}]|\\[^@]*+(?<=\{{)"
        r"|\\(?:[hv]space|index|label|noindent|newpage|q?quad)[^@]*+)*+@@",
        lambda markup: markup.draft.gap(),
    ),
    (rf"{_SNIPPET}(?:[^@]|@(?!@))*+@@", Markup.code),
    (r"\[cite(?:/[\w/-]++)?:([^\[\]]++)\]", _citation),
    (r"[<\[]\d{4}-\d\d-\d\d[^<>\[\]\n]*+[>\]]", Markup.code),
    (r"\{\{\{[^{}]++\}\}\}|src_[\w+-]{1,30}+(?:\[[^\[\]\n]*+\])?\{[^{}\n]*+\}", Markup.code),
    (r"call_[\w-]{1,80}+\([^()\n]*+\)", Markup.code),
    (r"\$\$[^$]++\$\$|(?<!\w)\$(?=\S)[^$]++(?<=\S)\$(?!\w)", Markup.math),
    (r"\\\((?:[^\\]|\\[^()])*+\\\)|\\\[(?:[^\\]|\\[^\[\]])*+\\\]", Markup.math),
    (r"\\rsquo(?:\{\})?", reads_as("’")),
    (r"\\\\", Markup.line_break),
    (r"\\(?:nb|en|em|thin)sp(?:\{\})?|\\_[ ]", Markup.space),
    (r"\\[A-Za-z]++(?:\{[^{}\n]*+\})*+", Markup.code),
    *((emphasis(mark), Markup.prose) for mark in "*/_+"),
)
