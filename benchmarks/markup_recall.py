"""What markup costs: slips planted in real files, against the same sentences as plain text.

    python benchmarks/markup_recall.py markdown=~/docs/*.md latex=paper/**/*.tex [--show 10]

Pandoc (for Python, `ast` and `tokenize`) decides what is prose and writes the plain text. One slip
is planted in each paragraph, heading or cell that has a place for one.
Needs pandoc 3.9 on the PATH.
"""

import argparse
import ast
import glob
import io
import json
import random
import re
import subprocess
import tokenize
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from whichword import Checker, WhichwordError

SLIPS = {
    "than": "then",
    "its": "it's",
    "their": "there",
    "your": "you're",
    "whether": "weather",
    "too": "to",
    "from": "form",
    "where": "were",
    "know": "now",
    "effect": "affect",
}
PANDOC_FORMATS = {
    "markdown": "commonmark_x-smart",
    "mdx": "commonmark_x-smart",
    "html": "html",
    "latex": "latex+raw_tex-latex_macros",
    "rst": "rst",
    "typst": "typst",
    "asciidoc": "asciidoc",
    "org": "org",
    "ipynb": "ipynb",
    "xml": "docbook",
}
PLACE = re.compile(rf"(?<![\w'’./\\@#-])(?:{'|'.join(SLIPS)})(?![\w'’/(=:-]|\.\w)")
MARK = re.compile(r"zq(\d+)qz")
STAND_INS = {"Code": "CODE", "Math": "MATH", "Cite": "CODE", "Image": "CODE"}
STYLES = {"Emph", "Strong", "Underline", "Strikeout", "SmallCaps"}
FEWEST_WORDS = 5
FEWEST_BYTES = 8000


class Slip(NamedTuple):
    right: str
    in_source: int
    in_plain: int


def paragraphs(node, found):
    """Add the text of each paragraph under a node of Pandoc's tree to `found`."""
    if isinstance(node, list):
        for child in node:
            paragraphs(child, found)
    elif isinstance(node, dict) and node.get("t") in ("Para", "Plain", "Header"):
        inlines = node["c"][2] if node["t"] == "Header" else node["c"]
        found.append(" ".join(words(inlines, found).split()))
    elif isinstance(node, dict):
        paragraphs(node.get("c"), found)
    return found


def words(inlines, found):
    text = ""
    for inline in inlines:
        kind, content = inline["t"], inline.get("c")
        if kind == "Str":
            text += content
        elif kind in ("Space", "SoftBreak", "LineBreak"):
            text += " "
        elif kind in STAND_INS or (kind == "RawInline" and content[0] == "latex"):
            text += STAND_INS.get(kind, "CODE")
        elif kind in STYLES:
            text += words(content, found)
        elif kind in ("Link", "Span"):
            text += words(content[1], found)
        elif kind == "Quoted":
            text += f'"{words(content[1], found)}"'
        elif kind == "Note":
            paragraphs(content, found)
    return text


def parse(text, format):
    """Pandoc's paragraphs, with a numbered mark at each place for a slip; none if it refuses."""
    marked = PLACE.sub(lambda place: f"zq{place.start()}qz", text)
    if format == "python":
        return comments_and_docstrings(marked)
    command = ["pandoc", "--sandbox", "--quiet", "-f", PANDOC_FORMATS[format], "-t", "json"]
    try:
        done = subprocess.run(command, input=marked.encode(), capture_output=True, timeout=20)
    except subprocess.TimeoutExpired:
        return []
    return [] if done.returncode else paragraphs(json.loads(done.stdout)["blocks"], [])


def comments_and_docstrings(source):
    """Their paragraphs, but for those that are indented further or hold a doctest."""
    try:
        tree = ast.parse(source)
    except SyntaxError:
        return []
    documented = (ast.Module, ast.ClassDef, ast.FunctionDef)
    texts = [ast.get_docstring(n) or "" for n in ast.walk(tree) if isinstance(n, documented)]
    comments = [""] * (source.count("\n") + 2)
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        if token.type == tokenize.COMMENT:
            comments[token.start[0]] = token.string[len("# ") :]
    found = re.split(r"\n\s*\n", "\n\n".join([*texts, "\n".join(comments)]))
    return [" ".join(p.split()) for p in found if not re.search(r"(?m)^\s+\S|>>>", p)]


def plant(text, parsed):
    """The source and the plain text, with the same slips in both."""
    chance, chosen, plain = random.Random(0), {}, ""
    for paragraph in dict.fromkeys(parsed):
        places = [int(number) for number in MARK.findall(paragraph)]
        is_fit = (
            places and len(paragraph.split()) >= FEWEST_WORDS and chosen.keys().isdisjoint(places)
        )
        place = chance.choice(places) if is_fit else None
        for index, piece in enumerate(MARK.split(paragraph)):
            if index % 2:
                at, piece = int(piece), PLACE.match(text, int(piece))[0]
                if at == place and at not in chosen:
                    chosen[at], piece = (piece, len(plain)), SLIPS[piece]
            plain += piece
        plain += "\n\n"
    source, position, slips = "", 0, []
    for at, (right, in_plain) in sorted(chosen.items()):
        source += text[position:at]
        slips.append(Slip(right, len(source), in_plain))
        source, position = source + SLIPS[right], at + len(right)
    return source + text[position:], plain, slips


def mended(checker, text, format):
    findings = checker.check(text, format)
    return {(found.start, found.suggestions[0].word.replace("’", "'")) for found in findings}


def measure(checker, format, paths, most_bytes, show):
    files = planted = in_markup = in_plain = in_both = 0
    for path in paths:
        text = path.read_text("utf-8", "replace")
        if not FEWEST_BYTES <= len(text) <= most_bytes:
            continue
        source, plain, slips = plant(text, parse(text, format))
        if not slips:
            continue
        try:
            from_markup = mended(checker, source, format)
        except WhichwordError as error:
            print(f"{path}: {error}")
            from_markup = set()
        from_plain = mended(checker, plain, "text")
        files, planted, most_bytes = files + 1, planted + len(slips), most_bytes - len(text)
        for slip in slips:
            markup_finds = (slip.in_source, slip.right) in from_markup
            plain_finds = (slip.in_plain, slip.right) in from_plain
            in_markup += markup_finds
            in_plain += plain_finds
            in_both += markup_finds and plain_finds
            if plain_finds and not markup_finds and (show := show - 1) >= 0:
                at, line = slip.in_source, source.count("\n", 0, slip.in_source) + 1
                around = source[max(at - 70, 0) : at] + "»" + source[at : at + 50]
                print(f"{path.name}:{line}: {around!r}")
    if not in_plain:
        return f"| {format} | 0 | | | | |"
    shares = [in_markup / planted, in_plain / planted, in_both / in_plain]
    return f"| {format} | {files} | {planted:,} | " + " | ".join(f"{s:.1%}" for s in shares) + " |"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="+", metavar="FORMAT=GLOB")
    parser.add_argument("--kilobytes", type=int, default=600, help="at most, for each format")
    parser.add_argument("--show", type=int, default=0, help="how many losses, for each format")
    arguments = parser.parse_args()
    paths = defaultdict(list)
    for argument in arguments.files:
        format, _, pattern = argument.partition("=")
        if format not in (*PANDOC_FORMATS, "python"):
            parser.error(f"the formats are {', '.join(PANDOC_FORMATS)} and python, not {format!r}")
        found = glob.glob(str(Path(pattern).expanduser()), recursive=True)  # noqa: PTH207
        paths[format] += [path for path in map(Path, sorted(found)) if path.is_file()]
    checker, rows = Checker(), []
    for format, files in paths.items():
        random.Random(0).shuffle(files)
        rows.append(measure(checker, format, files, arguments.kilobytes * 1000, arguments.show))
    print("| Format | Files | Slips | Found | As plain text | Of those, found |")
    print("|---|---|---|---|---|---|", *rows, sep="\n")


if __name__ == "__main__":
    main()
