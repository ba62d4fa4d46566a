"""Source code: its comments and docstrings are prose, and so is the text of JSX."""

from collections.abc import Callable, Hashable, Iterator
from functools import partial
from typing import Any

from whichword.formats.code.comments import read_comments
from whichword.formats.code.docstrings import read_docstring
from whichword.formats.code.finding.found import Piece
from whichword.formats.code.finding.like_c import LIKE_C
from whichword.formats.code.finding.quick import quick_finder
from whichword.formats.code.finding.unlike_c import UNLIKE_C
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.source import Source

Finder = Callable[[Source, int, Any], Piece]

_SYNTAXES = {
    name: syntax for names, syntax in (LIKE_C | UNLIKE_C).items() for name in names.split()
}
_JAVASCRIPT = frozenset({"javascript", "jsx", "typescript", "tsx"})
QUICK_LANGUAGES = _JAVASCRIPT.union(_SYNTAXES)


def scan(
    language: str, source: Source, draft: Draft, start: int, state: Hashable
) -> Iterator[tuple[int, Hashable]]:
    find = finder_for(language, draft)
    while start < len(source.text):
        start, state, comments, docstrings = find(source, start, state)
        read_comments(draft, comments, language)
        for span in docstrings:
            read_docstring(draft, *span, language)
        yield start, state


def finder_for(language: str, draft: Draft) -> Finder:
    if language in _SYNTAXES:
        return quick_finder(_SYNTAXES[language])
    if language in _JAVASCRIPT:
        from whichword.formats.code.finding.javascript import JavaScriptFinder

        return JavaScriptFinder(draft, with_jsx=language != "typescript")
    from whichword.formats.code.finding.lexed import find_by_lexing

    return partial(find_by_lexing, language)
