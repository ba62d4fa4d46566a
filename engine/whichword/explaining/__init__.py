"""A finding in words for a writer: the same words in an editor's hover and in a terminal."""

from whichword.explaining.explanation import PLAIN, Explanation, Style, explanation_of

__all__ = ["PLAIN", "Explanation", "Style", "explanation_of"]
