import pytest

from whichword.errors import WhichwordError
from whichword.formats import ProseReader

PRINTABLE = (
    "Content-Type: text/plain; charset={}\r\nContent-Transfer-Encoding: Quoted-Printable\r\n\r\n"
)


def test_only_the_writers_own_words_are_read(check):
    check(
        "email",
        """
        From: Now and then <then@a.test>
        Subject: Sooner
         then later
         ^^^^

        On Monday, then, Wren wrote:
        > Back then.

        Only then.
             ^^^^

        -----Original Message-----
        Back then.
        """,
        ["Sooner then later", "Only then."],
    )


def test_parts(check):
    check(
        "email",
        """
        Subject: Re: Back then
        Content-Type: multipart/mixed;
         boundary="a+b"

        Preamble, then.
        --a+b
        Content-Type: multipart/alternative; boundary=c

        --c

        Only then.
             ^^^^
        --c
        Content-Type: text/html
        Content-Transfer-Encoding: quoted-printable

        <p class=3D"then">Only=20then.</p><blockquote><p>Back then.</blockquote>
                                 ^^^^
        --c--
        --a+b
        Content-Disposition: attachment

        Back then.
        --a+b--
        """,
    )


def test_a_draft_with_no_headers(passages):
    assert passages("mail", "Note: reeds grow.\n> Quoted") == ["Note: reeds grow."]


def test_an_encoded_subject(fixed, passages):
    source = "Subject: =?utf-8?Q?Caf=C3=A9_now?=\n =?utf-8?Q?_and_then?=\n\n"
    assert passages("email", source) == ["Café now and then"]
    assert fixed("email", source, "a lot").endswith("?Q?_and_a_lot?=\n\n")


@pytest.mark.parametrize(
    ("charset", "before", "word", "after"),
    [
        ("utf-8", "caf=C3=A9 it=E2=80=99s den", "its", "caf=C3=A9 its den"),
        ("utf-8", "so it=E2=\r\n=80=99s", "they’re", "so they=\r\n=E2=80=99re"),
        ("utf-8", "so th=\r\nen on", "than", "so th=\r\nan on"),
        ("utf-8", "so =\r\nthen=\r\n on", "than", "so =\r\nthan=\r\n on"),
        ("windows-1252", "so then", "they’re", "so they=92re"),
        ("us-ascii", "so then", "they’re", "so they're"),
    ],
)
def test_a_fix_is_encoded_and_keeps_soft_breaks(fixed, charset, before, word, after):
    headers = PRINTABLE.format(charset)
    assert fixed("email", headers + before, word) == headers + after


def test_signed_text_is_not_fixed_unasked():
    source = "Content-Type: multipart/signed; boundary=b\n\n--b\n\nReeds grow.\n--b--\n"
    prose, start = ProseReader("email").read(source), source.index("grow")
    assert not prose.may_fix(prose.passages[0][1], start, start + 4, "grew")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("Content-Type: multipart/mixed\n\nReeds", "names no boundary"),
        ("Content-Type: multipart/mixed; boundary=b\n\n--b\n\nRee", "line 5: the boundary"),
        ("Content-Type: text/plain; a*=b; a*0=c\n\nReeds", "Content-Type cannot be read"),
        ("To: a\nContent-Transfer-Encoding: é\udce9\n\nReeds", "unknown transfer encoding"),
        (PRINTABLE.format("utf-16"), "character set 'utf-16' cannot be read"),
        ("To: a\nContent-Transfer-Encoding: zip\n\nReeds", "unknown transfer encoding"),
        ("To: a\nContent-Transfer-Encoding: base64\n\nUmVlZHM=", "in base64"),
    ],
)
def test_what_cannot_be_read_is_named(source, message):
    with pytest.raises(WhichwordError, match=message):
        ProseReader("email").read(source)
