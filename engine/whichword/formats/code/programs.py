"""Source code: only its comments and docstrings are prose."""

import re
from collections.abc import Iterator

from whichword.formats.code.comments import comment_texts
from whichword.formats.code.doc_comments import read_doc_comment
from whichword.formats.code.docstrings import read_docstrings
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lexing import WITH_DOCSTRINGS, Kind, Stretch, lex
from whichword.formats.scanning.source import Source

# These lexers can start afresh after a blank line, unless the code before it shows one of these:
# the opener of a comment or string whose end has not been seen. Other files are lexed whole.
_UNFINISHED = {
    language: re.compile(pattern)
    for languages, pattern in {
        "javascript typescript jsx tsx java kotlin scala swift dart rust css scss sql": r"/\*",
        "c cpp objective-c cuda": r'/\*|\bR"',
        "csharp": r'/\*|@"|""',
        "go": r"/\*|`",
        "python cython": r"[(\[{,\\]\s*\Z",
        "bash": r"(?<!<)<<(?!<)|'",
        "ruby": r"(?m)^=begin",
        "lua": r"\[=*\[",
        "toml yaml splus": r"(?!)",
    }.items()
    for language in languages.split()
}
_RESTART = re.compile(r"\n[ \t]*+\n(?=[ \t]*+\S)")
_YAML_RESTART = re.compile(r"\n(?=[\w-])")
_OPEN_LUA_COMMENT = re.compile(r"--\[(=*)\[(?!.*\]\1\])", re.DOTALL)
_LONG_STRING = re.compile(r"""\w?(\"\"\"|''')""")
_CAREFUL_ATTEMPTS = 4
_PROBE = "x"


def scan(
    language: str, source: Source, draft: Draft, start: int, state: None
) -> Iterator[tuple[int, None]]:
    while start < len(source.text):
        code, stretches = _next_piece(language, source.text, start)
        comments = [(first, end) for kind, first, end in stretches if kind is Kind.COMMENT]
        with draft.excerpt(code, start):
            for span in comments:
                draft.comment(*span)
            for offset, comment in comment_texts(code, comments, language):
                read_doc_comment(draft, comment, offset)
            if language in WITH_DOCSTRINGS:
                read_docstrings(draft, stretches, language)
        start += len(code)
        yield start, None


def _next_piece(language: str, text: str, start: int) -> tuple[str, list[Stretch]]:
    """The code from `start` to a place where lexing can start afresh, and what it holds."""
    restart = _YAML_RESTART if language == "yaml" else _RESTART
    position, attempts = start, 0
    while language in _UNFINISHED and (cut := restart.search(text, position)):
        code = text[start : cut.end()]
        stretches = list(lex(language, code + _PROBE))
        probe = next(stretch for stretch in reversed(stretches) if stretch.start <= len(code))
        if probe.kind is Kind.CODE and _is_finished(language, code, stretches):
            return code, stretches
        attempts += 1
        if attempts <= _CAREFUL_ATTEMPTS and (quotes := _LONG_STRING.match(code, probe.start)):
            position = text.find(quotes[1], cut.end()) + 1 or len(text)
        else:
            position = cut.end() + len(code)  # Doubling keeps the time linear.
    return text[start:], list(lex(language, text[start:]))


def _is_finished(language: str, code: str, stretches: list[Stretch]) -> bool:
    outline = []
    for kind, start, end in stretches:
        if kind is Kind.CODE:
            outline.append(code[start:end])
        elif kind is Kind.STRING:
            outline.append('"')
        elif language == "lua" and _OPEN_LUA_COMMENT.match(code, start, end):
            outline.append(code[start:end])  # Without its end, a long comment lexes as a short one.
    return not _UNFINISHED[language].search("".join(outline))
