"""The values of YAML, as libyaml's scanner finds them."""

import re
from collections.abc import Iterator
from typing import Any

import yaml

from whichword.formats.code.strings.escapes import BACKSLASH, as_ascii, meaning
from whichword.formats.code.strings.sentences import HAS_WORDS, read_value
from whichword.formats.scanning.decoded import Decoded
from whichword.formats.scanning.draft import Draft, check_nesting
from whichword.formats.scanning.lines import blanked, next_line

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
# The scanner refuses some of these, and counts others as line ends or not at all.
_UNUSUAL = re.compile("[^\t\n -~\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd]")
_TEMPLATE_LINE = re.compile(r"(?m)^[ \t]*+\{[{%][^\n]*\}[ \t]*+$")
_ESCAPES = {'"': re.compile(BACKSLASH), "'": re.compile("''")}
_OPENERS = (
    yaml.BlockMappingStartToken,
    yaml.BlockSequenceStartToken,
    yaml.FlowMappingStartToken,
    yaml.FlowSequenceStartToken,
)
_CLOSERS = (yaml.BlockEndToken, yaml.FlowMappingEndToken, yaml.FlowSequenceEndToken)
_MOST_ERRORS = 20


def read_values(draft: Draft) -> None:
    """After an error, as in a template, it goes on from the next line and is sure of nothing."""
    text, start = _UNUSUAL.sub("\ufffd", draft.text), 0
    for attempt in range(_MOST_ERRORS):
        try:
            for key, scalar, is_tagged in _values(text[start:]):
                _read_scalar(draft, start, key, scalar, is_sure=not (attempt or is_tagged))
        except yaml.MarkedYAMLError as error:
            failed = start + (error.problem_mark.index if error.problem_mark else 0)
            start = next_line(text, failed)
            draft.hold(0)
            text = text if attempt else _TEMPLATE_LINE.sub(blanked, text)
        else:
            return
    draft.unread(start, "from here on it is not valid YAML, so its values were not read")


def _values(text: str) -> Iterator[tuple[str, Any, bool]]:
    """Each scalar that is no key, with the key above it, and whether it has a tag."""
    keys: list[str] = [""]
    key_depth, is_tagged = None, False
    for token in yaml.scan(text, _LOADER):
        if isinstance(token, _OPENERS):
            keys.append(keys[-1])
            check_nesting(len(keys))
        elif isinstance(token, _CLOSERS):
            keys = keys[:-1] or [""]
        elif isinstance(token, yaml.KeyToken):
            key_depth = key_depth or len(keys)
        elif isinstance(token, yaml.ScalarToken) and key_depth:
            keys[-1] = token.value
        elif isinstance(token, yaml.ScalarToken):
            yield keys[-1], token, is_tagged
        if key_depth and len(keys) < key_depth + isinstance(token, yaml.ValueToken):
            key_depth = None
        is_tagged = isinstance(token, yaml.TagToken) or (
            is_tagged and isinstance(token, yaml.AnchorToken)
        )


def _read_scalar(draft: Draft, shift: int, key: str, scalar: Any, *, is_sure: bool) -> None:
    text, style = draft.text, scalar.style
    start, end = shift + scalar.start_mark.index, shift + scalar.end_mark.index
    if not HAS_WORDS.search(text, start, end):
        return
    decoded = Decoded(draft, as_ascii if style == '"' and "\\u2019" in text[start:end] else None)
    if style in _ESCAPES:
        decoded.unescape(start + 1, end - 1, _ESCAPES[style], meaning)
    else:
        decoded.keep(min(next_line(text, start), end) if style else start, end)
    read_value(decoded, key, "''" if style == "'" else "'", is_sure=is_sure)
