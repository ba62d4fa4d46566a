"""The labels that a Markdown document defines, which make links of words in brackets."""

import re

from whichword.formats.scanning.source import Source
from whichword.formats.surveys import changes_only_with

_DEFINITION = re.compile(r"\n[ >]*+\[([^\[\]\n]++)\]:")


@changes_only_with(r"\]:")
def defines(source: Source, label: str) -> bool:
    return _normalised(label) in source.once(_labels)


@changes_only_with(r"\]:")
def _labels(source: Source) -> frozenset[str]:
    return frozenset(_normalised("]".join(_DEFINITION.findall("\n" + source.text))).split("]"))


def _normalised(label: str) -> str:
    return " ".join(label.casefold().split())
