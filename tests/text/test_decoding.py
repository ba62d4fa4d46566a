import codecs
import os
import random
import threading

import pytest
from hypothesis import given
from hypothesis import strategies as st

from whichword.errors import WhichwordError
from whichword.text.decoding import (
    MAX_DOCUMENT_BYTES,
    BinaryFileError,
    UnreadableError,
    decode,
    read_document,
)

TEXT = "The crêpe isn’t cold.\r\nEat\tit.\r"


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (b"", "cp1252"),
    ],
)
def test_text_is_read_and_saved_in_its_own_encoding(mark, encoding):
    document = decode(mark + TEXT.encode(encoding), "menu.txt")
    assert document.text == TEXT
    assert document.encode("Olé’") == mark + "Olé’".encode(encoding)


def test_a_stray_byte_leaves_utf8_readable():
    data = TEXT.encode() + b"\xff"
    document = decode(data, "menu.txt")
    assert document.text.startswith(TEXT)
    assert document.text.encode().decode() == document.text
    assert document.encode(document.text) == data


@given(st.lists(st.sampled_from([b"a ", b"\x81", b"\x9d", b"\xe9", b"\xc3\xa9"]) | st.binary()))
def test_whatever_is_read_is_saved_byte_for_byte(pieces):
    data = b"".join(pieces)
    try:
        document = decode(data, "menu.txt")
    except UnreadableError as error:
        assert str(error).startswith("menu.txt: ")
    else:
        assert document.encode(document.text) == data


def test_a_character_that_the_encoding_lacks_is_an_error():
    with pytest.raises(WhichwordError, match=r"menu\.txt: 'ł' cannot be saved as windows-1252"):
        decode(b"caf\xe9", "menu.txt").encode("ł")


def test_truncated_utf16_is_refused():
    with pytest.raises(UnreadableError, match="damaged utf-16-le"):
        decode(TEXT.encode("utf-16")[:-1], "menu.txt")


@pytest.mark.parametrize("data", [random.Random(1).randbytes(500), b"\0" * 9, b"%PDF-1.4\n"])
def test_binary_files_are_refused(data):
    with pytest.raises(BinaryFileError, match=r"menu\.txt: a binary file"):
        decode(data, "menu.txt")


@pytest.mark.parametrize(("name", "cause"), [("absent.txt", "no such file"), ("", "directory")])
def test_an_unreadable_file_is_named_with_the_cause(tmp_path, name, cause):
    with pytest.raises(UnreadableError, match=cause) as error:
        read_document(tmp_path / name)
    assert str(tmp_path / name) in str(error.value)


def test_a_large_file_is_refused_by_its_size(tmp_path):
    path = tmp_path / "large.txt"
    path.write_text("reed " * 10_000)
    os.truncate(path, 100 * MAX_DOCUMENT_BYTES)
    with pytest.raises(UnreadableError, match="limit of 20 MB"):
        read_document(path)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_refused_once_it_passes_the_limit(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    writer = threading.Thread(target=pipe.write_bytes, args=[b"a" * (MAX_DOCUMENT_BYTES + 1)])
    writer.start()
    with pytest.raises(UnreadableError, match="limit of 20 MB"):
        read_document(pipe)
    writer.join()
