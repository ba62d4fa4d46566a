"""A commit message as Git hands it to an editor."""

import re
from collections.abc import Iterator

from whichword.formats.doc_comments import read_doc_comment
from whichword.formats.draft import Draft
from whichword.formats.lines import next_line
from whichword.formats.source import Source

# Git's own lines show which character it has been told to start comments with.
_GIT_LINE = re.compile(r"\n(\S{1,3}) (?:-+ >8 -+|Please enter |On branch )")
_TRAILER = r"[A-Z][A-Za-z]*+(?:-[A-Za-z]++)++:[ ]|(?:Cc|Fixes|Closes|Refs|Link):[ ]"


def scan(source: Source, draft: Draft, start: int, state: None) -> Iterator[tuple[int, None]]:
    text = source.text
    while start < len(text):
        leader = re.escape(source.ask(_comment_leader))
        not_prose = re.compile(
            rf"^(?:({leader} -+ >8 -+|diff --git )|({leader}|JJ:)|{_TRAILER})", re.M
        )
        found = not_prose.search(text, start)
        if found is None or found.start() > start:
            end = found.start() if found else len(text)
            read_doc_comment(draft, text[start:end], start)
        elif found[1]:
            end = len(text)
        else:
            end = next_line(text, start)
            draft.comment(start, end)
        start = end
        yield start, None


def _comment_leader(source: Source) -> str:
    found = _GIT_LINE.search(source.text)
    return found[1] if found and not found[1][0].isalnum() else "#"
