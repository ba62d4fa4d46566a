"""A finding in words for a writer: the same words in an editor's hover and in a terminal."""

from whichword.explaining.changes import in_context, one_line, title_of, written_in
from whichword.explaining.explanation import PLAIN, Explanation, Style, explanation_of

__all__ = [
    "PLAIN",
    "Explanation",
    "Style",
    "explanation_of",
    "in_context",
    "one_line",
    "title_of",
    "written_in",
]
