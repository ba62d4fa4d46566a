"""Gather comments into runs that are read together, and blank their delimiters."""

import re
from collections.abc import Iterable, Iterator

from whichword.formats.scanning.lines import after_indent, next_line

_BLOCK = re.compile(
    r"""/\*[*!]*+<? | \(\*++ | \{-\|? | <!-- | --\[=*+\[ | \#[|=\[] | <\# | %\{ | \{(?![-$])
      | (?<![^\n])=(?:begin.*|(?=\w)) | \"\"\"|\"(?=[^\"]++\"\s*\Z)""",
    re.VERBOSE,
)
_BLOCK_END = re.compile(r"(?:\*[/)]|-?\}|-->|\]=*\]|[|=\]]\#|\#>|%\}|=end.*|\"\"\"|\")\s*\Z")
_C_BLOCK_END = re.compile(r"\*/(?=\s*+/[*/])")
_STARS = re.compile(r"^[ \t]*+\*++(?![^\s*]++\*)", re.MULTILINE)
_LEADER = re.compile(r"//[/!]*+<?|--++[ ]?[|^](?=[ ])|\#++['!:]?|(?i:@?rem|dnl|c)\b|([^\w\s])\1*+|")
_WRITTEN = re.compile(r"\S[^\n]*")
_YAML_SETTING = re.compile(r"[ ]*+(?:-[ ])?(?!(?:note|todo|fixme|warning):)[a-z][\w.-]*+:\s")


def comment_texts(
    text: str, spans: Iterable[tuple[int, int]], language: str
) -> Iterator[tuple[int, str]]:
    """The start of each comment, or run of line comments, and its text without the syntax."""
    run: list[str] = []
    run_start = run_end = 0
    run_leader = None
    for start, end in _separate(text, spans):
        line = text.rfind("\n", 0, start) + 1
        is_alone = after_indent(text, line) == start
        block = _BLOCK.match(text, start, end)
        body = block or _LEADER.match(text, start, end)
        assert body
        words = _block_text(text[body.end() : end]) if block else text[body.end() : end]
        if language == "yaml" and _YAML_SETTING.match(words):
            words = " " * len(words)
        leader = body[0] if is_alone and "\n" not in words else None
        if leader is None or leader != run_leader or text[run_end:start].count("\n") != 1:
            if run:
                yield run_start, "".join(run)
            run, run_start, run_end = [], line, line
        run += _blank(text[run_end : body.end()]), words
        run_end, run_leader = end, leader
    if run:
        yield run_start, "".join(run)


def _separate(text: str, spans: Iterable[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    """Lexers may give several line comments as one, and with the space around them."""
    for start, end in spans:
        while line := _WRITTEN.search(text, start, end):
            start = line.end()
            if opener := _BLOCK.match(text, line.start(), end):
                closer = _C_BLOCK_END.search(text, opener.start() + 2, end)
                is_c = closer and opener[0].startswith("/*")
                start = (
                    closer.end()
                    if closer and is_c
                    else line.start() + len(text[line.start() : end].rstrip())
                )
            yield line.start(), start


def _block_text(body: str) -> str:
    if closer := _BLOCK_END.search(body, max(len(body) - 20, 0)):
        body = body[: closer.start()].rstrip("*").ljust(len(body))
    first = next_line(body, 0)
    if body[first:].lstrip().startswith("*"):
        return body[:first] + _STARS.sub(lambda stars: _blank(stars[0]), body[first:])
    return body


def _blank(text: str) -> str:
    return re.sub(r"\S", " ", text)
