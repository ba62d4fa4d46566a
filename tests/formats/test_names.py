from pathlib import PurePath

import pytest

from whichword.errors import WhichwordError
from whichword.formats import detect_format, resolve_format


@pytest.mark.parametrize(
    ("name", "format"),
    [
        ("día uno/NOTES.MD", "markdown"),
        ("README", "text"),
        ("thesis.TeX", "latex"),
        ("index.rst.txt", "rst"),
        (".git/COMMIT_EDITMSG", "git-commit"),
        ("CMakeLists.txt", "cmake"),
        ("Makefile.am", "make"),
        ("tide.h", "c"),
        ("tide.ts", "typescript"),
        ("TIDE.RS", "rust"),
        ("tide.yml", "yaml"),
        *((name, None) for name in ("a.json", "a.csv", "a.png", "a.min.js", "Cargo.lock", "a")),
        *((name, None) for name in ("pnpm-lock.yaml", "requirements-dev.txt", "a.diff")),
    ],
)
def test_by_file_name(name, format):
    assert detect_format(PurePath(name)) == format


@pytest.mark.parametrize(
    ("name", "language_id", "format"),
    [
        ("a.txt", "markdown", "markdown"),
        ("a.md", "plaintext", "text"),
        ("a.typ", "plaintext", "typst"),
        ("a.md", "unheard-of", "markdown"),
        ("a.txt", "json", None),
        ("prices.csv", "plaintext", None),
        ("prices.csv", "markdown", "markdown"),
        (None, "shellscript", "bash"),
        (None, "gitcommit", "git-commit"),
        (None, "unheard-of", None),
    ],
)
def test_by_language_id(name, language_id, format):
    assert detect_format(name and PurePath(name), language_id) == format


def test_aliases_resolve_to_one_name():
    assert [resolve_format(name) for name in ("MD", "py", "c++")] == ["markdown", "python", "cpp"]


@pytest.mark.parametrize(("name", "nearest"), [("markdwon", "markdown"), ("pyhton", "python")])
def test_an_unknown_format_names_the_nearest(name, nearest):
    with pytest.raises(WhichwordError, match=f"nearest is '{nearest}'"):
        resolve_format(name)
