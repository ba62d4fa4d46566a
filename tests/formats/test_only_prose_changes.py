"""Whatever is fixed, an independent parser sees the same code, addresses and markup.

Each document is put together at random. `§` stands for words that are prose there, and `¤` for the
same words where they are not. Every one that a reader offers is replaced, and the parser must then
find the same document with only the prose changed.
"""

import ast
import email
import email.policy
import io
import json
import random
import re
import tokenize
from xml.etree import ElementTree

import polib
import pytest
import tree_sitter
import tree_sitter_typescript
from pygments.lexers import get_lexer_by_name
from pygments.token import Comment

from whichword.formats import ProseReader

WORDS = "Go past the reed now"
FIXES = ["they're", "a lot", "it’s"]

PYTHON = [
    *["# §\n", "a = '¤ # ¤'  # §\n", 'a = """\n# ¤\n"""\n', "a = (\n  '¤'\n  '¤'\n)\n", "\n"],
    *["def f():\n  '§'\n", "class A:\n  r'§'\n", "def f():\n  '''§\n\n  §.'''\n", "f('¤')\n"],
    *["a = {1:\n  '¤'\n}\n", "a = \\\n  '¤'\n", "a = f'{b!r:#>3} ¤'\n", "a = '\\\n# ¤'\n"],
    *["b'¤'\n", "def f(a='¤'): \"§\"\n", "a = lambda: '¤'\n", "'¤'.split()\n", "a = 1; '¤'\n"],
]
TSX = [
    *["// §\n", "/* § */", "f('¤ // ¤');", "f(`${g(`¤`)}\n// ¤`);", "f(/[/*] ¤ */);", "\n"],
    *["f(<p title='¤'>§</p>);", "f(<A b={'¤'}>§ {c} <b>§</b></A>);", "a = b < c / d > '¤';"],
    *["f(<>{a ? <i>§</i> : '¤'}</>);", "let a: <T>(b: '¤') => T;", "f(<p>{/* § */}{`¤`}</p>);"],
]
C_LIKE = ["// §\n", "/* § */\n", "/**\n * §\n */\n", 'f("¤ \\" // ¤");\n', 'f(\'"\', "/* ¤ */");\n']
HASHES = ["# §\n", 'a = "¤ # ¤" # §\n', "a = '¤ # ¤'\n", "\n"]
PROGRAMS = {
    **dict.fromkeys(["c", "java", "csharp", "kotlin"], C_LIKE),
    "go": [*C_LIKE, "f(`\n// ¤\n`)\n"],
    "rust": [*C_LIKE, 'f(r#"" // ¤\n"#);\n'],
    "toml": [*HASHES, "a = '''\n# ¤\n'''\n"],
    "ruby": [*HASHES, "a = <<~A\n  # ¤\nA\n", "a = %q(# ¤)\n"],
    "bash": [*HASHES, "cat <<A\n# ¤\nA\n"],
    "lua": ["-- §\n", "--[[ §\n§ ]]\n", "a = [[\n-- ¤]]\n", "a = '-- ¤'\n"],
}
XML = [
    *["<para>§</para>", "<para role='¤'>§ <literal>¤</literal> &amp; §</para>", "<?a ¤?>", "\n"],
    *["<screen>¤ <b>¤</b></screen>", "<x><![CDATA[¤ <p>¤</p>]]></x>", "<img alt='§' src='¤'/>"],
    *["<p>§<fn>§</fn><codeph>¤</codeph></p>", "<!-- <p>¤</p> -->", '<a b="> ¤">§</a>'],
]
GETTEXT = [
    *['#: ¤\nmsgid "¤"\nmsgstr "§"\n\n', 'msgctxt "¤"\nmsgid "¤"\nmsgstr ""\n"\\"§\\" "\n"§"\n'],
    *['msgid "¤"\nmsgid_plural "¤"\nmsgstr[0] "§\\n"\nmsgstr[1] "<a b=\\"¤\\">§</a>"\n\n'],
    *['msgid "¤"\nmsgstr ""\n\n', '#~ msgid "¤"\n#~ msgstr "¤"\n\n'],
]
CUES = ["¤\n00:01.000 --> 00:02.000\n<v ¤>§\n<i>§</i>\n\n", "NOTE ¤\n¤\n\n"]
COMMIT = ["§\n\n", "# ¤\n", "See `¤`:\n\n    ¤.\n\n", "```\n¤\n\n¤\n```\n\n", "Acked-by: ¤\n\n"]


def pieces(generator, choices):
    return "".join(generator.choices(choices, k=8))


def notebook(generator):
    def cell(kind, source):
        lines = generator.choice([source, source.splitlines(keepends=True)])
        return {"cell_type": kind, "source": lines, "outputs": [{"source": "¤"}], "id": "¤"}

    markdown = pieces(generator, ["§\n", '"§"\t\\ é🦦 ', "`¤` ", "\n\n```\n¤\n```\n\n"])
    cells = [cell("markdown", markdown), cell("code", pieces(generator, PYTHON)), cell("raw", "¤")]
    return {"cells": cells}


def read_notebook(text):
    cells = json.loads(text)["cells"]
    return [{**cell, "source": "".join(cell["source"])} for cell in cells[::2]], read_python(
        "".join(cells[1]["source"])
    )


def mail(generator, fill):
    message = email.message.EmailMessage()
    message["Subject"], message["Comments"] = fill("§"), fill("¤")
    body = fill(pieces(generator, ["§ é = ", "§ ", "\n> ¤\n", " `¤` ", "\n\n"]) + "\n")
    message.set_content(body, cte=generator.choice(["quoted-printable", "8bit"]))
    page = fill(pieces(generator, ['<a href="¤">§</a> ', "<blockquote>¤</blockquote>", "§ é "]))
    message.add_alternative(page, subtype="html", cte="quoted-printable")
    message.add_attachment(fill("¤"), cte="7bit")
    for number, part in enumerate(message.walk()):
        if part.is_multipart():
            part.set_boundary(f"part{number}")
    return message.as_bytes().decode()


def read_mail(text):
    message = email.message_from_bytes(text.encode(), policy=email.policy.default)
    parts = [part for part in message.walk() if not part.is_multipart()]
    return message.items(), [(part.get_content(), part.defects) for part in parts]


def read_python(text):
    text = text.replace("r'Go past the they’re", "r\"Go past the they're").replace("\r", "")
    text = re.sub(
        r"""(r"Go past the they're now)'""", r'\1"', text
    )  # It cannot hold a straight one.
    tokens = tokenize.generate_tokens(io.StringIO(text).readline)
    comments = [token.string for token in tokens if token.type == tokenize.COMMENT]
    nodes = ast.walk(ast.parse(text))
    return comments, [
        getattr(n, "value", "") if type(n) is ast.Constant else type(n) for n in nodes
    ]


def read_tsx(text):
    language = tree_sitter.Language(tree_sitter_typescript.language_tsx())
    nodes = [tree_sitter.Parser(language).parse(text.encode()).root_node]
    for node in nodes:
        nodes += node.children
    assert not nodes[0].has_error
    return [(node.type, "" if node.children else node.text.decode()) for node in nodes]


def read_xml(text):
    return [(e.tag, e.attrib, e.text, e.tail) for e in ElementTree.fromstring(text).iter()]


def read_gettext(text):
    return [vars(entry) for entry in polib.pofile(text)]


def lexer_of(language):
    def read(text):
        tokens = get_lexer_by_name(language).get_tokens(text)
        return [(kind in Comment, value) for kind, value in tokens]

    return read


def of(choices, frame="{}"):
    return lambda generator, fill: fill(frame.format(pieces(generator, choices)))


def of_notebook(generator, fill):
    filled = json.loads(fill(json.dumps(notebook(generator), ensure_ascii=False)))
    return json.dumps(filled, indent=1, ensure_ascii=generator.random() < 0.5)


FORMATS = {
    "python": (of(PYTHON), read_python),
    "tsx": (of(TSX), read_tsx),
    **{name: (of(choices), lexer_of(name)) for name, choices in PROGRAMS.items()},
    "xml": (of(XML, "<book>{}</book>"), read_xml),
    "gettext": (of(GETTEXT), read_gettext),
    "notebook": (of_notebook, read_notebook),
    "email": (mail, read_mail),
    "subtitles": (of(CUES, "WEBVTT\n\n{}"), str),
    "git-commit": (of(COMMIT), str),
}


def fix_all(format, text, words):
    prose, edits = ProseReader(format).read(text), []
    for base, passage in prose.passages:
        for word in re.finditer(r"\breed\b", passage.text):
            start, end = (base + offset for offset in passage.source_span(*word.span()))
            replacement = passage.source_for(words, text[start:end])
            if prose.may_fix(passage, start, end, replacement):
                edits.append((start, end, replacement))
    for start, end, replacement in sorted(edits, reverse=True):
        text = text[:start] + replacement + text[end:]
    return text


def leaves(value):
    if isinstance(value, dict):
        value = list(value.items())
    if isinstance(value, list | tuple):
        return [leaf for item in value for leaf in leaves(item)]
    return [value]


@pytest.mark.parametrize("format", FORMATS)
def test_a_parser_sees_the_prose_changed_and_nothing_else(format):
    write, read = FORMATS[format]
    for seed in range(18):
        words, line_end = FIXES[seed % 3], "\r\n" if seed % 2 else "\n"
        # The parser's view of the original, in which "rush" marks the prose.
        source, marked = (
            write(random.Random(seed), lambda s, p=prose: s.replace("§", p).replace("¤", WORDS))
            for prose in (WORDS, WORDS.replace("reed", "rush"))
        )
        expected = [
            leaf.replace("rush", words) if isinstance(leaf, str) else leaf
            for leaf in leaves(read(marked.replace("\n", line_end)))
        ]
        assert leaves(read(fix_all(format, source.replace("\n", line_end), words))) == expected
