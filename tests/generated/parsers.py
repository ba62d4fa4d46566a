"""What parsers that whichword does not use make of a document."""

import ast
import email
import email.policy
import io
import json
import re
import tokenize
import tomllib
from xml.etree import ElementTree

import html5lib
import javaproperties
import polib
import tree_sitter
import tree_sitter_typescript
import yaml
from docutils import nodes
from docutils.core import publish_doctree
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from pygments.lexers import get_lexer_by_name
from pygments.token import Comment
from pylatexenc import latexwalker

MARKDOWN = MarkdownIt("commonmark").enable("table").use(dollarmath_plugin)


def read_html(text):
    elements = html5lib.parse(text).iter()
    return [(str(e.tag), e.attrib, e.text or "", e.tail or "", len(e)) for e in elements]


def read_markdown(text):
    matter = re.match(r"(?s)---\s+(title:.*?)---", text)
    body = text[matter.end() :] if matter else text
    return matter and yaml.safe_load(matter[1]), read_html(MARKDOWN.render(body))


def read_rst(text):
    settings = {"report_level": 5, "halt_level": 5, "syntax_highlight": "none"}
    tree = publish_doctree(text, settings_overrides=settings | {"_disable_config": True})
    messages = [message["level"] for message in tree.parse_messages if message["level"] > 1]
    return messages, [
        node.astext() if isinstance(node, nodes.Text) else (node.tagname, node.get("refuri"))
        for node in tree.findall()
        if not _is_in_message(node)
    ]


def _is_in_message(node):
    return node is not None and (node.tagname == "system_message" or _is_in_message(node.parent))


def read_latex(text):
    def walk(children):
        for node in filter(None, children):
            arguments = getattr(getattr(node, "nodeargd", None), "argnlist", None) or []
            inner = [*arguments, *getattr(node, "nodelist", [])]
            yield type(node).__name__, list(walk(inner)) if inner else node.latex_verbatim()

    return list(walk(latexwalker.LatexWalker(text).get_latex_nodes()[0]))


def read_python(text):
    tokens = tokenize.generate_tokens(io.StringIO(text.replace("\r", "")).readline)
    comments = [token.string for token in tokens if token.type == tokenize.COMMENT]
    return comments, [
        n.value if type(n) is ast.Constant else type(n) for n in ast.walk(ast.parse(text))
    ]


def read_notebook(text):
    cells = [{**cell, "source": "".join(cell["source"])} for cell in json.loads(text)["cells"]]
    return read_python(cells.pop(1)["source"]), cells


def read_mail(text):
    message = email.message_from_bytes(text.encode(), policy=email.policy.default)
    parts = [part for part in message.walk() if not part.is_multipart()]
    is_sendable = [
        p["Content-Transfer-Encoding"] != "7bit" or p.get_content().isascii() for p in parts
    ]
    return message.items(), is_sendable, [(part.get_content(), part.defects) for part in parts]


def read_gettext(text):
    """For MessageFormat a lone apostrophe opens a quotation."""
    entries = polib.pofile(text)
    lone = ["'" in e.msgstr.replace("''", "") for e in entries if "java-format" in e.flags]
    for entry in entries:
        entry.msgstr = entry.msgstr.replace("''", "'") if entry.flags else entry.msgstr
    return lone, [vars(entry) for entry in entries]


def read_xml(text):
    return [(e.tag, e.attrib, e.text, e.tail) for e in ElementTree.fromstring(text.encode()).iter()]


def read_tsx(text):
    language = tree_sitter.Language(tree_sitter_typescript.language_tsx())
    nodes = [tree_sitter.Parser(language).parse(text.encode()).root_node]
    for node in nodes:
        nodes += node.children
    assert not nodes[0].has_error
    return [(node.type, "" if node.children else node.text.decode()) for node in nodes]


def lexer_of(language):
    def read(text):
        tokens = get_lexer_by_name(language).get_tokens(text)
        return [(kind in Comment, value) for kind, value in tokens]

    return read


def read_blocks(text):
    """For the formats that have no parser in Python: the source, in paragraphs."""
    return re.split(r"\n\s*\n", text)


PARSERS = {
    **dict.fromkeys(["html", "component"], read_html),
    **{name: lexer_of(name) for name in ("c", "java", "csharp", "kotlin", "go", "rust", "lua")},
    "markdown": read_markdown,
    "rst": read_rst,
    "latex": read_latex,
    "python": read_python,
    "tsx": read_tsx,
    "yaml": lambda text: yaml.load(text, yaml.SafeLoader),
    "toml": tomllib.loads,
    "json": json.loads,
    "properties": lambda text: javaproperties.loads(text, object_pairs_hook=list),
    "xml": read_xml,
    "gettext": read_gettext,
    "notebook": read_notebook,
    "email": read_mail,
}
