"""Gettext catalogues: the translations of an English one, and the messages of a template."""

import re
from collections.abc import Iterator

from whichword.formats.damage import damaged
from whichword.formats.scanning.decoded import Decoded
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import end_of
from whichword.formats.scanning.messages import MESSAGE
from whichword.formats.scanning.source import Source
from whichword.formats.scans import NOT_ENGLISH

_STRING = re.compile(r'"(?:[^"\\\n]++|\\[ ]?\n|\\.)*+"')
_COMMENTS = re.compile(r"(?:\s++|#[^\n]*+)*+")
_FIELD = re.compile(
    r"(msgctxt|msgid_plural|msgid|msgstr(?:\s*+\[\s*+\d++\s*+\])?|domain)"
    rf"((?:(?:\s|\\[ ]?\n)*+{_STRING.pattern})++)\s*+"
)
_NEXT_ENTRY = re.compile(r"#|msgctxt|msgid(?!_)|domain|\Z")
_ESCAPE = re.compile(r"\\(?:[0-7]{1,3}|x[\da-fA-F]++|[ ]?\n|.)")
_ESCAPED = {"n": "\n", "t": "\t", "r": " ", '"': '"', "\\": "\\", "'": "'", "\n": ""}
# In a message for Java's MessageFormat, an apostrophe is written twice.
_JAVA_FORMAT = re.compile(r"#,[^\n]*(?<![\w-])java-format")
_JAVA_ESCAPE = re.compile(f"''|{_ESCAPE.pattern}")
_LANGUAGE = re.compile(r"(?m)^Language:[ ]*+([A-Za-z]{2,3})(?![A-Za-z])")
_ENGLISH = "English"

_Field = re.Match[str]


def scan(
    source: Source, draft: Draft, start: int, language: str | None
) -> Iterator[tuple[int, str]]:
    text = source.text
    while start < len(text):
        if language == NOT_ENGLISH:
            start = len(text)
        else:
            first = end_of(_COMMENTS, text, start)
            draft.comment(start, first)
            fields, is_java = _entry(text, first), bool(_JAVA_FORMAT.search(text, start, first))
            language = _read_entry(draft, fields, is_java) or language
            start = fields[-1].end() if fields else first
            source.look_to(start + len("msgid_plural"))
        yield start, language or _ENGLISH


def _entry(text: str, position: int) -> list[_Field]:
    fields: list[_Field] = []
    while position < len(text):
        field = _FIELD.match(text, position)
        if field is None:
            raise damaged("catalogue", text, position, "expected msgid, msgstr or a closed string")
        fields.append(field)
        position = field.end()
        if field[1].startswith(("msgstr", "domain")) and _NEXT_ENTRY.match(text, position):
            break
        position = end_of(_COMMENTS, text, position)
    names = [field[1][:6] for field in fields]
    if names not in ([], ["domain"]) and (names.count("msgid") != 1 or names[-1] != "msgstr"):
        raise damaged("catalogue", text, fields[0].start(), "an entry lacks its msgid or msgstr")
    return fields


def _read_entry(draft: Draft, fields: list[_Field], is_java: bool) -> str | None:
    """Returns the language, if the entry is the header."""
    messages = [_decoded(draft, f, is_java) for f in fields if f[1].startswith("msgid")]
    translations = [_decoded(draft, f, is_java) for f in fields if f[1].startswith("msgstr")]
    if messages and not messages[0].text:
        named = _LANGUAGE.search(translations[0].text)
        return NOT_ENGLISH if named and named[1].lower() not in ("en", "eng") else _ENGLISH
    shown = [translation for translation in translations if translation.text]
    for decoded in shown or messages:
        copy = Draft(decoded.text, 0)
        if is_java:
            copy.apostrophes = ("''", "’")
        if not shown:  # The program looks a message up by its exact words.
            copy.growth = range(0)
        MESSAGE.read(copy, 0, len(copy.text))
        decoded.hand_over(copy)
    return None


def _decoded(draft: Draft, field: _Field, is_java: bool) -> Decoded:
    decoded, escapes = Decoded(draft), _JAVA_ESCAPE if is_java else _ESCAPE
    for string in _STRING.finditer(draft.text, *field.span(2)):
        decoded.unescape(string.start() + 1, string.end() - 1, escapes, _meaning)
    return decoded


def _meaning(escape: str) -> str:
    return _ESCAPED.get(escape[-1] if escape[1].isspace() else escape[1], "\ufffd")
