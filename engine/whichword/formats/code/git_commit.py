"""A commit message as Git hands it to an editor."""

import re
from collections.abc import Iterator
from functools import lru_cache

from whichword.formats.code.doc_comments import read_doc_comment
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import next_line
from whichword.formats.scanning.source import Source
from whichword.formats.surveys import changes_only_with

# Git's own lines show which character it has been told to start comments with.
_GIT_LINE = re.compile(r"\n([^\w\s]{1,3}) (?:-+ >8 -+|Please enter |On branch )")
_TRAILER = r"[A-Z][A-Za-z]*+(?:-[A-Za-z]++)++:[ ]|(?:Cc|Fixes|Closes|Refs|Link):[ ]"


def scan(
    source: Source, draft: Draft, start: int, state: None, leader: str = ""
) -> Iterator[tuple[int, None]]:
    """`leader` is what Git's settings say that comments start with, if that is known."""
    text = source.text
    while start < len(text):
        mark = source.ask(_comment_leader) or leader or "#"
        not_prose = _not_prose(mark, source.ask(_is_edited, mark))
        if line := not_prose.match(text, start):
            end = len(text) if line["scissors"] else next_line(text, start)
            draft.comment(start, next_line(text, start))
        else:
            end, in_fence = start, False
            while end == start or not _is_over(text, end, not_prose, in_fence):
                in_fence ^= text.startswith("```", end)
                end = next_line(text, end)
            read_doc_comment(draft, text[start:end], start, indents_quote=True)
        start = end
        yield start, None


def _is_over(text: str, line: int, not_prose: re.Pattern[str], in_fence: bool) -> bool:
    if line == len(text) or not_prose.match(text, line):
        return True
    previous = text.rfind("\n", 0, line - 1) + 1
    return not in_fence and text[line].isalnum() and not text[previous:line].strip()


@lru_cache(maxsize=4)
def _not_prose(leader: str, is_edited: bool) -> re.Pattern[str]:
    """Git strips comments only after an editor, so `commit -m "#12 is mended"` keeps its line."""
    leader = re.escape(leader)
    comment = leader if is_edited else rf"{leader}(?!\w)"
    return re.compile(rf"(?P<scissors>{leader} -+ >8 -+|diff --git )|{comment}|JJ:|{_TRAILER}")


def _is_edited(source: Source, leader: str) -> bool:
    """What Git adds for an editor has, in any language, an empty comment or an indented one."""
    text, mark = source.text, f"\n{leader}"
    return bool(_GIT_LINE.search(text)) or any(mark + end in text for end in ("\n", " \n", "\t"))


@changes_only_with(r" (?:>8 |Please enter |On branch )")
def _comment_leader(source: Source) -> str:
    found = _GIT_LINE.search(source.text)
    return found[1] if found else ""
