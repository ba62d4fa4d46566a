"""Source code: its comments and docstrings are prose, and so is the text of JSX."""

from collections.abc import Callable, Hashable, Iterator
from functools import partial
from importlib import import_module
from typing import Any

from whichword.formats.code.comments import read_comments
from whichword.formats.code.docstrings import read_docstring
from whichword.formats.code.finding.found import Piece
from whichword.formats.code.finding.like_c import LIKE_C
from whichword.formats.code.finding.quick import quick_finder
from whichword.formats.code.finding.unlike_c import UNLIKE_C
from whichword.formats.code.strings.literals import read_literals
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.source import Source

Finder = Callable[[Source, int, Any], Piece]

_SYNTAXES = {
    name: syntax for names, syntax in (LIKE_C | UNLIKE_C).items() for name in names.split()
}
_JAVASCRIPT = frozenset({"javascript", "jsx", "typescript", "tsx"})
# Their values need no quotes, so a finder does not see them. They are read whole, as one block.
_WITH_BARE_VALUES = frozenset({"yaml", "properties"})
QUICK_LANGUAGES = _JAVASCRIPT.union(_SYNTAXES)


def scan(
    language: str, source: Source, draft: Draft, start: int, state: Hashable
) -> Iterator[tuple[int, Hashable]]:
    if source.strings and language in _WITH_BARE_VALUES:
        module = import_module(f"whichword.formats.code.strings.{language}_values")
        for _ in scan(language, Source(source.text), draft, 0, None):
            pass
        module.read_values(draft)
        yield len(source.text), None
        return
    find = finder_for(language, draft, strings=source.strings)
    while start < len(source.text):
        start, state, comments, docstrings, literals = find(source, start, state)
        read_comments(draft, comments, language)
        documented = {span for span in docstrings if read_docstring(draft, *span, language)}
        if literals:
            read_literals(draft, [span for span in literals if span not in documented], language)
        yield start, state


def finder_for(language: str, draft: Draft, *, strings: bool = False) -> Finder:
    if language in _SYNTAXES:
        return quick_finder(_SYNTAXES[language], strings)
    if language in _JAVASCRIPT:
        from whichword.formats.code.finding.javascript import JavaScriptFinder

        return JavaScriptFinder(draft, with_jsx=language != "typescript")
    from whichword.formats.code.finding.lexed import find_by_lexing

    return partial(find_by_lexing, language)
