"""What looks like a comment inside a literal is not one, and the comment after it is found."""

import pytest


@pytest.mark.parametrize(
    ("format", "code", "leader"),
    [
        ("c", "#if 0\nit's off\nchar *a = \"/* no */\", b = '\"'; int c = 1'000;", "//"),
        ("cpp", 'auto a = R"x(\n)" // no\n)x";', "//"),
        ("java", 'var a = """\n  \\""" // no\n  """;', "//"),
        ("kotlin", 'val a = "${b["// no"]}" + """\\\n// no\\"""', "//"),
        ("swift", 'let a = #"\\" // no"# + ""; f("\\(b["// no"])")', "//"),
        ("dart", "var a = r'\\' + '${b['// no']}' + '''\n// no''';", "//"),
        ("csharp", 'var a = @"\\"" // no\n" + $"{b["// no"]}" + """"\n""" // no\n"""";', "//"),
        ("go", "a := `\\\n// no\\` + string('\"')", "//"),
        ("rust", "fn f<'a>(b: &'a str) { r##\"\"# // no\"##; '\"'; }", "//"),
        ("scss", "a { b: url(//a.test/no) }", "//"),
        ("sql", "SELECT 'it''s\n-- no'", "--"),
        ("lua", "a = [==[\n]] -- no\n]==]", "--"),
        ("haskell", "a' = b --> no '\"' \"-- no\"", "--"),
        ("python", 'a = f"{b["# no"]}" + ("c"\n  "no"\n)', "#"),
        ("ruby", 'a = "#{b["# no"]}" =~ /# no"/ ? %w[# no] : ?" if c / 2', "#"),
        ("bash", "a=\"$(b \"# no\")\"; c ${#d} e#no \\' $'\\' # no'; ((f << g))", "#"),
        ("yaml", "a: it's\nb: >-\n  c\n\n  # no\nd: 'e\n  # no'", "#"),
        ("php", "<p>it's // no</p><?php $a = <<<A\n// no\nA;", "//"),
        ("terraform", 'a = "${b["# no"]}"\nc = <<-A\n  # no\n  A\nd = 1', "#"),
        ("javascript", "a = b / c + /[/]\\/\\/ no'/.d + `${e({ f: `// no` })} // no`", "//"),
        ("typescript", "a = <B>c; d = e! / 2 + '// no'", "//"),
        ("tsx", "const a = <T,>(b: T) => b; let c: <U>(d: U) => U;", "//"),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_literals(passages, format, code, leader, line_end):
    source = f"{code} {leader} Reeds grow.\n".replace("\n", line_end)
    assert passages(format, source) == ["Reeds grow."]


def test_comments_nest_where_the_language_says(passages):
    assert passages("rust", '/* a /* b */ " */ x; // Reeds grow.')[-1] == "Reeds grow."
