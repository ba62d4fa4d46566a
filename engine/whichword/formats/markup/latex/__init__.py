"""LaTeX."""

from whichword.formats.markup.latex.paragraphs import scan

__all__ = ["scan"]
