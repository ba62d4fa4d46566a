"""Whatever is fixed, all that is code, address or markup stays byte for byte the same."""

import random
import re

import html5lib
import pytest
from docutils import nodes
from docutils.core import publish_doctree
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from pylatexenc import latexwalker

from generated_markup import CODE, PROSE, TEMPLATES, document

MARKDOWN = MarkdownIt("commonmark").enable("table").use(dollarmath_plugin)
CODE_ELEMENTS = {"code", "kbd", "var", "pre", "script", "style", "textarea", "svg"}
LATEX_PROSE = {"emph", "footnote", "section", "item", "itemize", "tabular"}
SOUP = """``` ```` ~~~ ```py ···``` ····``` ··``` -·``` >·``` -·§ 1.·§ 2.·§ § § § ··§ ····§ >·§ #·§
    `§ §` <pre> </pre> <!-- --> --- [§](<§>) \t§ - ¶ ¶ ¶ ¶ ¶ ¶"""


def markup_of_html(source):
    def walk(element, is_code):
        name = str(element.tag).rpartition("}")[2]
        is_code = is_code or name in CODE_ELEMENTS or not isinstance(element.tag, str)
        attributes = {key: value for key, value in element.attrib.items() if key != "alt"}
        children = [(walk(child, is_code), is_code and child.tail) for child in element]
        return name, attributes, is_code and element.text, children

    return walk(html5lib.parse(source), False)


def verbatim_in_markdown(source):
    tokens = MARKDOWN.parse(source)
    tokens += [child for token in tokens for child in token.children or ()]
    return [token.content for token in tokens if re.match("fence|code|math", token.type)]


def markup_of_markdown(source):
    return markup_of_html(MARKDOWN.render(source)), verbatim_in_markdown(source)


def markup_of_rst(source):
    code = (nodes.FixedTextElement, nodes.literal, nodes.math)
    settings = {"report_level": 5, "halt_level": 5, "syntax_highlight": "none"}
    tree = publish_doctree(source, settings_overrides=settings | {"_disable_config": True})
    messages = [message["level"] for message in tree.parse_messages if message["level"] > 1]
    return messages, [
        (node.tagname, node.get("refuri"), isinstance(node, code) and node.astext())
        for node in tree.findall(nodes.Element)
        if not isinstance(node.parent, nodes.system_message)
    ]


def markup_of_latex(source):
    def walk(children):
        for node in filter(None, children):
            name = getattr(node, "macroname", None) or getattr(node, "environmentname", None)
            if isinstance(node, latexwalker.LatexGroupNode):
                yield list(walk(node.nodelist))
            elif name in LATEX_PROSE:
                yield name, list(walk([*node.nodeargd.argnlist, *getattr(node, "nodelist", [])]))
            elif name == "cite":
                yield node.nodeargd.argnlist[-1].latex_verbatim()
            elif not isinstance(node, latexwalker.LatexCharsNode):
                yield node.latex_verbatim()

    return list(walk(latexwalker.LatexWalker(source).get_latex_nodes()[0]))


@pytest.mark.parametrize("format", TEMPLATES)
def test_generated_code_is_left_and_generated_prose_is_fixed(fix_all, format):
    for seed in range(80):
        source = document(format, seed)
        for written in (source, source.replace("\n", "\r\n")):
            fixed = fix_all(format, written, then="than")
            assert fixed.count(CODE) == source.count(CODE), source
            assert fixed.count("wren than") == source.count(PROSE), source


@pytest.mark.parametrize(
    ("format", "markup_of"),
    [
        ("markdown", markup_of_markdown),
        ("html", markup_of_html),
        ("rst", markup_of_rst),
        ("latex", markup_of_latex),
    ],
)
def test_an_independent_parser_sees_the_same_markup(fix_all, format, markup_of):
    changed = 0
    for seed in range(100, 150):
        source = document(format, seed)
        fixed = fix_all(format, source)
        assert markup_of(fixed) == markup_of(source), source
        changed += fixed != source
    assert changed > 30


def test_code_is_left_among_random_lines_of_markdown(fix_all):
    lines = [
        line.replace("·", " ").strip("¶").replace("§", "so then")
        for line in SOUP.split(" ")
        if line
    ]
    changed = 0
    for seed in range(600):
        source = "\n".join(random.Random(seed).choices(lines, k=10)) + "\n"
        fixed = fix_all("markdown", source)
        assert verbatim_in_markdown(fixed) == verbatim_in_markdown(source), source
        changed += fixed != source
    assert changed > 100
