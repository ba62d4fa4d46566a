"""Bytes as people save them to text, and back without changing a byte."""

import codecs
import os
import re
from dataclasses import dataclass
from pathlib import Path

from whichword.errors import WhichwordError

MAX_DOCUMENT_BYTES = 20_000_000

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",  # Before UTF-16, whose mark it starts with.
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
# Like Windows and browsers, read the five undefined bytes as control characters.
_WINDOWS_1252 = "".join(
    bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256)
)
# Stray bytes in UTF-8 stand as private-use characters, which unlike surrogates can be printed.
_HIDE_STRAYS = {0xDC00 + byte: 0x10FE00 + byte for byte in range(0x80, 0x100)}
_RESTORE_STRAYS = {hidden: stray for stray, hidden in _HIDE_STRAYS.items()}
_CONTROL = re.compile(r"[\0-\x07\x0e-\x19\x1c-\x1f]")
_BINARY_SIGNATURES = (b"%PDF-", b"PK\x03\x04")
_SAMPLE = 8192


class UnreadableError(WhichwordError):
    """A file cannot be read as a document."""


class BinaryFileError(UnreadableError):
    """A file holds something other than text."""


class DamagedEncodingError(UnreadableError):
    """A file's bytes break the rules of its encoding."""


class TooLargeError(UnreadableError):
    """A file passes a limit on size."""


@dataclass(frozen=True, slots=True)
class DecodedFile:
    name: str
    text: str
    """Without a byte-order mark, and with line ends as saved."""
    encoding: str
    byte_order_mark: bytes = b""
    has_stray_bytes: bool = False

    def encode(self, text: str) -> bytes:
        """`text` as this file would be saved."""
        try:
            if self.encoding == "windows-1252":
                return codecs.charmap_encode(text, "strict", codecs.charmap_build(_WINDOWS_1252))[0]
            if self.has_stray_bytes:
                data = text.translate(_RESTORE_STRAYS).encode(self.encoding, "surrogateescape")
                return self.byte_order_mark + data
            return self.byte_order_mark + text.encode(self.encoding)
        except UnicodeEncodeError as error:
            character = error.object[error.start]
            message = f"{self.name}: {character!r} cannot be saved as {self.encoding}"
            raise WhichwordError(message) from None


def read_document(path: Path) -> DecodedFile:
    try:
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            # Pipes and devices have no size, so they are read until they pass the limit.
            data = file.read(_SAMPLE if size > MAX_DOCUMENT_BYTES else MAX_DOCUMENT_BYTES + 1)
    except OSError as error:
        # Of a folder, Windows says that permission is denied.
        cause = "is a directory" if os.path.isdir(path) else error.strerror  # noqa: PTH112
        raise UnreadableError(f"{path}: {(cause or str(error)).lower()}") from None
    except ValueError:
        raise UnreadableError(f"{str(path)!r}: not a valid file name") from None
    _refuse_unless_text(data, max(size, len(data)), str(path))
    return decode(data, str(path))


def decode(data: bytes, name: str) -> DecodedFile:
    _refuse_unless_text(data, len(data), name)
    mark, encoding = _unicode_encoding(data)
    body = data[len(mark) :]
    try:
        return DecodedFile(name, body.decode(encoding), encoding, mark)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            position = len(mark) + error.start
            raise DamagedEncodingError(f"{name}: damaged {encoding} at byte {position}") from None
    valid = body.decode("utf-8", "ignore")
    strays = len(body) - len(valid.encode())
    if mark or len(valid) - len(valid.encode("ascii", "ignore")) > strays:
        text = body.decode("utf-8", "surrogateescape").translate(_HIDE_STRAYS)
        document = DecodedFile(name, text, "utf-8", mark, has_stray_bytes=True)
        if document.encode(text) != data:
            raise DamagedEncodingError(f"{name}: damaged utf-8")
        return document
    return DecodedFile(
        name, codecs.charmap_decode(body, "strict", _WINDOWS_1252)[0], "windows-1252"
    )


def _refuse_unless_text(data: bytes, size: int, name: str) -> None:
    sample = data[:_SAMPLE].decode(_unicode_encoding(data)[1], "replace")
    controls = len(_CONTROL.findall(sample))
    is_noise = controls > len(sample) / 50 and (controls > 2 or "\0" in sample)
    if is_noise or "\0\0" in sample or data.startswith(_BINARY_SIGNATURES):
        raise BinaryFileError(f"{name}: a binary file, not text")
    if size > MAX_DOCUMENT_BYTES:
        raise TooLargeError(f"{name}: larger than the limit of {MAX_DOCUMENT_BYTES // 10**6} MB")


def _unicode_encoding(data: bytes) -> tuple[bytes, str]:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return mark, encoding
    # Without a mark, English in UTF-16 shows as a zero in every other byte.
    even, odd = data[0:_SAMPLE:2], data[1:_SAMPLE:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > 0.7 * len(high) and low.count(0) < 0.05 * len(low):
            return b"", encoding
    return b"", "utf-8"
