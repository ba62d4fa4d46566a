"""Plain text: paragraphs, hard-wrapped or not, with the lists, tables and quoting of notes."""

import re
from collections.abc import Iterator

from whichword.formats.scanning.breaks import is_bare_list, wrap_is_meant
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import NEW_SENTENCE, end_of
from whichword.formats.scanning.source import Source

_LINE = re.compile(
    r"""(?P<quotes> (?:[^\S\n]*+>)*+ ) [^\S\n]*+
        (?P<bullet> (?: [-*+•◦▪‣·–] | \#{1,6} | \(?(?:\d{1,3}|[a-h])[.)] ) [ \t]++ )?
        (?P<words> (?: [^\w\n]*+ (?P<letter>\w) )? [^\n]*+ ) \n?""",
    re.VERBOSE,
)
# A paragraph of full lines with nothing in their margins, which is kept as it stands.
_EVEN = re.compile(
    rf"""(?=[^\W\d_]) (?![a-h][.)])
        (?: [^\n`\t]{{43,131}}+ \n (?=[^\W\d_])
            (?! [a-h][.)] | (?-x:{NEW_SENTENCE}) | [\w -]*+\**+: ) )*+
        [^\n`\t]++ (?=\n[ ]*+\n|\n?\Z)""",
    re.VERBOSE,
)
_BLANK_LINES = re.compile(r"(?:[^\w\n`]*+\n)*+")
_FENCE = re.compile(r"[ \t]*+(```++)[^`\n]*+(?=\n)")
_FENCE_END = re.compile(r"\n[ \t]*+(```++)[ \t]*+(?:\n|\Z)")
_BACKTICKS = re.compile(r"``[^`]+``|(?<!\w)`(?=\S)[^`]++(?<=\S)`(?!\w)")
_COLUMN_GAP = re.compile(r"(?<=[^\s.!?,;:])(?:[ ]{3,}+|[ ]*+\t[ \t]*+)(?=\S)")
_JUSTIFIED = re.compile(r"[a-z][ ]{2}[a-z]")
_SENTENCE_END = re.compile(r"""[.!?:…]["'’”)\]]*\s*\Z""")
# No one wraps text this wide, so a longer line that ends a sentence ends its paragraph.
_WIDEST_WRAP = 132

_Line = re.Match[str]


def scan(source: Source, draft: Draft, start: int, state: None) -> Iterator[tuple[int, None]]:
    text = source.text
    while start < len(text):
        even = _EVEN.match(text, start)
        if even and "   " not in even[0]:
            draft.keep(start, end := even.end())
        else:
            end = _read_block(source, draft, start)
        draft.comment(start, end)  # With no syntax for comments, a directive may stand anywhere.
        start = end_of(_BLANK_LINES, text, end)
        yield start, None


def _read_block(source: Source, draft: Draft, start: int) -> int:
    fence = _FENCE.match(source.text, start)
    if fence and (closer := source.closer(_FENCE_END, fence.end(), fence[1])):
        return closer.end()
    lines, end = _paragraph(source.text, start)
    draft.freezes = bool(lines and lines[0]["quotes"])
    _read_lines(draft, lines)
    return end


def _paragraph(text: str, start: int) -> tuple[list[_Line], int]:
    """The lines of the paragraph or list item at `start`, and its end."""
    following = _LINE.finditer(text, start)
    line = first = next(following)
    if not first["letter"]:
        return [], first.end()
    lines = []
    while True:
        lines.append(line)
        start, end = line.span()
        if end - start > _WIDEST_WRAP and _SENTENCE_END.search(text, end - 10, end):
            return lines, end
        line = next(following)
        if (
            not line["letter"]
            or line["bullet"]
            or line["quotes"].count(">") != first["quotes"].count(">")
            or (first["bullet"] or "").startswith("#")
            or line["words"].startswith("```")
        ):
            return lines, end


def _read_lines(draft: Draft, lines: list[_Line]) -> None:
    words = [line["words"].rstrip() for line in lines]
    is_list = len(words) > 1 and is_bare_list(words)
    stretches: list[tuple[int, int]] = []
    for index, line in enumerate(lines):
        start = line.start("words")
        end = start + len(words[index])
        gaps = _column_gaps(words[index])
        if index and (is_list or gaps or wrap_is_meant(words[index - 1], words[index])):
            _read_passage(draft, stretches)
        position = start
        for gap in gaps:
            stretches.append((position, start + gap.start()))
            _read_passage(draft, stretches)
            position = start + gap.end()
        stretches.append((position, end))
    _read_passage(draft, stretches)


def _column_gaps(line: str) -> list[re.Match[str]]:
    if ("   " not in line and "\t" not in line) or _JUSTIFIED.search(line):
        return []
    return list(_COLUMN_GAP.finditer(line))


def _read_passage(draft: Draft, stretches: list[tuple[int, int]]) -> None:
    """Read stretches that only the ends and margins of lines part, and empty the list."""
    if not stretches:
        return
    text, position, last = draft.text, stretches[0][0], stretches[-1][1]
    codes = _BACKTICKS.finditer(text, position, last) if text.find("`", position, last) >= 0 else ()
    pending = [code.span() for code in codes][::-1]
    for start, end in stretches:
        if position < start:
            draft.wrap(position, start)
            position = start
        while pending and pending[-1][0] < end:
            draft.keep(position, pending[-1][0])
            draft.placeholder()
            position = pending.pop()[1]
        draft.keep(position, end)
        position = max(position, end)
    draft.end_passage()
    stretches.clear()
