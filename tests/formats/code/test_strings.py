"""String literals, and the values of catalogues and settings."""

import json
import random
from pathlib import PurePath

import pytest

from generated.planting import planted
from support import EVERYDAY
from whichword.analysis import Analysis
from whichword.formats import (
    ProseReader,
    detect_format,
    is_translation,
    needs_strings,
    stated_format,
)

XML = """<bar>
  <stem>up</stem>
  <tie>end</tie>
  <type>half</type>
  <beam n="1">end</beam>
  <x>in</x></bar>"""
WORDS = "Rye is denser then the wheat"


@pytest.mark.parametrize(
    ("format", "source", "sentence"),
    [
        (
            "json",
            '{"It is a key": ["It is %s to {a}."], "b": "it_is_a_name"}',
            "It is CODE to CODE.",
        ),
        (
            "json",
            '["It is {n, plural, one {# of {a}} other {{b, select, c {{d}}}}} now"]',
            "It is CODE now",
        ),
        ("json", '{"a": "It is \\u2018{{ b }}\\u2019 or <0>so</0>"}', "It is ‘CODE’ or so"),
        ("jsonc", '{"a": "It is in a url: // so"}', "It is in a url: // so"),
        ("yaml", "It is a key: It is\n  a ${value}\nrun: it is a command", "It is a CODE"),
        (
            "yaml",
            "a: |\n  It is text.\n\n  ```\n  it is code\n  ```\n\n  a = f(b)\n",
            "It is text.",
        ),
        ("yaml", "{{- if .A }}\n@a\nb: 'It isn''t lost'", "It isn't lost"),
        ("toml", '["It is a table"]\n"It is a key" = "It is a value"', "It is a value"),
        ("properties", "It\\ is\\ a\\ key = It isn''t \\\n   a {0}", "It isn't a CODE"),
        ("properties", 'a = "It is in quotes."', '"It is in quotes."'),
        ("strings", '"It is a key" = "It is %1$@ now";', "It is CODE now"),
        ("python", "f('It is '\n  f\"in {a['b']!r} \" 'now', b'it is bytes')", "It is in CODE now"),
        ("python", "a = {\n  'b':\n    'It is a value'\n}", "It is a value"),
        ("c", 'f("It is "\n  "in %d\\n");', "It is in CODE"),
        ("java", 'f("It is " + a.b(c) + " of them", "or");', "It is CODE of them"),
        ("java", 'f("It is in the " + a);', "It is in the CODE"),
        ("javascript", "f(`It is ${a ? 'b' : 'c'} now`, /it is a pattern/)", "It is CODE now"),
        ("rust", 'f(r#"It is "raw" now"#);', "It is CODE now"),
        ("go", 'f(`It is a\\d now`, "select a from b where it is so")', "It is a\\d now"),
        ("ruby", "a = <<~A\n  It is #{b} now\nA\n", "It is CODE now"),
        ("swift", 'f("It is \\(a(b)) now")', "It is CODE now"),
        (
            "python",
            "f('Give it an O(a) or \"ng serve\".', 'a a i i', 'in out ' * 2)",
            "Give it an CODE or CODE.",
        ),
        ("javascript", f"f('It is a value', {'0,' * 600} 'It is minified')", "It is a value"),
        ("javascript", f"f('It is a value', '{'if in of with ' * 6}')", "It is a value"),
        ("python", "f('''It is a value\n\nja   | it is so\nnein | it is not''')", "It is a value"),
        ("python", f"f('It is a value', '''{XML}''')", "It is a value"),
        ("elixir", 'f("It is a value")', "It is a value"),
    ],
)
def test_what_is_read(passages, format, source, sentence):
    for text in (source, source.replace("\n", "\r\n")):
        assert passages(format, text, strings=True) == [sentence]
    assert format in ("json", "strings") or not passages(format, source)


@pytest.mark.parametrize(
    ("format", "template", "written"),
    [
        ("json", '["§"]', "they're"),
        ("yaml", "- '§'", "they''re"),
        ("yaml", "- §", "they're"),
        ("toml", "a = '§'", "they’re"),
        ("properties", "a = § {0}", "they''re"),
        ("properties", "a = §", "they're"),
        ("python", "f('§')", "they\\'re"),
        ("sql", "SELECT '§'", "they''re"),
    ],
)
def test_a_fix_is_written_in_the_files_own_escapes(fixed, format, template, written):
    source = template.replace("§", WORDS)
    assert fixed(format, source, "they're", strings=True) == source.replace("then", written)


@pytest.mark.parametrize(
    ("format", "source", "is_fixed"),
    [
        ("json", '{"title": "§"}', True),
        ("json", '{"expected": "§"}', False),
        ("yaml", "a: !Ref §", False),
        ("yaml", "a: §\nb: [}\n@", False),
        ("python", "assert a == '§'", False),
        ("python", "def f():\n  '§'", True),
        ("tsx", "f(<a b={'§'}/>)", False),
    ],
)
def test_a_value_is_fixed_unasked_and_a_literal_is_not(fixable, format, source, is_fixed):
    assert fixable(format, source.replace("§", WORDS), strings=True) == [is_fixed]


def test_a_finding_in_a_string_needs_more_evidence():
    sentences = ["".join(parts[:2] + parts[3:]) for parts in EVERYDAY]
    # At this level some sentences lie just above the threshold for text.
    analysis = Analysis(strings=True, sensitivity="high")
    in_text = analysis.check("\n\n".join(sentences), "text")
    in_strings = analysis.check(json.dumps(sentences, indent=1), "json")
    assert min(found.odds for found in in_text) + 0.5 < min(found.odds for found in in_strings)
    assert len(in_strings) > len(in_text) / 2


def test_a_stated_format_reads_its_values(flagged):
    assert flagged(stated_format("YAML"), f"a: {WORDS}") == ["then"]
    assert flagged(stated_format("json"), f'["{WORDS}"]') == ["then"]


def test_values_in_another_language_are_not_read(passages):
    assert passages("json", '["Das ist die die Datei in der Liste", "Dit is de de map"]') == []


@pytest.mark.parametrize(
    ("name", "is_english"),
    [
        *((name, True) for name in ("en.json", "en-GB.json", "app_en.arb", "id.json", "a/b.json")),
        *((name, True) for name in ("locales/en/a.json", "Base.lproj/a.strings", "en_CA.json")),
        *((name, False) for name in ("de.json", "pt-BR.json", "app_fr.arb", "i18n/id.json")),
        *((name, False) for name in ("_locales/no/messages.json", "ja.lproj/a.strings")),
    ],
)
def test_a_catalogue_is_known_by_its_name(name, is_english):
    path = PurePath(name)
    assert (needs_strings(path), is_translation(path)) == (is_english, not is_english)


def test_of_a_translation_in_yaml_only_the_comments_are_read(passages):
    format = detect_format(PurePath("config/locales/devise.fr.yml"), strings=True)
    assert passages(format, f"a: {WORDS} # Rye grows.", strings=True) == ["Rye grows."]


def test_a_lock_file_is_no_catalogue():
    assert detect_format(PurePath("package-lock.json"), "json", strings=True) is None


@pytest.mark.parametrize("format", ["json", "yaml", "toml", "python", "tsx", "c", "ruby", "bash"])
def test_a_read_after_edits_equals_a_fresh_read(format):
    for seed in range(4):
        chance, reader = random.Random(seed), ProseReader(format, strings=True)
        text = whole = "\n".join(planted(format, 10 * seed + n, True) for n in range(4))
        for _ in range(15):
            assert reader.read(text) == ProseReader(format, strings=True).read(text), text
            at, copied = chance.randrange(len(text) + 1), chance.randrange(len(whole))
            pasted = whole[copied : copied + chance.choice([0, 1, 4, 30])]
            text = text[:at] + pasted + text[at + chance.choice([0, 1, 4, 30]) :]


def test_an_edit_to_a_long_catalogue_reads_little_of_it_again():
    reader, text = ProseReader("json"), "".join(f'"a": "It is reed {n}",\n' for n in range(900))
    before, after = reader.read(text).passages, reader.read(text.replace(" 450", " 45")).passages
    assert sum(old is not new for (_, old), (_, new) in zip(before, after, strict=True)) < 150
