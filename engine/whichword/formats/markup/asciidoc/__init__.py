"""AsciiDoc."""

from whichword.formats.markup.asciidoc.blocks import scan

__all__ = ["scan"]
