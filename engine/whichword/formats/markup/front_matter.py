"""The YAML or TOML that site generators read from the top of a page."""

import re

from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import end_of_paragraph
from whichword.formats.scanning.source import Source

# A rule at the top of a page is told from front matter by what follows it.
_OPENER = re.compile(r"(?:---|\+\+\+)[ \t]*\n(?=\s*+(?:[#\[{]|[^\n:=]{1,80}[:=]|---|\+\+\+))")
_CLOSER = re.compile(r"\n(?:---|\.\.\.|\+\+\+)[ \t]*(?:\n|\Z)")


def skip_front_matter(source: Source, draft: Draft) -> int:
    """Where the front matter ends; if it is not closed yet, at the first blank line."""
    text = source.text
    if not text.startswith(("---", "+++")):
        return 0
    opener = _OPENER.match(text)
    if opener is None:
        source.look_to(len(text) + 1)
        return 0
    closer = source.closer(_CLOSER, opener.end() - 1)
    end = closer.end() if closer else end_of_paragraph(text, 0)
    draft.comment(0, end)
    return end
