import gzip
import lzma

import pytest

from whichword.errors import WhichwordError
from whichword.project.corpus import find_corpus
from whichword.text.decoding import MAX_DOCUMENT_BYTES
from whichword.text.tokens import tokenise
from whichword.text.words import BOUNDARY
from whichword.training.cases import collect_cases
from whichword.training.corpus import read_corpus

PACK = {"": bytes, ".gz": gzip.compress, ".xz": lzma.compress}


def passages(*corpus):
    keys = [
        tokens.keys[number] for tokens in read_corpus(find_corpus(corpus)) for number in tokens.ids
    ]
    return [passage.strip() for passage in " ".join(keys).split(BOUNDARY) if passage.strip()]


def written(path, data):
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    return path


@pytest.mark.parametrize("suffix", PACK)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_text_is_read_in_any_encoding_and_compression(tmp_path, suffix, encoding):
    data = PACK[suffix]("It’s a café.\r\nIt shut.".encode(encoding))
    assert passages(written(tmp_path / f"a.txt{suffix}", data)) == ["it's a café .", "it shut ."]


@pytest.mark.parametrize("suffix", PACK)
def test_markup_gives_only_its_prose(tmp_path, suffix):
    data = PACK[suffix](b"Run `make` *now*.\n\n```\nhidden\n```\n")
    assert passages(written(tmp_path / f"a.md{suffix}", data)) == ["run CODE now ."]


def test_wrapped_lines_are_joined_and_whole_paragraphs_are_not(tmp_path):
    text = "A heading\nThis sentence is long enough to be wrapped in\nLondon and\nbeyond.\nThe end."
    assert passages(written(tmp_path / "a.txt", text)) == [
        "a heading",
        "this sentence is long enough to be wrapped in london and beyond .",
        "the end .",
    ]


@pytest.mark.parametrize("suffix", ["", ".gz"])
def test_plain_text_may_be_longer_than_a_document(tmp_path, suffix):
    line = b"a" * 99_999 + b"\n"
    data = line * (MAX_DOCUMENT_BYTES // len(line) + 1) + b"The end.\n"
    assert passages(written(tmp_path / f"a{suffix}", PACK[suffix](data)))[-1] == "the end ."


def test_a_folder_gives_each_file_of_prose_once(tmp_path):
    written(tmp_path / ".gitignore", "ignored.txt")
    for name in "ignored.txt", "table.csv", "kept.txt":
        written(tmp_path / name, name.partition(".")[0])
    written(tmp_path / "binary.txt", bytes(100))
    written(tmp_path / "damaged.ipynb", '{"cells": [')
    assert passages(tmp_path, tmp_path / "kept.txt") == ["kept"]


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("binary.txt", bytes(100)),
        ("plain.gz", b"not compressed"),
        ("plain.xz", b"not compressed at all"),
        ("cut.xz", lzma.compress(b"some words")[:-20]),
        ("absent.txt", None),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_read_is_named(tmp_path, name, data):
    with pytest.raises(WhichwordError, match=name):
        passages(written(tmp_path / name, data) if data else tmp_path / name)


def test_a_folder_with_nothing_to_read_says_so(tmp_path):
    written(tmp_path / "thesis.docx", b"PK")
    with pytest.raises(WhichwordError, match=r"thesis\.docx, is in a format"):
        passages(tmp_path)


def test_progress_rises_to_one(tmp_path):
    reports = []
    corpus = [written(tmp_path / name, "Words.") for name in ("a.txt", "b.txt")]
    list(read_corpus(find_corpus(corpus), lambda stage, done: reports.append(done)))
    assert reports == [0.5, 1, 1]


def test_a_large_set_is_sampled_evenly_in_proportion_and_alike_each_time():
    def sample():
        batches = [tokenise([f"{part} to, {part} to, {part} too"] * 500) for part in ("ab", "yz")]
        return collect_cases(batches, [("to", "too")], reach=1, most=300)[0]

    cases = sample()
    assert (len(cases["to"]), len(cases["too"])) == (200, 100)
    assert 70 < sum(context.before == ("yz",) for context in cases["to"]) < 130
    assert cases == sample()
