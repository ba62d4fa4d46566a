"""Select the prose of a document: one module for each markup, behind one reader."""

from whichword.formats.damage import DamagedError
from whichword.formats.names import detect_format, resolve_format
from whichword.formats.reader import ProseReader

__all__ = ["DamagedError", "ProseReader", "detect_format", "resolve_format"]
