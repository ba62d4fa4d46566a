"""Gather comments into runs that are read together, and blank their delimiters."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from whichword.formats.code.doc_comments import read_doc_comment
from whichword.formats.scanning.draft import Draft
from whichword.formats.scanning.lines import blanked, next_line

LONGEST_CODE_BEFORE = 5000
"""A comment further into its line than this is in generated code."""

BLOCK_OPENER = re.compile(
    r"""/\*[*!]*+<? | \(\*++ | \{-\|? | <!-- | --\[=*+\[ | \#[|=\[] | <\# | %\{ | \{(?![-$])
      | (?<![^\n])=(?:begin.*|(?=\w)) | \"\"\"|\"(?=[^\"]++\"\s*\Z)""",
    re.VERBOSE,
)
_BLOCK_END = re.compile(r"(?:\*[/)]|-?\}|-->|\]=*\]|[|=\]]\#|\#>|%\}|=end.*|\"\"\"|\")\s*\Z")
_STARS = re.compile(r"\n[ \t]*+\*++(?![^\s*]++\*)")
_LEADER = re.compile(r"//[/!]*+<?|--++[ ]?[|^](?=[ ])|\#++['!:]?|(?i:@?rem|dnl|c)\b|([^\w\s])\1*+|")
_WRITTEN = re.compile(r"\S[^\n]*")
# Test runners compare what follows these with a program's output: Go's examples, the compiler
# tests of Rust, LLVM and GCC, and doctests. FileCheck takes any prefix in capitals.
_COMPARED = re.compile(
    r"""^[ \t]*+ (?: ~[\^|v?]*+[ ]?[A-Za-z] | \[\w++\]~ | =>[ ] | \^[?\^] | \{[ ]?dg- | \$Expect
          | want[ ]["`] | [\w-]{0,30}?-(?:error|warning|note|remark)\b(?=[^\n]{0,30}?\{\{)
          | (?P<output> (?i: (?:unordered[ ]|expected[ ]|std)?(?:output|out|err) | prints? ) : )
          | ERROR\b | (?i: expect(?:ed|s|[ ]\w++[ ]error)? | error(?:-pattern)? | revealed ) :
          | (?! (?: TODO|FIXME|NOTE|NB|XXX|HACK|BUG|WARNING|WARN|CAUTION|IMPORTANT|SAFETY|TIP|INFO
                  | REVIEW|OPTIMIZE|PERF|DEPRECATED|MARK|ATTENTION|SECURITY|INVARIANT ):)
            [A-Z][A-Z\d_-]*+: ) [^\n]*+""",
    re.VERBOSE | re.MULTILINE,
)
_QUOTATION_MARK = re.compile(r"""(?<!\\)(?:["`]|'(?!\w)|(?<!\w)')""")
_YAML_SETTING = re.compile(
    r"(?m)^[ \t]*+(?:-[ ])?(?!(?:note|todo|fixme|warning):)[a-z][\w.-]*+:[ \t][^\n]*+"
)


class Comment(NamedTuple):
    """A block comment, or else line comments on one line or on several that follow each other."""

    start: int
    end: int
    is_block: bool


class _Remark(NamedTuple):
    """One comment, or lines of them that are known to belong together."""

    line: int
    start: int
    end: int
    leader: str
    words: str
    """From `line` to `end`, with all but the prose blanked."""
    is_alone: bool
    is_block: bool


def read_comments(draft: Draft, comments: Iterable[Comment], language: str) -> None:
    text = draft.text
    runs: list[list[_Remark]] = []
    for comment in comments:
        draft.comment(comment.start, comment.end)
        for part in _parts(text, comment):
            if runs and _goes_on(text, runs[-1][-1], part):
                runs[-1].append(part)
            else:
                runs.append([part])
    for run in runs:
        words = run[0].words
        if len(run) > 1:
            ends = [*(part.line - 1 for part in run[1:]), 0]
            words = "\n".join([p.words.ljust(e - p.line) for p, e in zip(run, ends, strict=True)])
        if language == "yaml":
            words = _YAML_SETTING.sub(blanked, words)
        for compared in _COMPARED.finditer(words):
            is_whole = compared["output"] and not words[: compared.start()].strip()
            draft.hold(
                run[0].line + compared.start(),
                run[0].line + (len(words) if is_whole else compared.end()),
            )
        if _may_be_in_string(text, run[0]):
            draft.hold(run[0].start, run[0].end)
        read_doc_comment(draft, words, run[0].line)


def line_start(text: str, position: int) -> int | None:
    line = text.rfind("\n", max(position - LONGEST_CODE_BEFORE, 0), position) + 1
    return line if position - line <= LONGEST_CODE_BEFORE else None


def _parts(text: str, comment: Comment) -> Iterator[_Remark]:
    start, end, is_block = comment
    line = line_start(text, start)
    if line is not None:
        opener = (is_block and BLOCK_OPENER.match(text, start, end)) or _LEADER.match(
            text, start, end
        )
        assert opener
        before, body = text[line:start], text[opener.end() : end]
        is_alone = not before or before.isspace()
        margin = (before if is_alone else " " * len(before)) + " " * len(opener[0])
        if is_block:
            body = _block_text(body)
        elif lines := body.count("\n"):
            prefix = f"\n{before}{opener[0]}"
            same = body.count(prefix + " ") + body.count(prefix + "\n") if is_alone else 0
            body = body.replace(prefix, "\n" + margin)
            line = line if same == lines else None
        if line is not None:
            yield _Remark(line, start, end, opener[0], margin + body, is_alone, is_block)
            return
    if not is_block and text.find("\n", start, end) >= 0:
        for one in _WRITTEN.finditer(text, start, end):
            yield from _parts(text, Comment(*one.span(), False))


def _may_be_in_string(text: str, part: _Remark) -> bool:
    """It has a quotation mark that nothing in it pairs with, and so has the code before it."""
    if part.is_alone:
        return False
    marks = _QUOTATION_MARK.findall(text, part.start, next_line(text, part.start))
    code = text[part.line : part.start]
    return any(marks.count(mark) % 2 and mark in code for mark in set(marks))


def _goes_on(text: str, last: _Remark, part: _Remark) -> bool:
    """Whether a comment continues the one on the line above."""
    if not part.is_alone or text[last.end : part.line].strip(" \t") != "\n":
        return False
    if not last.is_alone and last.start - last.line != part.start - part.line:
        return False
    if last.is_block or part.is_block:  # Only as the padded lines of a box.
        is_padded = text.endswith("  */", 0, last.end) or text.endswith("  */", 0, part.end)
        is_flat = "\n" not in last.words and "\n" not in part.words
        return is_padded and is_flat and last.is_block and len(last.words) == len(part.words)
    # In Haskell, `-- |` opens a comment whose other lines have `--`.
    return part.leader == (last.leader.rstrip(" |^") if last.leader[:2] == "--" else last.leader)


def _block_text(body: str) -> str:
    if closer := _BLOCK_END.search(body, max(len(body) - 20, 0)):
        body = body[: closer.start()].rstrip("*").ljust(len(body))
    if body[next_line(body, 0) :].lstrip().startswith("*"):
        return _STARS.sub(lambda stars: stars[0].replace("*", " "), body)
    return body
