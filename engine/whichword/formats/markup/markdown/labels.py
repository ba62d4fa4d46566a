"""The labels that a Markdown document defines, which make links of words in brackets."""

import re

from whichword.formats.scanning.source import Source
from whichword.formats.surveys import changes_only_with

_MARGIN = r"(?:[ >]|(?:[-+*]|\d{1,9}[.)])[ ])*+"
_LABEL = r"(?:[^\[\]\\\n]|\\.)++"
_DEFINITION = re.compile(rf"\n{_MARGIN}\[({_LABEL})\]:")
# Of a label that is wrapped, only the last line is known.
_END_OF_DEFINITION = re.compile(rf"\n[ >]*+({_LABEL})\]:")
# With `#` or `<>` for an address, it is a comment.
TITLED_DEFINITION = re.compile(
    rf"""(?m)^{_MARGIN}\[(?!\^){_LABEL}\]:\s*+(?!#\s|<>)(?:<[^<>\n]*+>|\S++)\s++"""
    r"""(?:"((?:[^"\\\n]|\\.)*+)"|'((?:[^'\\\n]|\\.)*+)'|\(([^()\n]*+)\))[ \t]*+$"""
)


@changes_only_with(r"\]:")
def defines(source: Source, label: str) -> bool:
    whole, endings = source.once(_labels)
    words = _normalised(label).split()
    return " ".join(words) in whole or any(
        " ".join(words[first:]) in endings for first in range(max(len(words) - 20, 1), len(words))
    )


@changes_only_with(r"\]:")
def _labels(source: Source) -> tuple[frozenset[str], ...]:
    text = "\n" + source.text if "]:" in source.text else ""
    patterns = _DEFINITION, _END_OF_DEFINITION
    return tuple(frozenset(map(_normalised, pattern.findall(text))) for pattern in patterns)


def _normalised(label: str) -> str:
    return " ".join(label.casefold().split())
