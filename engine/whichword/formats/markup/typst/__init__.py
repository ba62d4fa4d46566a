"""Typst."""

from whichword.formats.markup.typst.blocks import scan

__all__ = ["scan"]
