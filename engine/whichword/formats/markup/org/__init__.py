"""Org mode."""

from whichword.formats.markup.org.blocks import scan

__all__ = ["scan"]
