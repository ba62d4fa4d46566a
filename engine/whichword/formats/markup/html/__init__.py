"""HTML."""

from whichword.formats.markup.html.blocks import scan

__all__ = ["scan"]
