"""E-mail: the subject and the parts that are text, less what is quoted or attached."""

import re
from collections.abc import Iterator
from contextlib import suppress
from email.message import Message
from email.parser import HeaderParser

from whichword.errors import WhichwordError
from whichword.formats.damage import damaged
from whichword.formats.scanning.decoded import Decoded
from whichword.formats.scanning.draft import Draft, check_nesting
from whichword.formats.scanning.lines import after_blank_lines, blanked, end_of
from whichword.formats.scanning.source import Source
from whichword.formats.scans import read_as
from whichword.formats.structured.quoted_printable import QuotedPrintable
from whichword.formats.structured.replies import own_page, own_text

_REST_OF_HEADER = r"[^\n]*+(?:\n[ \t]++\S[^\n]*+)*+"
_HEADERS = re.compile(rf"(?:From [^\n]*+\n)?(?:[!-9;-~]++:{_REST_OF_HEADER}\n?)*+")
_USUAL_HEADER = re.compile(r"(?im)^(?:from|to|subject|date|mime-version|content-type):")
_SIGNATURE = re.compile(r"(?im)^(?:dkim|domainkey|arc-message)-signature:")
_SUBJECT = re.compile(rf"(?im)^subject:[ \t]*+({_REST_OF_HEADER})")
_REPLY = re.compile(r"(?i)\s*+(?:\[[^\]]*+\]\s*+)?(?:re|fwd?|aw|sv)\s?:")
_ENCODED_WORD = re.compile(r"=\?([^?\s*]++)[^?\s]*+\?([QqBb])\?([^?\s]*+)\?=(?:\s++(?==\?))?")
_HEADER_COMMENT = re.compile(r"(?s)\A\s*+\([^()]*+\)|\(.*")
_CODE_PAGE = re.compile(r"(?i)^(?:x-)?(?:windows|cp)-?")
_LINE = re.compile(r"[^\n]++")
_TRAILER = re.compile(r"(?m)^[A-Z][a-z]*+(?:-[A-Za-z]++)++: [^\n]*+")
_FORMATS = {"text/plain": "text", "text/html": "html", "text/markdown": "markdown"}
_AS_WRITTEN = ("", "7bit", "8bit", "binary")
_LONGEST_HEADERS = 1_000_000


def scan(source: Source, draft: Draft, start: int, state: None) -> Iterator[tuple[int, None]]:
    text = source.text
    first = after_blank_lines(text, 0)
    body = end_of(_HEADERS, text, first)
    if not _USUAL_HEADER.search(text, first, body):  # A draft, as some mailers hand it over.
        _read_body(draft, Message(), 0, len(text))
    else:
        if subject := _SUBJECT.search(text, first, body):
            _read_subject(draft, *subject.span(1))
        parts = list(_text_parts(draft, first, len(text), 0))
        if parts and all(_transfer_encoding(part) == "base64" for part, _, _ in parts):
            raise WhichwordError(
                "the text of this mail is in base64, where no word has a place of its own; "
                "save it as plain text to check it"
            )
        if _SIGNATURE.search(text, first, body):
            draft.hold(0)
        for part, first, end in parts:
            if _transfer_encoding(part) == "base64":
                draft.unread(first, "a part of the text is in base64")
            else:
                _read_body(draft, part, first, end)
    yield len(text), None


def _text_parts(
    draft: Draft, start: int, end: int, depth: int, default_type: str = "text/plain"
) -> Iterator[tuple[Message, int, int]]:
    check_nesting(depth)
    text = draft.text
    headers = _HEADERS.match(text, start, end)
    assert headers
    if len(headers[0]) > _LONGEST_HEADERS:
        raise WhichwordError(f"mail headers longer than the limit of {_LONGEST_HEADERS:,}")
    part = HeaderParser().parsestr(headers[0].encode("ascii", "replace").decode())
    part.set_default_type(default_type)
    try:
        _, boundary, file = part.get_content_charset(), part.get_boundary(), part.get_filename()
    except (TypeError, ValueError):  # Python's parser trips over some numbered parameters.
        raise damaged("mail", text, start, "its Content-Type cannot be read") from None
    if part.get_content_disposition() == "attachment" or file:
        return
    if part.get_content_type() == "multipart/signed":
        draft.hold(start, end)
    if part.get_content_maintype() == "multipart":
        inner = "message/rfc822" if part.get_content_subtype() == "digest" else "text/plain"
        for span in _between_boundaries(text, boundary, headers.end(), end):
            yield from _text_parts(draft, *span, depth + 1, inner)
    elif part.get_content_type() in _FORMATS:
        yield part, headers.end(), end


def _between_boundaries(
    text: str, boundary: str | None, start: int, end: int
) -> Iterator[tuple[int, int]]:
    if not boundary:
        raise damaged("mail", text, start, "it has several parts, but names no boundary")
    lines = re.compile(rf"\n--{re.escape(boundary)}(--)?[ \t]*+(?=\n|\Z)")
    opened = None
    for line in lines.finditer(text, start - 1, end):
        if opened is not None:
            yield min(opened, line.start()), line.start()
        if line[1]:
            return
        opened = line.end() + 1
    raise damaged("mail", text, end - 1, "the boundary that ends its parts is missing")


def _read_body(draft: Draft, part: Message, start: int, end: int) -> None:
    text, encoding = draft.text, _transfer_encoding(part)
    if encoding == "quoted-printable":
        codec = _codec(text, start, part.get_content_charset("utf-8"))
        decoded = Decoded(draft, codec)
        codec.decode_into(decoded, text, start, end)
    elif encoding in _AS_WRITTEN:
        decoded = Decoded(draft, None if "’" in text[start:end] else _straightened)
        decoded.keep(start, end)
    else:
        raise damaged("mail", text, start, f"unknown transfer encoding {encoding[:40]!r}")
    body, format = decoded.text, _FORMATS[part.get_content_type()]
    if "-----BEGIN PGP SIGNED MESSAGE-----" in body:
        draft.hold(start, end)
    if format == "html":
        read_as(format, decoded, own_page(body))
        return
    body = _TRAILER.sub(blanked, own_text(body))
    if str(part.get_param("delsp", "")).lower() == "yes":
        draft.hold(start, end)
        body = _with_split_words_joined(body, has_crlf=text.count(" \n") == text.count("\n"))
    read_as(format, decoded, body)


def _with_split_words_joined(body: str, *, has_crlf: bool) -> str:
    """With `delsp=yes` a line may end inside a word. Soft hyphens take the place of that break."""
    soft_break = r"(?<=\w)  \n(?=\w)" if has_crlf else r"(?<=\w) \n(?=\w)"
    return re.sub(soft_break, lambda found: "\xad" * len(found[0]), body)


def _straightened(words: str, replaced: str) -> str:
    """For a part with no curly apostrophe, whose encoding may have no way to hold one."""
    return words.replace("’", "'")


def _read_subject(draft: Draft, start: int, end: int) -> None:
    text = draft.text
    words = list(_ENCODED_WORD.finditer(text, start, end))
    codec = _codec(text, start, words[0][1], in_header=True) if words else None
    decoded = Decoded(draft, codec)
    plain = Decoded(draft, None if "’" in text[start:end] else _straightened)
    for word in words:
        _unfold(plain, text, start, word.start())
        plain.substitute(*word.span(), "\n\n")
        if codec and word[2] in "Qq":
            codec.decode_into(decoded, text, *word.span(3))
        if word[2] in "Bb" or word[0].endswith("="):
            decoded.substitute(word.end(), word.end(), "\n\n")
        start = word.end()
    _unfold(plain, text, start, end)
    # The subject of a reply is somebody else's, and threads are kept together by it.
    if not (_REPLY.match(plain.text) or _REPLY.match(decoded.text)):
        read_as("text", plain)
        read_as("text", decoded)
        if in_base64 := next((word for word in words if word[2] in "Bb"), None):
            draft.unread(in_base64.start(), "the subject is in base64")


def _unfold(decoded: Decoded, text: str, start: int, end: int) -> None:
    for line in _LINE.finditer(text, start, end):
        decoded.keep(*line.span())


def _codec(text: str, offset: int, charset: str, *, in_header: bool = False) -> QuotedPrintable:
    """In a character set that Python lacks, only the ASCII is read, which English hardly leaves."""
    for name in (charset, _CODE_PAGE.sub("cp", charset), "ascii"):
        with suppress(LookupError, ValueError):
            if "a'".encode(name, "ignore") == b"a'":
                return QuotedPrintable(name, in_header)
            break
    raise damaged("mail", text, offset, f"the character set {charset[:40]!r} cannot be read")


def _transfer_encoding(part: Message) -> str:
    written = str(part.get("Content-Transfer-Encoding", ""))
    return _HEADER_COMMENT.sub("", written).strip(' \t\n";').lower()
