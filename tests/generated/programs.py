"""Random programs, catalogues and other files that programs read. § is prose, and © is not."""

import email.message
import json

PYTHON = [
    *["# §\n", "a = '© # ©'  # §\n", 'a = """\n# ©\n"""\n', "a = (\n  '©'\n  '©'\n)\n", "\n"],
    *["def f():\n  '§'\n", "class A:\n  r'§'\n", "def f():\n  '''§\n\n  §.'''\n", "f('©')\n"],
    *["a = {1:\n  '©'\n}\n", "a = \\\n  '©'\n", "a = f'{b!r:#>3} ©'\n", "a = '\\\n# ©'\n"],
    *["b'©'\n", "def f(a='©'): \"§\"\n", "a = lambda: '©'\n", "'©'.split()\n", "a = 1; '©'\n"],
    *["# §\n# §\n", "if a:\n  # §\n  # §\n  '''§\n  §'''\n"],
]
TSX = [
    *["// §\n", "/* § */", "f('© // ©');", "f(`${g(`©`)}\n// ©`);", "f(/[/*] © */);", "\n"],
    *["f(<p title='©'>§</p>);", "f(<A b={'©'}>§ {c} <b>§</b></A>);", "a = b < c / d > '©';"],
    *["f(<>{a ? <i>§</i> : '©'}</>);", "let a: <T>(b: '©') => T;", "f(<p>{/* § */}{`©`}</p>);"],
    *["/**\n * §\n * §\n */", "if (a) /'/.test(b); x = ' // ©';", "f(<p>\n  §\n  §\n</p>);"],
]
C_LIKE = ["// §\n", "/* § */\n", "/**\n * §\n */\n", 'f("© \\" // ©");\n', 'f(\'"\', "/* © */");\n']
HASHES = ["# §\n", 'a = "© # ©" # §\n', "a = '© # ©'\n", "\n"]
PROGRAMS = {
    **dict.fromkeys(["c", "java", "csharp", "kotlin"], C_LIKE),
    "go": [*C_LIKE, "f(`\n// ©\n`)\n", "\n// Output:\n// ©\n\n"],
    "rust": [*C_LIKE, 'f(r#"" // ©\n"#);\n', "f(); //~ ERROR ©\n", "\n// CHECK-NEXT: ©\n\n"],
    "ruby": [
        *HASHES,
        "a = <<~A\n  # ©\nA\n",
        "a = %q(# ©)\n",
        "puts <<eos\n# ©\neos\n",
        "f(<<A, <<-B)\nA\n# ©\n  B\n",
        "a = <<A\n A\n# ©\nA\n",
    ],
    "bash": [
        *HASHES,
        "cat <<A\n# ©\nA\n",
        *["cat <<A <<B\nx\nA\n# ©\nB\n", "echo a\\ # ©\n", "a=`echo \"'\"`; b='\n# ©\n'\n"],
        *["cat <<'A B'\nA\n# ©\nA B\n", "cat <<A\n\tA\n# ©\nA\n"],
    ],
    "lua": ["-- §\n", "--[[ §\n§ ]]\n", "a = [[\n-- ©]]\n", "a = '-- ©'\n"],
}
XML = [
    *["<para>§</para>", "<para role='©'>§ <literal>©</literal> &amp; §</para>", "<?a ©?>", "\n"],
    *["<screen>© <b>©</b></screen>", "<x><![CDATA[© <p>©</p>]]></x>", "<img alt='§' src='©'/>"],
    *["<p>§<fn>§</fn><codeph>©</codeph></p>", "<!-- <p>©</p> -->", '<a b="> ©">§</a>'],
    *["<para>§\n  §</para>", "<select>©</select>"],
]
GETTEXT = [
    *['#: ©\nmsgid "©"\nmsgstr "§"\n\n', 'msgctxt "©"\nmsgid "©"\nmsgstr ""\n"\\"§\\" "\n"§"\n'],
    *['msgid "©"\nmsgid_plural "©"\nmsgstr[0] "§\\n"\nmsgstr[1] "<a b=\\"©\\">§</a>"\n\n'],
    *['msgid "©"\nmsgstr ""\n\n', '#~ msgid "©"\n#~ msgstr "©"\n\n'],
    *['#, java-format\nmsgid "© {0}"\nmsgstr "§ {0}"\n\n'],
]
CUES = [
    "©\n00:01.000 --> 00:02.000\n<v ©>§\n<i>§</i>\n\n",
    "NOTE ©\n©\n\n",
    "00:03.000 --> 00:04.000\n§\n§\n\n",
]
COMMIT = [
    "§\n\n",
    "# ©\n",
    "See `©`:\n\n    ©.\n\n",
    "```\n©\n\n©\n```\n\n",
    "Acked-by: ©\n\n",
    "§\n§\n\n",
    "See:\n\n> ©\n\n",
]


# With strings, ¢ is prose. Without, it is not.
YAML = [
    *[
        "- ¢\n",
        "- ¢\n  ¢\n",
        "- '¢'\n",
        '- "¢\\n"\n',
        "- ©: ¢ # §\n",
        "# §\n# §\n",
        "- a: |\n    ¢\n    ¢\n",
    ],
    *['- !!str "b # ¢"\n', '- {"©":"b # ¢"}\n', "- a: >-2\n     x\n    # ¢\n", "- run: ©\n"],
    *["- a: |\n  # §\n", "- ? ©\n  : [a, '¢']\n", "- a:\n    |\n    x\n    # ¢\n"],
]
TOML = [
    *[
        '[[a]]\nb = "¢"\n',
        "[[a]]\nb = '¢' # §\n",
        '[[a]]\n"©" = """\n¢\n¢"""\n',
        '[[a]]\n[a."©"]\n',
    ],
    *['[[a]]\n"©".b = ["¢", { "©" = "¢" }]\n', "[[a]]\nb = '''¢\n# ¢'''\n"],
]
JSON = [
    '"¢", ',
    '{"©": "¢\\n\\n¢"},\n',
    '{"©"\n: ["\\u00e9 ¢ {n, plural, one {©} other {# {a}}}"]},\n',
]
PROPERTIES = ["# §\n", "a = ¢\n", "b : ¢ \\\n   ¢\n", "c ¢ \\u00e9\n", "! §\n"]
APPLE = ['"©" = "¢";\n', '/* § */\n"©" = "%@ ¢\\n";\n']
COMPONENT = ["<p>§</p>\n", "<script>\n// §\n// §\nf('©')\n</script>\n", "<b :a=\"'©'\">§</b>\n"]
LITERATE = ["§\n§\n\n", '> a = "©" -- §\n\n']


def pieces(chance, choices):
    return "".join(chance.choices(choices, k=8))


def of(choices, frame="{}"):
    return lambda chance, fill: fill(frame.format(pieces(chance, choices)))


def notebook(chance, fill):
    def cell(kind, source):
        lines = chance.choice([source, source.splitlines(keepends=True)])
        return {"cell_type": kind, "source": lines, "outputs": [{"source": fill("©")}]}

    markdown = pieces(chance, ["§\n§\n", "§\t\\ é🦦 ", "`©` ", "\n\n```\n©\n```\n\n"])
    sources = {"markdown": markdown, "code": pieces(chance, PYTHON), "raw": "©"}
    cells = [cell(kind, fill(source)) for kind, source in sources.items()]
    cells.append(cell("code", fill("!echo a#b ©\n")))
    return json.dumps({"cells": cells}, indent=1, ensure_ascii=chance.random() < 0.5)


def mail(chance, fill):
    message = email.message.EmailMessage()
    message["Subject"], message["Comments"] = fill("§ §"), fill("©")
    body = fill(pieces(chance, ["§ it’s = ", "§\n§ ", "\n> ©\n", " `©` ", "\n\n"]) + "\n")
    message.set_content(body, cte=chance.choice(["quoted-printable", "8bit"]))
    page = pieces(chance, ['<a href="©">§</a> ', "<blockquote>©</blockquote>", "§ "])
    message.add_alternative(
        fill(page), subtype="html", cte=chance.choice(["quoted-printable", "7bit"])
    )
    message.add_attachment(fill("©"), cte="7bit", filename="a", disposition="inline")
    for number, part in enumerate(message.walk()):
        if part.is_multipart():
            part.set_boundary(f"part{number}")
    return message.as_bytes().decode()


WRITERS = {
    "python": of(PYTHON),
    "tsx": of(TSX),
    **{name: of(choices) for name, choices in PROGRAMS.items()},
    "yaml": of(YAML),
    "toml": of(TOML),
    "json": of(JSON, "[{}0]"),
    "properties": of(PROPERTIES),
    "strings": of(APPLE),
    "xml": of(XML, "<?xml version='1.0' encoding='US-ASCII'?><book><p>I&#8217;m</p>{}</book>"),
    "gettext": of(GETTEXT),
    "notebook": notebook,
    "email": mail,
    "subtitles": of(CUES, "WEBVTT\n\n{}"),
    "git-commit": of(COMMIT),
    "component": of(COMPONENT),
    "literate-haskell": of(LITERATE),
}
