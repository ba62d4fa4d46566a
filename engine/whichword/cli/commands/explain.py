"""`whichword explain`"""

import os
import re
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import click

from whichword.cli.checkers import checker_for
from whichword.cli.located import LINE_END, Located, locate
from whichword.cli.options import setting_options, settings_with
from whichword.cli.terminal import plural, styled
from whichword.errors import WhichwordError
from whichword.explaining import PLAIN, explanation_of
from whichword.findings import Finding
from whichword.formats import detect_format
from whichword.project.settings import Settings
from whichword.store.console import printable
from whichword.text.decoding import MAX_DOCUMENT_BYTES, decode, read_document
from whichword.text.words import fold

_MOST_UNFLAGGED = 3
# Beside a flagged word, one that is likelier than this to be right is not worth the room.
_BEYOND_DOUBT = 0.99
# Weighing every word of more than this takes too long for what it would add.
_LONG_TEXT = 2_000
_FEWEST_WORDS = 3
_EXAMPLE = 'whichword explain "It is shorter then the first."'


class _Subject(NamedTuple):
    text: str
    format: str
    settings: Settings
    path: Path | None = None


@click.command("explain")
@click.argument("words", nargs=-1, metavar="[SENTENCE | FILE... | -]")
@click.option("--word", metavar="WORDS", help="Explain only this word or phrase, flagged or not.")
@click.option("--all", "everything", is_flag=True, help="Explain every word that has a rival.")
@setting_options
def command(words: tuple[str, ...], word: str | None, everything: bool, **flags: Any) -> None:
    """Show what the words mean, how likely each is, and why.

    It explains what is flagged and, in a short text, the few other words that are most in doubt.
    The meanings are model-written.

    \b
    Examples:
      whichword explain "I'd like the chocolate cake for desert."
      whichword explain --word than "It is shorter than the first."
      whichword explain notes.md
      echo "It is shorter then the first." | whichword explain
    """
    if word is not None and not word.strip():
        raise click.UsageError("--word needs a word, such as: --word than")
    for subject in _subjects(words, flags):
        _explain(subject, word, everything)


def _subjects(words: Sequence[str], flags: dict[str, Any]) -> Iterator[_Subject]:
    if words and all(map(os.path.isfile, words)):
        for path in map(Path, words):
            settings = settings_with(flags, path)
            yield _Subject(
                read_document(path).text, settings.format_for(path) or "text", settings, path
            )
        return
    if len(words) == 1 and os.path.isdir(words[0]):  # noqa: PTH112 - Path raises for odd names.
        raise WhichwordError(f"{words[0]} is a folder: name a file in it, or use 'whichword check'")
    if words and all(map(_looks_like_a_file_name, words)):
        missing = next(word for word in words if not os.path.isfile(word))  # noqa: PTH113
        raise WhichwordError(f"{missing}: no such file")
    text = " ".join(words)
    if text == "-" or (not words and sys.stdin and not sys.stdin.isatty()):
        piped = sys.stdin.buffer.read(MAX_DOCUMENT_BYTES + 1) if sys.stdin else b""
        text = decode(piped, "standard input").text
    if not text.strip():
        raise click.UsageError(f"give a sentence or a file, such as: {_EXAMPLE}")
    yield _Subject(text, "text", settings_with(flags, None))


def _looks_like_a_file_name(word: str) -> bool:
    return "." in word.strip(".") and " " not in word and bool(detect_format(Path(word), None))


def _explain(subject: _Subject, word: str | None, everything: bool) -> None:
    text, checker = subject.text, checker_for(subject.settings)
    flagged = checker.check(text, subject.format)
    others: list[Finding] = []
    if word or everything or len(text) <= _LONG_TEXT:
        others = [f for f in checker.explain(text, subject.format) if not _overlaps(f, flagged)]
    others.sort(key=lambda finding: finding.probability)
    shown = others
    if word:
        flagged, shown = _about(word, text, flagged, others)
    elif not everything:
        doubtful = [f for f in others if f.probability < _BEYOND_DOUBT or not flagged]
        shown = doubtful[:_MOST_UNFLAGGED]

    for findings in (flagged, shown):
        for finding, at in zip(findings, locate(text, findings, with_evidence=False), strict=True):
            _describe(finding, _place(at, subject), is_flagged=findings is flagged)
    if not flagged and not shown:
        print(printable(_why_nothing(subject, word, everything)))
    elif not word and (more := len(others) - len(shown)):
        print(f"{plural(more, 'more word')} could be explained: use --all, or --word for one.")
    if not subject.path and len(text.split()) < _FEWEST_WORDS:
        print(f"A word is judged by those around it, so give a whole sentence: {_EXAMPLE}")


def _overlaps(finding: Finding, flagged: Sequence[Finding]) -> bool:
    return any(finding.start < other.end and other.start < finding.end for other in flagged)


def _places_of(phrase: str, text: str) -> list[tuple[int, int]]:
    words = (re.escape(word).replace("'", "['’]") for word in fold(phrase).split())
    pattern = r"(?<!\w)" + r"\s+".join(words) + r"(?!['’]?\w)"
    return [match.span() for match in re.finditer(pattern, text, re.IGNORECASE)]


def _about(
    phrase: str, text: str, flagged: list[Finding], others: list[Finding]
) -> tuple[list[Finding], list[Finding]]:
    """What is flagged that touches the phrase, and whatever else lies within it."""
    places, folded = _places_of(phrase, text), " ".join(fold(phrase).split())

    def touches(finding: Finding) -> bool:
        return any(finding.start < end and start < finding.end for start, end in places)

    return (
        [f for f in flagged if f.pair[0] == folded or touches(f)],
        [
            f
            for f in others
            if f.pair[0] == folded or (f" {f.pair[0]} " in f" {folded} " and touches(f))
        ],
    )


def _why_nothing(subject: _Subject, word: str | None, everything: bool) -> str:
    whole = subject.path or "the text"
    if word and not _places_of(word, subject.text):
        return f'"{word}" is not in {whole}.'
    if word:
        return f'"{word}" is not a word there that this model knows to be mixed up with another.'
    if len(subject.text) > _LONG_TEXT and not everything:
        return f"Nothing is flagged in {whole}. Use --word to ask about a word."
    return f"There is no word in {whole} that this model knows to be mixed up with another."


def _describe(finding: Finding, place: str, *, is_flagged: bool) -> None:
    explanation = explanation_of(finding, PLAIN, is_flagged=is_flagged)
    verdict = explanation.message.partition('": ')[2] if is_flagged else "Not flagged."
    heading = printable(f'"{explanation.written}" at {place}: {verdict}')
    print(styled(heading, bold=True, fg="red" if is_flagged else None))
    for line in filter(None, [explanation.rule, *explanation.meanings, explanation.chances]):
        print(f"  {line}")
    for reason in explanation.reasons:
        print(f"  - {reason}")
    if not is_flagged and finding.probability < 0.5:
        print("  It is ignored, looks like a name or a term, or is too close a call to flag.")
    print()


def _place(at: Located, subject: _Subject) -> str:
    if subject.path:
        return f"{subject.path}:{at.line}:{at.column}"
    is_one_line = not LINE_END.search(subject.text.rstrip())
    return f"column {at.column}" if is_one_line else f"line {at.line}, column {at.column}"
