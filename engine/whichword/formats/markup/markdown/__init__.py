"""Markdown."""

from whichword.formats.markup.markdown.blocks import scan

__all__ = ["scan"]
