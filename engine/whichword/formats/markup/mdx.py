"""MDX: Markdown with JSX, expressions and imports, in which indentation means nothing."""

import re
from functools import partial

from whichword.formats.markup.markdown.blocks import MARKER, Dialect, scan_dialect
from whichword.formats.markup.markdown.commonmark import read_markdown
from whichword.formats.markup.markdown.masks import DISPLAY_MATH_REST, Masks, stands_for
from whichword.formats.markup.markdown.verbatim import VERBATIM
from whichword.formats.scanning.attributes import read_attributes
from whichword.formats.scanning.draft import Draft, check_nesting
from whichword.formats.scanning.lines import (
    BLANK_LINE,
    WRAP,
    after_indent,
    end_of,
    end_of_paragraph,
)
from whichword.formats.scanning.source import Source
from whichword.formats.scanning.tags import CODE_ELEMENTS, element, note_quotation, read_tag

_VERBATIM = re.compile(rf"[ \t]*+(?:(?:[-+*]|\d{{1,2}}[.)])[ ]++(?=```|~~~))?(?:{VERBATIM})")
_MODULE = re.compile(r"(?:import|export)[ {*]")
_TOKEN = re.compile(
    rf"""(?P<cut> \n (?= [ \t]*+ (?: \n | {MARKER} | \#{{1,6}}[ ] | ::: | {VERBATIM} ) ) )
       | \\[^\n] | ``[^\n]{{1,500}}?`` | `(?:[^`\n]|{WRAP}(?![ \t]*+(?:```|~~~|[-+*\#])))*+`
       | \$\$(?-x:{DISPLAY_MATH_REST}) | \$(?=\S)[^$\n]++(?<=\S)\$(?!\d)
       | (?P<code> {element(f"{CODE_ELEMENTS}|InlineCode")} )
       | (?P<script> \{{ | <(?=[A-Za-z/>])(?P<tag>/?[\w.-]*+)(?![:@]) )""",
    re.VERBOSE,
)
_SCRIPT_TOKEN = re.compile(
    r"""(?<!\w)(?:"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+')|(?<==)"[^"<]*+"?|`[^`]*+`?
      | /\*(?:[^*]|\*(?!/))*+(?:\*/|\Z) | (?<!\S)//[^\n]* | [{}()\[\]<>] | \n(?=[ \t]*\n)""",
    re.VERBOSE,
)
_LINE_END = re.compile(r"[ \t]*+(?:\n|\Z)")
_SPACE = re.compile(r"""\{\s*+(["']) ?\1\s*+\}""")
_TAG_NAME = re.compile(r"</?[\w.-]*+")
_NEXT_TAG = re.compile(r"\s*+<[A-Z]")
_OPENER = re.compile(r"[<`$]")
_LONGEST_SCRIPT = 20_000


def _read_block(source: Source, draft: Draft, start: int) -> int:
    if not _MODULE.match(source.text, start):
        return _read_stretch(source, draft, start)
    text = source.text
    end = _end_of_script(source, start, "\n", len(text))
    if end is None and len(text) - start > _LONGEST_SCRIPT:
        draft.unread(start, "an import or export is never closed")
        end = len(text)
    elif end is None:
        draft.hold(start)
        end = end_of_paragraph(text, start)
    draft.comment(start, end)
    return end


scan = partial(scan_dialect, Dialect(_VERBATIM, r"[ \t]*+", _read_block))


def _read_stretch(source: Source, draft: Draft, start: int) -> int:
    text = source.text
    position = start = after_indent(text, start)
    masks: Masks = {}
    is_broken = False
    while (token := _TOKEN.search(text, position)) and not token["cut"]:
        position = token.end()
        if token["code"]:
            masks[token.start() - start] = position - start, stands_for("CODE")
        elif token["script"] and not is_broken:
            is_tag = token["tag"] is not None
            end = _end_of_script(source, position, ">" if is_tag else "}", _LONGEST_SCRIPT)
            is_broken = end is None
            if end is None:
                draft.hold(position)  # Any of what follows may be part of it.
                continue
            position = end
            is_alone = _LINE_END.match(text, end) and _starts_line(text, start, token.start())
            if is_tag and is_alone and token.start() == start:
                _lone_tag(draft, start, end)
                return end
            reading = _lone_tag if is_tag and is_alone else _tag if is_tag else _expression
            masks[token.start() - start] = end - start, reading
    end = token.end() if token else len(text)
    if _OPENER.search(text, start, end):
        source.closer(BLANK_LINE, end - 1)  # Its closer was sought this far.
    return read_markdown(source, draft, start, end, masks)


def _expression(draft: Draft, start: int, end: int) -> None:
    if _SPACE.match(draft.text, start, end):
        draft.insert(" ")
    elif draft.text[start + 1 : end].lstrip().startswith(("/*", "//", "#")):
        draft.comment(start, end)
    else:
        draft.placeholder()


def _lone_tag(draft: Draft, start: int, end: int) -> None:
    draft.end_passage()
    note_quotation(draft, start, end)
    read_attributes(draft, start, end)


def _tag(draft: Draft, start: int, end: int) -> None:
    name = draft.text[start + 1 : end_of(_TAG_NAME, draft.text, start)]
    if name.islower():
        read_tag(draft, name, start, end)
        return
    note_quotation(draft, start, end)
    read_attributes(draft, start, end)
    if draft.text[end - 2] == "/" and name:
        draft.placeholder()
    elif name.startswith("/") and _NEXT_TAG.match(draft.text, end):
        draft.line_break(end, "")


def _end_of_script(source: Source, start: int, closer: str, longest: int) -> int | None:
    """Past the first `closer` outside brackets and strings; a newline means a blank line."""
    limit = start + longest
    depth, mark = 0, ""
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
    is_whole = depth == 0 and not mark.startswith("/*") and mark.count("`") != 1
    return len(source.text) if closer == "\n" and is_whole else None


def _starts_line(text: str, start: int, position: int) -> bool:
    return not text[max(start, text.rfind("\n", start, position)) : position].strip()
