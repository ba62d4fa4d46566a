"""reStructuredText."""

from whichword.formats.markup.rst.blocks import ADMONITION, CODE_DIRECTIVE, DIRECTIVE, scan

__all__ = ["ADMONITION", "CODE_DIRECTIVE", "DIRECTIVE", "scan"]
