"""Which words of a comment stand next to each other, and which lines are prose at all."""

import pytest

SENTENCE = "The long way round is often the drier one."


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("python", "# Wake the\n# the otter"),
        ("python", "x = 1  # Wake the\n       # the otter"),
        ("python", '"""Wake the\nthe otter"""'),
        ("rust", "  /// Wake the\n  /// the otter"),
        ("java", "/**\n * Wake the\n * the otter\n */"),
        ("c", "/* Wake the   */\n/* the otter  */"),
        ("haskell", "-- | Wake the\n-- the otter"),
        ("perl", "# Wake the\n# the otter"),
        ("javascript", "/** @param a - Wake the\n *   the otter */"),
    ],
)
def test_wrapped_words_are_adjacent(passages, format, source):
    assert passages(format, source) == ["Wake the the otter"]


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("c", "/* the name */ /* name of it */"),
        ("c", "/* a name */\n/* name of it */"),
        ("c", "int a; // the name\nint b; // name of it"),
        ("c", "int a; // the name\n// name of it"),
        ("rust", "/// the name\n// name of it"),
        ("python", "# the name\n#\n# name of it"),
        ("python", "# the name\n# name of it"),
        ("python", "# Look in each of the folders above this one for the name\n# Name of it"),
        ("python", "# - the name\n# - name of it"),
        ("python", "# 1. the name\n# 2. name of it"),
        ("python", '"""\nname\n    name of it\n"""'),
        ("python", '"""\nname : str\n    name of it\n"""'),
        ("python", '"""\n:param name: name of it\n"""'),
        ("python", "# name  name of it"),
        ("python", "# its name     name of it"),
        ("python", "# its name | name of it"),
        ("python", "# | its name | name of it |"),
        ("python", "# the name `x` name of it"),
        ("java", "/** @param name name of it */"),
        ("java", "/**\n * Gets the name\n * @return name of it */"),
        ("c", "/** \\param[in]\tname\tname of it */"),
        ("php", "<?php /** @param string $name name of it */"),
        ("lua", "---@param name string name of it"),
        ("csharp", '/// <summary>The name</summary><typeparam name="T">name of it</typeparam>'),
        ("tsx", "f(<div><Label>the name</Label> <span>name of it</span></div>)"),
        ("tsx", "f(<p>the name {a} name of it</p>)"),
    ],
)
def test_words_of_separate_things_are_not_adjacent(passages, format, source):
    read = [passage.lower() for passage in passages(format, source)]
    assert read[-1].endswith("name of it")
    assert not any("name name" in passage or "string name" in passage for passage in read)


@pytest.mark.parametrize(
    "markup", ["`a`", "{@link A#b}", "<c>a</c>", '<see cref="A"/>', r"\p a", "f(a, b)", "${a}"]
)
def test_markup_leaves_a_placeholder(passages, markup):
    assert passages("cpp", f"// Hand it to {markup} for now.") == ["Hand it to CODE for now."]


@pytest.mark.parametrize(
    "line",
    [
        "if a is not None and b:",
        "return left if early else right",
        "total = left if early else right",
        "assert reed is not rush",
        "for reed in reeds if wet else rushes:",
        "unsigned long long int total;",
        "public static final int LIMIT = 3;",
        "export default async function wake() {",
        "SELECT name FROM reeds WHERE wet",
        "git commit --amend",
        "sudo apt install reed",
        "noqa: E501",
        "eslint-disable-next-line no-console, no-alert",
    ],
)
def test_code_is_not_prose(passages, line):
    assert passages("python", f"# {line}") == []


@pytest.mark.parametrize(
    "line",
    [
        "open() takes longer than read()",
        "len(a) must be more than len(b)",
        "echo is a builtin here",
        "printf would add no newline",
        "sudo resets the path",
        "if the list is empty we stop here:",
        "return values are checked by the caller",
    ],
)
def test_prose_that_starts_like_code(passages, line):
    assert len(passages("bash", f"# {line}")) == 1


@pytest.mark.parametrize(
    "order",
    [
        "eslint-disable-line a, b --",
        "@ts-expect-error",
        "@ts-ignore:",
        "biome-ignore lint/style/noVar:",
        "nolint:errcheck //",
        "NOLINTNEXTLINE(cert-err58):",
        "noqa: E501 -",
        "type: ignore[misc]  # noqa: E501  #",
        "shellcheck disable=SC2086 #",
    ],
)
def test_the_reason_for_an_order_is_prose(passages, order):
    assert passages("typescript", f"// {order} the list is short") == ["the list is short"]


@pytest.mark.parametrize(
    ("body", "is_read"),
    [
        ("Mind one thing:\n\n    {}", True),
        ("Mind one thing:\n\n    a = b()\n\n    {}", True),
        ("Mind one thing::\n\n    {}", False),
        ("It prints:\n\n    {}", False),
        ("@example\nwalk(a);\n\n{}", True),
        ("@example\n{}", False),
        ("@example\nwalk(`\n\n{}\n\n`);", False),
        ("@example\n```\nwalk();\n\n{}\n\n```", False),
    ],
)
def test_a_sentence_where_code_is_expected(passages, body, is_read):
    assert (SENTENCE in passages("javascript", f"/*\n{body.format(SENTENCE)}\n*/")) == is_read
