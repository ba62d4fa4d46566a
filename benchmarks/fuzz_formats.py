"""Fuzz the format readers: `python benchmarks/fuzz_formats.py FORMAT,... [libFuzzer options]`.

An input is a document and an edit to it. No reader may crash, give a range outside the text, or
read the edited document differently from a new reader. Needs `pip install atheris`.
"""

import re
import sys
from functools import partial

import atheris

with atheris.instrument_imports(include=["whichword.formats", "whichword.text"]):
    from whichword.errors import WhichwordError
    from whichword.formats import ProseReader
    from whichword.text.decoding import decode

    FORMATS = sys.argv.pop(1).split(",")
    for name in FORMATS:
        ProseReader(name)  # Imports its module, which is then instrumented.


def try_input(formats: list[str], data: bytes) -> None:
    if len(data) < 4:
        return
    format, where, length = formats[data[0] % len(formats)], data[1], data[2] % 8
    try:
        document = decode(data[3:], "input")
        assert document.encode(document.text) == data[3:]
        text = document.text
        start = len(text) * where // 256
        reader = ProseReader(format)
        reader.read(text[:start] + text[start + length :])
        prose = reader.read(text)
    except WhichwordError:
        return
    assert prose == ProseReader(format).read(text)
    for base, passage in prose.passages:
        for word in re.finditer(r"[A-Za-z]+", passage.text):
            if span := passage.source_span(*word.span()):
                assert 0 <= base + span[0] < base + span[1] <= len(text)
                written = text[base + span[0] : base + span[1]]
                assert written == word[0] or not written.isalpha()


if __name__ == "__main__":
    atheris.Setup(sys.argv, partial(try_input, FORMATS))
    atheris.Fuzz()
