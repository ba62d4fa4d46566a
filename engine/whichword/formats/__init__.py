"""Select the prose of a document: one module for each markup, behind one reader."""

from whichword.formats.damage import DamagedError
from whichword.formats.edits import Edit, edit_between
from whichword.formats.ignored_patterns import check_patterns
from whichword.formats.names import (
    detect_format,
    is_prose,
    is_translation,
    needs_strings,
    resolve_format,
    stated_format,
)
from whichword.formats.notices import IN_STRINGS
from whichword.formats.proof import Proof, prove
from whichword.formats.reader import ProseReader
from whichword.formats.replacements import Replacement

__all__ = [
    "IN_STRINGS",
    "DamagedError",
    "Edit",
    "Proof",
    "ProseReader",
    "Replacement",
    "check_patterns",
    "detect_format",
    "edit_between",
    "is_prose",
    "is_translation",
    "needs_strings",
    "prove",
    "resolve_format",
    "stated_format",
]
