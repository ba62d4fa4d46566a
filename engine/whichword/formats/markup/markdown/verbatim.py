"""Blocks of Markdown that blank lines do not end: fences, math, comments and raw HTML."""

import re
from functools import cache

from whichword.formats.markup.front_matter import PROSE_KEY, read_yaml
from whichword.formats.scanning.attributes import read_attributes, read_value
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import blanked, end_of, end_of_paragraph, next_line
from whichword.formats.scanning.source import Source

_CODE_TAGS = r"highlight|comment|codeblock|mermaid|katex|plantuml|math\b"
_CODE_DIRECTIVES = r"code|sourcecode|math|literalinclude|raw|mermaid|toctree|graphviz|eval-rst"
VERBATIM = (
    rf"(?P<fence>`{{3,}}+(?![^\n`]*+`)|~{{3,}}+|:{{3,}}+(?=\{{(?:{_CODE_DIRECTIVES})))"
    r"|(?P<raw><!--|<\?|<!\[CDATA\[)|(?P<math>\$\$(?![^\n$]*+\$\$)|\\\[(?=[ \t]*\n))"
    r"|(?:(?P<element><)(?=(?i:pre|script|style|textarea)[\s>]|CodeBlock[^<>\n]*+(?<!/)>)"
    rf"|\\begin\{{|\{{[{{%][-<%]?[ ]*(?={_CODE_TAGS}))(?P<name>\w+)"
)
OpenFences = tuple[str, ...] | None
"""Those that hold prose, outermost first."""

_RAW_ENDS = {
    opener: re.compile(re.escape(closer))
    for opener, closer in (("<!--", "-->"), ("<?", "?>"), ("<![CDATA[", "]]>"))
}
_MATH_END = re.compile(r"\$\$|\\\]")
_NAMED_END = re.compile(r"(?:</|\\end\{|\{%-?[ ]*end|\{\{[<%][ ]*/[ ]*)(\w+)[^\n<>{}]*+>?\}*")
_NOT_IN_MATH = re.compile(r"\n(?:#{1,6} |[ ]*+(?:```|~~~))")
# MyST and Obsidian write admonitions as fences.
_PROSE_FENCE = re.compile(
    r"""[ ]*+ (?: \{ (?: (?P<titled> note|tip|hint|warning|important|caution|attention|danger|error
                                   | seealso|admonition|margin|sidebar|dropdown|epigraph|topic|todo
                                   | (?:grid-item-)?card|tab-item|(?:list-)?table|exercise|solution
                                   | prf:\w++ )
                       | figure|grid|grid-item|tab-set|version\w++|deprecated|only|toggle ) \}
                | ad-\w++ )""",
    re.VERBOSE,
)
_OPTION = re.compile(r"[ ]*+:([\w-]++):([^\n]*+)\n")
_CELL_OPTIONS = re.compile(r"(?:[ ]*+(?:#|//|%%|--)\|[^\n]*+\n)*+")
_CELL_OPTION_MARK = re.compile(r"^[ ]*+(?:#|//|%%|--)\|", re.MULTILINE)
_LONGEST_FENCE = 32
_MOST_INNER_FENCES = 100


def skip_verbatim(
    source: Source, draft: Draft, opener: re.Match[str], fences: OpenFences, margin: str
) -> tuple[int, OpenFences]:
    """Where the block ends. `margin` is a pattern for what may stand before a closing fence.

    One that is never closed is being typed, and hides a paragraph; all that follows may be code.
    """
    text, start = source.text, opener.end()
    if fence := opener["fence"]:
        body = next_line(text, start)
        if fences and fence.startswith(fences[-1]) and not text[start:body].strip():
            return start, fences[:-1] or None
        if prose := _PROSE_FENCE.match(text, start):
            if prose[0].endswith(("epigraph}", "quote")):
                closer = _closing_fence(source, fence, start, margin)
                draft.hold(start, closer.end() if closer else None)
            if prose["titled"]:
                read_value(draft, prose.end(), body)
            return _read_options(draft, body), (*(fences or ())[-_MOST_INNER_FENCES:], fence)
        closer = _closing_fence(source, fence, start, margin)
        if closer and text[start:body].lstrip().startswith("{"):
            _read_captions(draft, start, body)
    elif opener["raw"]:
        if closer := source.closer(_RAW_ENDS[opener["raw"]], start - len("--")):
            draft.comment(start, closer.end())
    elif opener["math"]:
        closer = source.closer(_MATH_END, start)
        if closer and _NOT_IN_MATH.search(text, start, closer.start()):
            closer = None
    else:
        closer = source.closer(_NAMED_END, start, opener["name"])
    if closer:
        return closer.end(), fences
    if fence or opener["raw"] or opener["element"]:
        draft.hold(start)
        return end_of_paragraph(text, start), fences
    end = end_of_paragraph(text, start)
    block = _NOT_IN_MATH.search(text, start, end)
    source.look_to(next_line(text, end) + 1)
    return block.start() + 1 if block else end, fences


def _closing_fence(source: Source, fence: str, start: int, margin: str) -> re.Match[str] | None:
    pattern = _fence_end(fence[:_LONGEST_FENCE], margin)
    for _ in range(_MOST_INNER_FENCES):
        closer = source.closer(pattern, start)
        if closer is None or fence in closer[0]:
            return closer
        start = closer.end()
    return None


@cache
def _fence_end(fence: str, margin: str) -> re.Pattern[str]:
    return re.compile(rf"\n{margin}{fence}{fence[0]}*+[ \t]*+(?=\n|\Z)")


def _read_options(draft: Draft, position: int) -> int:
    while option := _OPTION.match(draft.text, position):
        if PROSE_KEY.fullmatch(option[1]):
            read_value(draft, *option.span(2))
        position = option.end()
    return position


def _read_captions(draft: Draft, info: int, body: int) -> None:
    """R Markdown has them beside the fence, MyST and Quarto in the first lines of the code."""
    read_attributes(draft, info, body, "\\'")
    _read_options(draft, body)
    options = draft.text[body : end_of(_CELL_OPTIONS, draft.text, body)]
    with draft.excerpt(_CELL_OPTION_MARK.sub(blanked, options), body):
        read_yaml(draft)
