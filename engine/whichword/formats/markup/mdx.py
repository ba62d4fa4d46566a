"""MDX: Markdown with JSX, expressions and imports, in which indentation means nothing."""

import re
from functools import partial

from whichword.formats.markup.markdown.blocks import MARKER, VERBATIM, scan_dialect
from whichword.formats.markup.markdown.commonmark import CODE, DROP, STOP, Mask, read_markdown
from whichword.formats.scanning.draft import Draft, check_nesting
from whichword.formats.scanning.lines import BLANK_LINE, after_indent, end_of_paragraph
from whichword.formats.scanning.source import Source
from whichword.formats.scanning.tags import BLOCK_ELEMENTS, CODE_ELEMENTS, element, read_alt_text

_VERBATIM = re.compile(rf"[ \t]*+(?:{VERBATIM})")
_MODULE = re.compile(r"(?:import|export)[ {*]")
_TOKEN = re.compile(
    rf"""(?P<cut> \n (?= [ \t]*+ (?: \n | {MARKER} | \#{{1,6}}[ ] | ::: | {VERBATIM} ) ) )
       | \\[^\n] | ``[^\n]{{1,500}}?`` | `[^`\n]*+(?:\n[^`\n]++)?` | \$\$?[^$\n]++\$
       | (?P<code> {element(CODE_ELEMENTS)} )
       | (?P<script> \{{ | <(?=[A-Za-z/>])(?P<tag>/?[\w.-]*+)(?![:@]) )""",
    re.VERBOSE,
)
_SCRIPT_TOKEN = re.compile(
    r"""(?<!\w)(?:"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+')|(?<==)"[^"<]*+"?|`[^`]*+`?
      | /\*(?:[^*]|\*(?!/))*+(?:\*/|\Z) | (?<!\S)//[^\n]* | [{}()\[\]<>] | \n(?=[ \t]*\n)""",
    re.VERBOSE,
)
_LINE_END = re.compile(r"[ \t]*+(?:\n|\Z)")
_LONGEST_SCRIPT = 20_000


def _read_block(source: Source, draft: Draft, start: int) -> int:
    if not _MODULE.match(source.text, start):
        return _read_stretch(source, draft, start)
    end = _end_of_script(source, start, "\n") or end_of_paragraph(source.text, start)
    draft.comment(start, end)
    return end


scan = partial(scan_dialect, _VERBATIM, _read_block)


def _read_stretch(source: Source, draft: Draft, start: int) -> int:
    text = source.text
    position = start = after_indent(text, start)
    masks: list[Mask] = []
    is_broken = False
    while (token := _TOKEN.search(text, position)) and not token["cut"]:
        position = token.end()
        if token["code"]:
            masks.append((*token.span(), CODE))
        elif token["script"] and not is_broken:
            is_tag = token["tag"] is not None
            end = _end_of_script(source, position, ">" if is_tag else "}")
            is_broken = end is None
            if end is None:
                continue
            position = end
            if not is_tag:
                is_comment = text[token.end() : end].lstrip().startswith(("/*", "//", "#"))
                masks.append((token.start(), end, DROP if is_comment else CODE))
                continue
            read_alt_text(draft, token.start(), end)
            is_alone = _LINE_END.match(text, end) and _starts_line(text, start, token.start())
            if is_alone or token["tag"].lstrip("/") in BLOCK_ELEMENTS:
                masks.append((token.start(), end, STOP))
                if is_alone and token.start() == start:
                    return end
            else:
                masks.append((token.start(), end, CODE if text[end - 2] == "/" else DROP))
    end = token.end() if token else len(text)
    if text.find("<", start, end) >= 0:
        source.closer(BLANK_LINE, end - 1)  # An end tag was sought this far.
    read_markdown(source, draft, start, end, masks)
    return end


def _end_of_script(source: Source, start: int, closer: str) -> int | None:
    """Past the first `closer` outside brackets and strings; a newline means a blank line."""
    limit = start + _LONGEST_SCRIPT
    depth = 0
    for token in _SCRIPT_TOKEN.finditer(source.text, start, limit):
        mark = token[0]
        if depth == 0 and mark == closer:
            source.look_to(token.end())
            return token.end()
        if depth == 0 and closer == ">" and mark == "<":
            break
        if mark in ("{", "(", "["):
            depth += 1
            check_nesting(depth)
        elif mark in ("}", ")", "]"):
            depth = max(depth - 1, 0)
    source.look_to(limit + 1)
    return None


def _starts_line(text: str, start: int, position: int) -> bool:
    return not text[max(start, text.rfind("\n", start, position)) : position].strip()
