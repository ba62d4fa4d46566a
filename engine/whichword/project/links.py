"""The headings that other files of a project link to, where a correction would break the link."""

import re
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.formats import detect_format
from whichword.project.boundary import project_folder
from whichword.project.files import walk
from whichword.text.anchors import Anchors
from whichword.text.decoding import read_document

# A project that is larger than this is not searched to its end, and is taken to have the link.
_MOST_FILES, _MOST_CHARACTERS = 100_000, 300_000_000
_PLAIN_WORD = re.compile(r"(?<!\w)[a-z]++(?!\w)")


def linked_headings(
    headings: Iterable[tuple[Path, str]], folder: Path | None = None
) -> set[tuple[Path, str]]:
    """Of files, each with a `Finding.heading`, those whose heading their project links to.

    No file is read unless there is a heading. `folder` is the one that the user opened or named.
    """
    by_project: defaultdict[Path, set[tuple[Path, str]]] = defaultdict(set)
    for path, heading in headings:
        if heading:
            by_project[project_folder(path.parent, folder)].add((path, heading))
    linked = set()
    for project, pairs in by_project.items():
        named = _linked_in(project, {heading for _, heading in pairs})
        linked |= {pair for pair in pairs if pair[1] in named}
    return linked


def _linked_in(project: Path, headings: set[str]) -> set[str]:
    """Which page a link leads to is not asked: sites map files to addresses in too many ways."""
    sought = {heading: _longest_words(heading) for heading in headings}
    characters = 0
    for count, path in enumerate(walk(project, on_error=lambda _: None)):
        if count > _MOST_FILES or characters > _MOST_CHARACTERS:
            return headings
        text = _text_of(path)
        characters += len(text)
        lower, anchors = text.lower(), Anchors(text)
        for heading, words in list(sought.items()):
            if all(word in lower for word in words) and heading in anchors:
                del sought[heading]
        if not sought:
            break
    return headings.difference(sought)


def _longest_words(heading: str) -> list[str]:
    """Every link to the heading has them, and most files can be passed over for lack of one."""
    words = _PLAIN_WORD.findall(re.sub("CODE|MATH|URL", " ", heading).lower())
    return sorted(words, key=len, reverse=True)[:4]


def _text_of(path: Path) -> str:
    with suppress(WhichwordError):
        if detect_format(path, strings=True) or not path.suffix:
            return read_document(path).text
    return ""
