"""The prose in source code.

python benchmarks/comments.py speed             against the same prose as Markdown, in CPU time
python benchmarks/comments.py keystroke         reading again after an edit, by length
python benchmarks/comments.py agreement PATH... the quick finders against Pygments, on real files
"""

import sys
import textwrap
import time
from collections import Counter
from pathlib import Path

from server import CORPUS, paragraphs
from whichword import Checker
from whichword.errors import WhichwordError
from whichword.formats import ProseReader, detect_format
from whichword.formats.code.finding.lexing import Kind, lex
from whichword.formats.code.programs import QUICK_LANGUAGES, finder_for
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.source import Source

WORDS = 60_000
FILES_PER_LANGUAGE = 60
LONGEST_FILE = 60_000

PYTHON = """def tally_{0}(rows, limit=10):
{1}    total = sum(row["weight"] for row in rows if row["name"] != 'n/a')
    if total > limit:
        raise ValueError(f"too heavy: {{total}}")
    return total / {0}
"""
BRACES = """int tally_{0}(const Row *rows, int limit) {{
    int total = weigh(rows, "weight", 'n') / {0};
    if (total > limit) {{
        fail("too heavy: %d", total);
    }}
    return total;
}}
"""
SHELL = 'tally_{0}() {{\n  total="$(weigh "$1")"\n  [ "$total" -gt {0} ] && echo \'heavy\'\n}}\n'
YAML = 'job-{0}:\n  name: "tally"\n  steps:\n    - run: weigh --limit {0}\n'
RUBY = 'def tally_{0}(rows)\n  total = rows.sum {{ |row| row["weight"] }}\n  total / {0}\nend\n'


def above(leader, code, opener="", closer=""):
    def write(number, text):
        lines = "".join(f"{leader} {line}\n" for line in textwrap.wrap(text, 76))
        return opener + lines + closer + code.format(number, "")

    return write


def docstring(number, text):
    lines = "\n    ".join(textwrap.wrap(text.replace("\\", ""), 76))
    return PYTHON.format(number, f'    """{lines}\n    """\n')


STYLES = [
    ("markdown", "", lambda number, text: text + "\n"),
    ("python", "comments", above("#", PYTHON)),
    ("python", "docstrings", docstring),
    ("c", "/* */", above(" *", BRACES, "/*\n", " */\n")),
    ("rust", "///", above("///", BRACES)),
    ("tsx", "//", above("//", BRACES)),
    ("bash", "", above("#", SHELL)),
    ("yaml", "", above("#", YAML)),
    ("ruby", "", above("#", RUBY)),
    ("perl", "by Pygments", above("#", BRACES)),
]


def speed():
    checker, texts = Checker(), list(paragraphs(CORPUS, WORDS))
    files = ["\n".join(map(write, range(1, len(texts) + 1), texts)) for *_, write in STYLES]
    rounds = [
        [cpu_time(checker.check, file, style[0]) for style, file in zip(STYLES, files, strict=True)]
        for _ in range(3)
    ]
    best = [min(times) for times in zip(*rounds, strict=True)]
    for (format, name, _), file, seconds in zip(STYLES, files, best, strict=True):
        reading = cpu_time(ProseReader(format).read, file)
        print(
            f"{format} {name}: {seconds:.2f} s, {seconds / best[0]:.2f} times Markdown's; "
            f"{reading:.3f} s to read"
        )


def keystroke():
    texts = list(paragraphs(CORPUS, 1_000_000))
    for format, name, write in STYLES[:3] + STYLES[5:6]:
        medians = []
        for count in (len(texts) // 1000, len(texts)):
            text = "\n".join(map(write, range(1, count + 1), texts))
            reader, place, times = ProseReader(format), text.index(" the ", len(text) // 2), []
            reader.read(text)
            for _ in range(21):
                unchanged = place, len(text) - place
                text = f"{text[:place]}x{text[place:]}"
                times.append(cpu_time(reader.revise, text, unchanged))
            medians.append(1000 * sorted(times)[10])
        print(f"{format} {name}: {medians[0]:.2f} ms in 1,000 words, {medians[1]:.2f} in 1,000,000")


def cpu_time(function, *arguments):
    started = time.process_time()
    function(*arguments)
    return time.process_time() - started


def quick_comments(language, text):
    source, start, state = Source(text), 0, None
    find = finder_for(language, Draft(text, 0))
    while start < len(text):
        start, state, comments, _ = find(source, start, state)
        yield from ((comment.start, comment.end) for comment in comments)


def letters(text, spans):
    return {i for start, end in spans for i in range(start, end) if text[i].isalpha()}


def agreement(*folders):
    """Prints the first line of each file at which they differ, and the counts."""
    files, same = Counter(), Counter()
    for path in (path for folder in folders for path in sorted(Path(folder).rglob("*"))):
        language = detect_format(path)
        if language not in QUICK_LANGUAGES or files[language] == FILES_PER_LANGUAGE:
            continue
        if not path.is_file() or path.stat().st_size > LONGEST_FILE:
            continue
        text = path.read_text("utf-8", "replace")
        try:
            ours = letters(text, quick_comments(language, text))
        except WhichwordError as error:
            print(f"{path}: {error}")
            continue
        theirs = letters(text, [s[1:] for s in lex(language, text) if s.kind is Kind.COMMENT])
        files[language] += 1
        if ours == theirs:
            same[language] += 1
        else:
            first = min(ours ^ theirs)
            line = text.count("\n", 0, first)
            finder = "whichword" if first in ours else "Pygments"
            print(f"{path}:{line + 1}: only {finder}: {text.split(chr(10))[line].strip()[:90]}")
    print(*(f"{name} {same[name]}/{count}" for name, count in sorted(files.items())), sep=", ")


if __name__ == "__main__":
    if sys.argv[1:] == ["speed"]:
        speed()
    elif sys.argv[1:] == ["keystroke"]:
        keystroke()
    elif sys.argv[1:2] == ["agreement"] and sys.argv[2:]:
        agreement(*sys.argv[2:])
    else:
        sys.exit(__doc__)
