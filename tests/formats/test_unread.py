"""Text is read in its own language, and what cannot be read is named."""

import json
from pathlib import PurePath

import pytest

from whichword.errors import WhichwordError
from whichword.formats import IN_STRINGS, ProseReader, detect_format, is_prose
from whichword.text.english import is_english

WORDS = "Rye is much denser then the wheat that we grow."


def notebook(language, source):
    cells = [{"cell_type": "code", "source": source}]
    return json.dumps(
        {"cells": cells, "metadata": {"kernelspec": {"language": language}}}, ensure_ascii=False
    )


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("a.m", "function y = f(x)\n% §\ny = x'; s = '// then';\nend"),
        ("a.m", "#import <a.h>\n// §\nint a = b % then;"),
        ("a.m", "(* § *)\nf[x_] := x"),
        ("a.m", "# §\nfunction f\nendfunction"),
        ("a.mm", "/* § */\nint a;"),
        ("a.cls", "\\ProvidesClass{a}\n% §\n\\def\\a{then}"),
        ("a.cls", "public class A {\n  // §\n}"),
        ("a.cls", "VERSION 1.0 CLASS\n' §\n"),
        ("a.def", "%% §\n\\def\\a{b}"),
        ("a.def", "/* § */\nDEF(a)"),
        ("a.sty", "% §\n"),
        ("a.lhs", "§\n\n> a = if b then c else d\n"),
        ("a.lhs", "Rye.\n\n> a = if b then c else d -- §\n"),
        ("a.lhs", "§\n\\begin{code}\na = if b then c else d\n\\end{code}"),
        ("a.pl", "% §\na(X) :- b(X).\n"),
        ("a.pl", "my %then;\n# §\n"),
        ("a.pm", "1;\n__END__\n\n=head1 Rye\n\n§\n\n=cut\n"),
        ("a.v", "(* § *)\nRequire Import A.\n"),
        ("a.vue", "<p>Rye</p>\n<script setup lang='ts'>\n// §\nconst a = <T>'then'\n</script>"),
        ("a.svelte", "<style>\n/* § */\n</style>"),
        ("a.tex", "\\banner[§]{a}"),
        ("a.md", "See [rye].\n\n[rye]: a.html\n  '§'"),
        ("a.po", 'msgid "a"\nmsgid_plural "b"\nmsgstr [0] "Oats. \\\n§"'),
        (
            "a.eml",
            "Content-Type: text/plain; charset=windows-874\n"
            "Content-Transfer-Encoding: quoted-printable (a note)\n\n=A1 §",
        ),
        ("a.ipynb", notebook("pyspark", "# §")),
        ("a.ipynb", notebook("C++17", "// §")),
        ("COMMIT_EDITMSG", "#7 §\n"),
    ],
)
def test_the_prose_is_found_and_no_code(flagged, name, source):
    format, text = detect_format(PurePath(name)), source.replace("§", WORDS)
    assert flagged(format, text) == ["then"]
    assert not ProseReader(format).read(text).unread


def test_a_line_that_git_will_strip_is_not_read(flagged):
    assert flagged("git-commit", f"#7 {WORDS}\n\n# Bitte geben Sie\n#\n") == []


def test_the_language_is_settled_again_as_the_file_is_typed(passages):
    reader = ProseReader(".m")
    for text in ("% Rye grows.\n", "% Rye grows.\n\n\n\n// Oats grow.\n", "% Rye grows.\n"):
        assert reader.read(text) == ProseReader(".m").read(text)
        assert passages(".m", text) == [text.strip().split("\n")[-1].lstrip("/% ")]


def test_a_word_that_a_mailer_has_split_is_whole():
    mail = "Content-Type: text/plain; format=flowed; delsp=yes\n\nGo with \nout  \nit."
    for text in (mail, mail.replace("\n", "\r\n")):
        [(_, passage)] = ProseReader("email").read(text).passages
        assert passage.text.replace("\xad", "").split() == ["Go", "without", "it."]


@pytest.mark.parametrize(
    ("format", "source", "reason"),
    [
        ("email", "Subject: =?utf-8?B?UnllIGdyb3dz?=\n\nOats.", "subject is in base64"),
        (
            "email",
            "Content-Type: multipart/mixed; boundary=b\n\n--b\nContent-Transfer-Encoding: base64"
            "\n\nUnllIGdyb3dz\n--b\n\nA footer.\n--b--\n",
            "in base64",
        ),
        ("notebook", notebook("elvish-9000x", "; §"), "language that is not known"),
        ("fortran", "§\n§\n", "as fortran"),
        ("markdown", "```\n§\n§\n```", "as markdown"),
        ("yaml", "a: §\nb: §\n", IN_STRINGS),
    ],
)
def test_what_was_not_read_is_named(format, source, reason):
    [unread] = ProseReader(format).read(source.replace("§", WORDS)).unread
    assert reason in unread.reason


@pytest.mark.parametrize(
    ("format", "source"),
    [("typescript", "export declare const enum Rye {}\n"), ("git-commit", "# §\n"), ("text", "")],
)
def test_a_file_with_nothing_to_read_says_nothing(format, source):
    assert not ProseReader(format).read(source.replace("§", WORDS)).unread


def test_a_terse_note_is_english():
    assert is_english(
        "Bump worker pool size limit, rename cache flush flag, drop stale lock helper"
    )


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("memo", "Dear Wren,\n\n§\n\nYours,\nAsh (the miller)", True),
        ("memo.draft", "§", True),
        ("memo.log", "§", False),
        ("memo", "#!/bin/sh\necho §", False),
        ("memo.conf", "motto = §", False),
        ("memo.dat", "7,§,rye", False),
    ],
)
def test_a_file_of_no_known_format_may_read_as_prose(name, text, expected):
    assert is_prose(PurePath(name), text.replace("§", WORDS)) is expected


@pytest.mark.parametrize(("format", "opener"), [("cmake", "#[[\n"), ("perl", "=pod\n\n")])
def test_code_that_a_lexer_takes_quadratic_time_over_is_refused(format, opener):
    with pytest.raises(WhichwordError, match="too slow to read"):
        ProseReader(format).read(opener * 100_000)
