import hashlib
import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from whichword.errors import ModelError
from whichword.models.file import MAGIC, PREAMBLE, ModelFile, parse, serialise
from whichword.models.registry import model_from

SAVED = serialise(ModelFile("toy", {"k": 3}, {"counts": np.arange(6, dtype=">i4").reshape(2, 3)}))


def with_header(header, version=1):
    content = json.dumps(header).encode()
    return PREAMBLE.pack(MAGIC, version, len(content), hashlib.sha256(content).digest()) + content


def test_round_trip():
    file = parse(SAVED, "toy")
    assert (file.method, file.metadata) == ("toy", {"k": 3})
    assert file.arrays["counts"].tolist() == [[0, 1, 2], [3, 4, 5]]


@given(st.integers(0, len(SAVED) - 1))
def test_a_truncated_file_is_refused(length):
    with pytest.raises(ModelError, match="toy"):
        parse(SAVED[:length], "toy")


@pytest.mark.parametrize("at", [0, 8, 12, 20, PREAMBLE.size + 3, len(SAVED) - 1])
def test_an_altered_file_is_refused(at):
    altered = bytearray(SAVED)
    altered[at] ^= 1
    with pytest.raises(ModelError, match="toy"):
        parse(bytes(altered), "toy")


def test_a_newer_format_asks_for_an_upgrade():
    with pytest.raises(ModelError, match=r"version 2.*upgrade"):
        parse(with_header({}, version=2), "toy")


@pytest.mark.parametrize(
    "array",
    [
        {"dtype": "|O", "shape": [1], "offset": 0},
        {"dtype": "|u1", "shape": [10**30], "offset": 0},
        {"dtype": "|u1", "shape": [-1], "offset": 0},
        {"dtype": "|u1", "shape": [1], "offset": -9},
    ],
)
def test_only_plain_arrays_inside_the_file_are_read(array):
    with pytest.raises(ModelError, match="malformed"):
        parse(with_header({"method": "toy", "metadata": {}, "arrays": {"a": array}}), "toy")


@pytest.mark.parametrize("method", ["fitted", "bayes", "from-the-future"])
def test_content_that_is_no_model_is_refused(method):
    with pytest.raises(ModelError, match="toy"):
        model_from(ModelFile(method, {}, {}), "toy")
