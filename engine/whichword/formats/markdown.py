"""Markdown."""

from whichword.formats.plain import scan

__all__ = ["scan"]
