"""Fuzz the model loader: `python benchmarks/fuzz_model.py [libFuzzer options]`.

An input is a few edits to a real model file, whose checksum is then made right again so that the
loader reads on. It must open the file or refuse it with a ModelError. Needs `pip install atheris`.
"""

import hashlib
import struct
import sys
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["whichword.models"]):
    import whichword.methods.set_model  # noqa: F401

    from whichword.errors import ModelError
    from whichword.models.file import PREAMBLE, parse
    from whichword.models.registry import model_from

SAVED = (Path(__file__).parents[1] / "tests/models/paper/format-1.wwm").read_bytes()
EDIT = struct.Struct("<HB")


def try_input(data: bytes) -> None:
    magic, version, header_length, _ = PREAMBLE.unpack_from(SAVED)
    content = bytearray(SAVED[PREAMBLE.size :])
    for where, byte in EDIT.iter_unpack(data[: len(data) // EDIT.size * EDIT.size]):
        content[where % len(content)] = byte
    resealed = PREAMBLE.pack(magic, version, header_length, hashlib.sha256(content).digest())
    for candidate in (data, resealed + content):
        with suppress(ModelError):
            model_from(parse(candidate, "input"), "input")


if __name__ == "__main__":
    atheris.Setup(sys.argv, try_input)
    atheris.Fuzz()
