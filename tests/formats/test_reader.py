"""What holds for every format: exact ranges, and the same prose however a text was reached."""

import random
import re

import pytest

from whichword.errors import WhichwordError
from whichword.formats import DamagedError, ProseReader
from whichword.formats.names import MARKUP_MODULES, MODULES
from whichword.text.decoding import MAX_DOCUMENT_BYTES

PLAIN = [
    *["wren ", "Sedge grows here. ", "it's ", "é🦦", "\f", "\t", "\ud800", "\0", " ", "    "],
    *["\n", "\n", "\n\n", "\n\n", "\n\n", "\r\n", "\r\n\r\n", "\r", "\n- ", "\n  ", "\n    "],
    *["whichword: off", "whichword: on", "whichword: ignore-next-line", "'", '"', "\\"],
]
MARKDOWN = """¶```¶ ¶```py¶ ¶~~~ ¶```{note}¶ ` * _ [ ] [a] ¶[a]:·b¶ ](x) ![ ¶>· ¶#· ¶1.· ¶---¶ |
    ¶|-|-|¶ ¶$$ $ ¶<!-- --> <b> ¶<pre> </pre> ¶<div> &rsquo; [^1] ¶[^1]:· ¶!!!·note¶ ¶::: {{ }}"""
C_LIKE = '/* */ /** // /// ¶·*· ` ${ { } ( ) ; @param ``` R"( )" ¶#if·0¶ ¶#endif¶ / r#" "#'
MARKUP = {
    "text": "¶>· ` ¶1.· ¶====¶",
    "git-commit": "¶#· ¶;·On·branch·x ¶#·---·>8·---¶ ¶Acked-by:· ¶```¶ ¶diff·--git·",
    "markdown": MARKDOWN,
    "mdx": f"{MARKDOWN} {{ }} <A· > /> </A> ¶import· /* */ = <code> </code>",
    "html": """<p> </p> <code> </code> <pre> </pre> <!-- --> <a· > = &rsquo; ’ <img·alt=
        {{ }} {% %} <script> </script> $$ ¶---¶ a:""",
    "component": "<p> </p> ¶<script>¶ ¶</script>¶ ¶<style> </style> //· /* */ <!-- -->",
    "latex": r"""{ } [ ] $ $$ % & \\ \emph{ \footnote{ \label \begin{verbatim} \end{verbatim}
        \item \begin{a} \end{a} \lstnewenvironment{a} \[ \] \verb| | \x \def\x \iffalse \fi \'e""",
    "rst": """:: ¶..· ¶..·note::· ¶..·code::¶ ¶===¶ ¶==·==¶ ¶+--+--+¶ ¶|· | ` `` * `_ :a: ¶>>>·
        ¶:a:· < >""",
    "typst": "# #a #let· #if· #footnote[ ( ) [ ] { } ``` ` $ /* */ // * ¶=· ¶/· : alt:· else ;",
    "asciidoc": """¶----¶ ¶....¶ ¶--¶ ¶[source]¶ ¶//· ¶////¶ ¶|=== | ¶=· ¶. ::· ` + * footnote:[ ]
        ¶:a:· << >> ¶```¶""",
    "org": """¶#+begin_src¶ ¶#+end_src¶ ¶*· ¶:PROPERTIES:¶ ¶:END:¶ ¶| = / [[ ][ ]]
        [fn:: ] ¶#· ::·""",
    "python": "\"\"\" ''' #· ¶#· ¶def·f():¶ ( ) , r f { } >>> ::",
    "javascript": C_LIKE,
    "c": C_LIKE,
    "rust": C_LIKE,
    "go": C_LIKE,
    "lua": "-- --[[ [[ ]]",
    "ruby": "#· <<~A ¶A¶ ¶=begin¶ ¶=end¶ #{ }",
    "bash": "#· <<A ¶A¶ $( )",
    "yaml": "#· ¶a:· | [ ]",
    "tsx": f"{C_LIKE} (<a> <b·c= <b> </a> </b> /> > <T,> => =<p>x</p> <i>it</i> &apos; return·",
    "php": f"{C_LIKE} <?php· ?> <<<A ¶A;",
    "haskell": "--· {- -} [a| |] --·|·",
    "perl": "#· ¶=pod¶ ¶=cut¶",
}


# Whole units, since few edits at random leave one of these formats undamaged.
STRUCTURED = {
    "xml": """<p>wren·<b>it</b>¶</p> <a>¶<b>x</b>¶¶¶¶</a> <q/> <c>x</c> <key>¶¶¶¶ </key>
        <fn><p>wren</p></fn> &#8217;
        <!--·wren·--> <p><![CDATA[wren]]></p> <a·lang="de"> </a> <resources> </resources>""",
    "subtitles": """¶¶1¶00:01,0·-->·00:02,0¶ ¶¶00:09.0·-->·00:10.0¶ ¶¶NOTE· <v·A> <i> -· . [ ]""",
    "gettext": r"""msgid·"wren"¶msgstr·""¶ msgid·"a"¶msgstr·"wren·"¶"grows"¶¶ #·a¶ ¶¶¶ "wren"¶
        msgid·""¶msgstr·"Language:·nl\n"¶""",
}


def pieces_of(format):
    return PLAIN + [p.replace("¶", "\n").replace("·", " ") for p in MARKUP[format].split()]


def versions(format, seed):
    generator, pieces = random.Random(seed), pieces_of(format)
    text = "".join(generator.choices(pieces, k=generator.randrange(150)))
    for _ in range(20):
        yield text
        start = generator.randint(0, len(text))
        end = start + generator.choice([0, 0, 1, 1, 5, 40])
        added = "".join(generator.choices(pieces, k=generator.choice([0, 1, 1, 3])))
        text = text[:start] + added + text[end:]


def test_every_format_that_reads_in_blocks_is_tried():
    assert set(MODULES) - {*MARKUP, *STRUCTURED} == {"email", "notebook", "literate-haskell"}


def outcome(reader, text):
    try:
        return reader.read(text)
    except DamagedError as error:
        return str(error)


@pytest.mark.parametrize("format", STRUCTURED)
def test_a_read_after_damage_and_repair_equals_a_fresh_read(format):
    units = [p.replace("¶", "\n").replace("·", " ") for p in STRUCTURED[format].split()]
    units += ["\n"] if format == "gettext" else ["\n", "\r\n", "Sedge grows", "wren "]
    whole = 0
    for seed in range(12):
        generator, reader, pieces = random.Random(seed), ProseReader(format), []
        for _ in range(40):
            edited, at = pieces.copy(), generator.randint(0, len(pieces))
            edited[at : at + (generator.random() < 0.2)] = [generator.choice(units)]
            text = "WEBVTT\n\n" * (format == "subtitles") + "".join(edited)
            cut = generator.randint(0, len(text))
            for version in (text[:cut] + text[cut + 1 :], text):
                prose = outcome(reader, version)
                assert prose == outcome(ProseReader(format), version)
            if not isinstance(prose, str):
                pieces, whole = edited, whole + 1
    assert whole > 240


@pytest.mark.parametrize("format", MARKUP)
def test_a_read_after_edits_equals_a_fresh_read(format):
    for seed in range(12):
        reader, passages = ProseReader(format), []
        for text in versions(format, seed):
            prose, placed, splices = reader.revise(text)
            assert prose == ProseReader(format).read(text)
            for at, removed, added in splices:
                assert passages[at : at + len(removed)] == removed
                passages[at : at + len(removed)] = added
            assert list(map(id, passages)) == list(map(id, placed.passages))


@pytest.mark.parametrize("unchanged", [(0, 0), (3, 2), (7, 6)])
def test_what_is_known_to_be_unchanged_changes_nothing(unchanged):
    reader = ProseReader("text")
    reader.read("Reeds.\r\rRush.")
    text = "Reeds.\r\nAnd\xa0so\rRush."
    assert reader.revise(text, unchanged).prose == ProseReader("text").read(text)


@pytest.mark.parametrize("format", MARKUP)
def test_each_range_selects_its_word_and_no_word_is_read_twice(format):
    found = 0
    for seed in range(100, 160):
        text, spans = next(versions(format, seed)), []
        for base, passage in ProseReader(format).read(text).passages:
            for word in re.finditer("wren|Sedge|grows", passage.text):
                if span := passage.source_span(*word.span()):
                    spans.append((base + span[0], base + span[1]))
                    assert text[slice(*spans[-1])].replace("\\", "") == word[0]
        assert len(spans) == len(set(spans))
        found += len(spans)
    assert found


@pytest.mark.parametrize(
    ("format", "paragraph"),
    [
        *((format, "Reed *number* {}.\n\n") for format in MARKUP_MODULES if format != "html"),
        ("markdown", "- Reed {}.\n"),
        ("html", "<p>Reed {}.</p>\n"),
        ("python", "# Reed {}.\nx = 1\n\n"),
        ("python", "def f():\n    'Reed {}.'\n"),
        ("c", "/* Reed {}. */\nint x;\n"),
        ("tsx", "f(<p>Reed {}.</p>);\n\n"),
        ("xml", "<p>Reed {}.</p>\n"),
        ("subtitles", "1\n00:00:01,000 --> 00:00:02,000\nReed {}.\n\n"),
        ("gettext", 'msgid "a"\nmsgstr "Reed {}."\n\n'),
    ],
)
def test_passages_far_from_an_edit_are_the_same_objects(format, paragraph):
    reader = ProseReader(format)
    text = "".join(map(paragraph.format, range(100)))
    before = reader.read(text).passages
    after = reader.read(text.replace("50", "fifty")).passages
    assert len(after) == 100
    assert sum(old is not new for (_, old), (_, new) in zip(before, after, strict=True)) <= 5


def test_a_definition_far_away_changes_a_link():
    reader = ProseReader("markdown")
    text = "A [reed] bed.\n\n" + "Water.\n\n" * 9
    assert reader.read(text).passages[0][1].text.startswith("A [reed] bed.")
    assert reader.read(text + "[reed]: x\n").passages[0][1].text.startswith("A reed bed.")


@pytest.mark.parametrize(
    ("format", "text", "closer"),
    [
        ("typst", "$a\n- b\n- c\n- d\n- e\n- f", "$"),
        ("mdx", "A <code>a\n- b\n- c\n- d\n- e\n- f", "</code>"),
        ("latex", "$a\n" + "\\item b\n" * 5, "$"),
        ("latex", "\\x{a" + "\n\nb" * 5, "}"),
    ],
)
def test_a_closer_typed_many_lines_later(format, text, closer):
    reader = ProseReader(format)
    reader.read(text)
    assert reader.read(text + closer) == ProseReader(format).read(text + closer)


def test_a_text_past_the_size_limit_is_refused():
    with pytest.raises(WhichwordError, match="limit of 20,000,000"):
        ProseReader("text").read("a" * (MAX_DOCUMENT_BYTES + 1))


@pytest.mark.parametrize(
    ("format", "opener"),
    [("markdown", "> "), ("latex", "{"), ("typst", "#a["), ("mdx", "{")],
)
def test_nesting_past_the_limit_is_refused_and_the_reader_recovers(format, opener):
    reader = ProseReader(format)
    with pytest.raises(WhichwordError, match="nested deeper"):
        reader.read(opener * 50_000 + "reed")
    assert reader.read("reed") == ProseReader(format).read("reed")


@pytest.mark.parametrize(
    ("commands", "unclosed"),
    [("off", 0), ("off on", None), ("off on off off", 2), ("off ignore-file", None), ("on", None)],
)
def test_a_directive_that_is_never_closed_is_reported(commands, unclosed):
    text = "".join(f"whichword: {command}".ljust(28) + "\n\n" for command in commands.split())
    assert ProseReader("text").read(text).off_since == (unclosed and unclosed * 30)
