"""Findings as text for people: each with its line, or one to a line."""

import unicodedata
from collections.abc import Iterator
from pathlib import Path

from whichword.cli.located import LINE_END, Located
from whichword.cli.outcomes import Outcome
from whichword.cli.reports.results import Results
from whichword.cli.reports.skipped import skipped_summary
from whichword.cli.terminal import plural, shown, styled
from whichword.formats import is_prose
from whichword.store.console import printable


def text_report(results: Results) -> Iterator[str]:
    yield from (excerpt(path, found) for path, found in results.findings())
    if results.files_checked or not results.errors:
        yield summary_line(results)
    if 0 < results.files_without_prose < results.files_checked:
        files = plural(results.files_without_prose, "file")
        yield f"{files} had no prose; --show-read gives the words read in each."
    if results.skipped:
        yield skipped_summary(results.skipped)


def concise_report(results: Results) -> Iterator[str]:
    return (_headline(path, found) for path, found in results.findings())


def excerpt(path: Path, found: Located) -> str:
    """Where the finding is, and its lines with the words underlined."""
    rows = [_headline(path, found)]
    parts = LINE_END.split(found.word)
    digits = len(str(found.end_line))
    for number, part in enumerate(parts):
        before = printable(found.before.lstrip()) if number == 0 else ""
        after = printable(found.after) if number == len(parts) - 1 else ""
        words = printable(part.lstrip() if number else part)
        gutter = styled(f"{found.line + number:{digits}} |", dim=True)
        margin = styled(f"{' ' * digits} |", dim=True)
        carets = styled("^" * _width(words), fg="red", bold=True)
        rows.append(f"  {gutter} {before}{styled(words, fg='red', bold=True)}{after}")
        rows.append(f"  {margin} {' ' * _width(before)}{carets}")
    return "\n".join([*rows, ""])


def summary_line(results: Results) -> str:
    since = printable(results.since or "")
    if not results.files_checked:
        if results.since and not results.skipped:
            return f"Nothing to check has changed since {since}."
        in_part = any(skip.line for skip in results.skipped)
        return "No file was checked in full." if in_part else "No file was checked."
    checked = plural(results.files_checked, "file")
    if results.files_without_prose == results.files_checked:
        return f"No prose found in {checked}."
    checked = f"the changed lines of {checked}" if results.since else checked
    findings = [found for _, found in results.findings()]
    if not findings:
        return f"No wrong words found in {checked}."
    summary = f"Found {plural(len(findings), 'likely wrong word')} in {checked}."
    fixable = sum(
        found.confident
        for outcome in results.outcomes
        if outcome.findings and _may_be_fixed(outcome)
        for found in outcome.findings
    )
    command = f"whichword fix --since {since}" if results.since else "whichword fix"
    return f"{summary} '{command}' would mend {fixable:,}." if fixable else summary


def _may_be_fixed(outcome: Outcome) -> bool:
    input = outcome.input
    return not input.format_is_guessed or is_prose(input.path, input.text_if_rereadable() or "")


def _headline(path: Path, found: Located) -> str:
    place = styled(f"{shown(path)}:{found.line}:{found.column}:", bold=True)
    return f"{place} {printable(found.message)}"


def _width(text: str) -> int:
    """In terminal cells."""
    if text.isascii():
        return len(text)
    return sum(
        0
        if unicodedata.category(c) in ("Mn", "Me", "Cf")
        else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in text
    )
