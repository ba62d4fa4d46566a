"""The inline markup of Org mode."""

import re

from whichword.formats.scanning.inline import BARE_ADDRESS, Inline, Span, emphasis, reads_as

_CITATION_NOTE = re.compile(r"@[^\s;\]]++|([^@;\]]++)")
_SNIPPET = r"@@[\w-]++:"
_CODE_TAG = r"(?:code|kbd|tt|samp)>@@"


def _citation(span: Span) -> None:
    start, end = span.match.span(1)
    for note in _CITATION_NOTE.finditer(span.draft.text, start, end):
        if note[1] and note[1].strip().count(" ") > 1:
            span.draft.begin_aside()
            INLINE.read_passage(span.draft, *note.span(1))
            span.draft.end_aside()
    span.code()


INLINE = Inline(
    r"[=~*/_+\[<{@$\\]|\b(?:src_|call_|https?://)",
    (r"(?<![^\s({'\"“‘\[|*/_-])([=~])(?=\S)(?s:.{1,600}?)(?<=\S)\1(?![^\W_])", Span.code),
    (r"\[\[[^\[\]]++\]\[([^\[\]]++)\]\]", Span.prose),
    (rf"\[\[[^\[\]]++\]\]|<[a-z]++:[^<>\n]++>|{BARE_ADDRESS}", Span.address),
    (
        r"\[fn:[\w-]*+:((?:[^\[\]]|\[\[[^\[\]]*+\](?:\[[^\[\]]*+\])?\]|\[[^\[\]]*+\])++)\]",
        Span.aside,
    ),
    (r"\[fn:[\w-]++\]", Span.note_mark),
    (r"<<<([^<>\n]++)>>>", Span.label),
    (r"\[\d*+[%/]\d*+\]|<<[^<>\n]++>>", Span.drop),
    (rf"{_SNIPPET}<{_CODE_TAG}[^@]*+{_SNIPPET}</{_CODE_TAG}", Span.code),
    (rf"{_SNIPPET}\s*+(?:<br[ /]*+>|\\\\|\\newline|\\linebreak)\s*+@@", Span.line_break),
    (rf"{_SNIPPET}(?:</?(?:b|i|u|em|strong|wbr)>|\\-)@@", Span.drop),
    (
        rf"@@comment:[^@]*+@@|{_SNIPPET}(?:<(?!img)[^<>@]*+>|&\w*sp;|[\s~}}]|\\[^@]*+(?<=\{{)"
        r"|\\(?:[hv]space|index|label|noindent|newpage|q?quad)[^@]*+)*+@@",
        lambda span: span.draft.gap(),
    ),
    (rf"{_SNIPPET}(?:[^@]|@(?!@))*+@@", Span.code),
    (r"\[cite(?:/[\w/-]++)?:([^\[\]]++)\]", _citation),
    (r"[<\[]\d{4}-\d\d-\d\d[^<>\[\]\n]*+[>\]]", Span.code),
    (r"\{\{\{[^{}]++\}\}\}|src_[\w+-]{1,30}+(?:\[[^\[\]\n]*+\])?\{[^{}\n]*+\}", Span.code),
    (r"call_[\w-]{1,80}+\([^()\n]*+\)", Span.code),
    (r"\$\$[^$]++\$\$|(?<!\w)\$(?=\S)[^$]++(?<=\S)\$(?!\w)", Span.math),
    (r"\\\((?:[^\\]|\\[^()])*+\\\)|\\\[(?:[^\\]|\\[^\[\]])*+\\\]", Span.math),
    (r"\\rsquo(?:\{\})?", reads_as("’")),
    (r"\\\\", Span.line_break),
    (r"\\(?:nb|en|em|thin)sp(?:\{\})?|\\_[ ]", Span.space),
    (r"\\[A-Za-z]++(?:\{[^{}\n]*+\})*+", Span.code),
    *((emphasis(mark), Span.prose) for mark in "*/_+"),
)
