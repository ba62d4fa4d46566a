"""A correction is written so that it is valid where it stands."""

import pytest


@pytest.mark.parametrize(
    ("format", "source", "word", "expected"),
    [
        ("html", "<img alt='then up'>", "they're", "<img alt='they&#39;re up'>"),
        ("html", '<img alt="then up">', "they're", '<img alt="they\'re up">'),
        ("html", "<p>it&rsquo;s tail", "its", "<p>its tail"),
        ("html", "<p>then<p>isn&rsquo;t", "they’re", "<p>they&rsquo;re<p>isn&rsquo;t"),
        ("html", "<p>then<p>isn’t", "they’re", "<p>they’re<p>isn’t"),
        ("html", "<p>then isn&#39;t", "they're", "<p>they&#39;re isn&#39;t"),
        ("markdown", "isn&rsquo;t *then*", "they’re", "isn&rsquo;t *they&rsquo;re*"),
        ("markdown", r"in it\'s den", "its", "in its den"),
        ("python", "def f():\n    'So then.'", "they're", "def f():\n    'So they\\'re.'"),
        ("python", "def f():\n    'In it\\'s den.'", "its", "def f():\n    'In its den.'"),
        ("python", "r'So then.'", "they're", "r'So they’re.'"),
        ("python", "'''So then.'''", "they're", "'''So they're.'''"),
        ("asciidoc", "in it{apos}s den", "its", "in its den"),
    ],
)
def test_fix(fixed, format, source, word, expected):
    assert fixed(format, source, word) == expected
