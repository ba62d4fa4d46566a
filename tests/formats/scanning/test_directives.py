import pytest

COMMENTS = {
    "text": "{}",
    "markdown": "<!-- {} -->",
    "mdx": "{{/* {} */}}",
    "html": "<!-- {} -->",
    "latex": "% {}",
    "rst": ".. {}",
    "typst": "// {}",
    "asciidoc": "// {}",
    "org": "# {}",
    "git-commit": "# {}",
    "python": "# {}",
    "c": "/* {} */",
}


def document(format, *lines):
    """Lines that start with "whichword" become comments; in code, all do."""
    is_code = format in ("python", "c")
    return "\n\n".join(
        COMMENTS[format].format(line) if is_code or line.startswith("whichword") else line
        for line in lines
    )


@pytest.mark.parametrize("format", COMMENTS)
@pytest.mark.parametrize(
    ("lines", "heard"),
    [
        (["whichword: ignore-next-line", "Then", "then"], ["then"]),
        (["then", "whichword: off", "Then", "Then", "whichword: on", "it's"], ["then", "it's"]),
        (["then", "whichword:off", "Then"], ["then"]),
        (["Then", "whichword: ignore-file", "Then"], []),
        (["whichword: offset", "whichword: on", "then"], ["then"]),
    ],
)
def test_directives_in_each_syntax(flagged, format, lines, heard):
    assert flagged(format, document(format, *lines)) == heard


@pytest.mark.parametrize("format", ["text", "markdown", "mdx", "html", "latex", "typst"])
def test_ignore_line(flagged, format):
    comment = COMMENTS[format].format("whichword: ignore-line")
    assert flagged(format, f"then\nThen {comment}\nit's") == ["then", "it's"]


def test_ignore_line_in_a_comment_of_prose(flagged):
    assert flagged("python", "x = 1  # Then whichword: ignore-line\n# then") == ["then"]


def test_a_comment_may_end_on_a_later_line(flagged):
    assert flagged("markdown", "<!--\nwhichword: ignore-next-line\n-->\nThen\nthen") == ["then"]


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("markdown", "Write `<!-- whichword: off -->` or whichword: off"),
        ("markdown", "```\n<!-- whichword: ignore-file -->\n```"),
        ("latex", r"\verb|% whichword: off|"),
        ("python", 'x = "# whichword: off"\n\n#'),
    ],
)
def test_a_directive_that_is_only_shown_does_nothing(flagged, format, source):
    assert flagged(format, f"{source}{' ' if format == 'python' else chr(10) * 2}then") == ["then"]
