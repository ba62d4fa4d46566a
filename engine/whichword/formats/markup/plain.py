"""Plain text: paragraphs, hard-wrapped or not, with the lists and quoting of notes and mail."""

import re
from collections.abc import Iterator

from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import NEW_SENTENCE
from whichword.formats.scanning.source import Source

_LINE = re.compile(
    r"""(?P<quotes> (?:[^\S\n]*+>)*+ ) [^\S\n]*+
        (?P<bullet> (?: [-*+•◦▪] | \#{1,6} | \(?\d{1,3}[.)] ) [ \t]++ )?
        (?P<words> [^\n]*+ ) \n?""",
    re.VERBOSE,
)
_NEW_SENTENCE = re.compile(NEW_SENTENCE)
_WORD = re.compile(r"\w")
_BACKTICKS = re.compile(r"``[^`]+``|(?<!\w)`(?=\S)[^`]++(?<=\S)`(?!\w)")
_SENTENCE_END = re.compile(r"""[.!?:…]["'’”)\]]*\s*\Z""")
# No one wraps text this wide, so a longer line that ends a sentence ends its paragraph.
_WIDEST_WRAP = 132


def scan(source: Source, draft: Draft, start: int, state: None) -> Iterator[tuple[int, None]]:
    while start < len(source.text):
        end = _read_paragraph(draft, start)
        draft.comment(start, end)  # With no syntax for comments, a directive may stand anywhere.
        yield end, None
        start = end


def _read_paragraph(draft: Draft, start: int) -> int:
    """Read the paragraph or list item at `start`, and return where the next begins."""
    text = draft.text
    lines = _LINE.finditer(text, start)
    line = first = next(lines)
    spans = []
    while _WORD.search(text, line.start("words"), line.end()):
        spans.append((line.start("words"), line.end()))
        is_last = (line["bullet"] or "").startswith("#") or (
            line.end() - line.start() > _WIDEST_WRAP and _SENTENCE_END.search(line["words"][-9:])
        )
        is_bare = line["words"].rstrip()[-1].isalnum()
        line = next(lines)
        is_last = is_last or (is_bare and _NEW_SENTENCE.match(line["words"]))
        if is_last or line["bullet"] or line["quotes"].count(">") != first["quotes"].count(">"):
            break
    for span_start, span_end in spans:
        for code in _BACKTICKS.finditer(text, span_start, span_end):
            draft.keep(span_start, code.start())
            draft.placeholder()
            span_start = code.end()
        draft.keep(span_start, span_end)
    draft.end_passage()
    while line.start() < len(text) and not _WORD.search(text, line.start("words"), line.end()):
        line = next(lines)
    return line.start()
