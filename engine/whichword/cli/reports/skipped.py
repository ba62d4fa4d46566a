"""Say what was not read, so that silence never passes for a clean result."""

import os
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

from whichword.cli.outcomes import Outcome
from whichword.cli.skipped import LEFT_OFF, NEEDS_STRINGS, SURPRISING, Skipped
from whichword.cli.terminal import plural
from whichword.store.console import complain

# A hook names every file of a repository, and one habit of markup can be in hundreds.
_MOST_MENTIONED = 20


def skipped_summary(skipped: Sequence[Skipped]) -> str:
    whole = {skip.path: skip.reason for skip in skipped if not skip.is_partial}
    parts = {skip.path for skip in skipped} - whole.keys()
    folders = sum(map(os.path.isdir, whole))
    counts = [(len(whole) - folders, "file"), (folders, "folder")]
    what = " and ".join(plural(count, noun) for count, noun in counts if count)
    why = ", ".join(f"{n:,} {reason}" for reason, n in Counter(whole.values()).most_common())
    passed = [f"{what} ({why})"] * bool(whole)
    passed += [f"part of {plural(len(parts), 'file')}"] * bool(parts)
    them = "it" if len(whole) + len(parts) == 1 else "them"
    return f"Passed over {', and '.join(passed)}; --show-skipped lists {them}."


def describe_skipped(skip: Skipped) -> str:
    if skip.reason == LEFT_OFF:
        extent = f"not read from line {skip.line} on"
    elif skip.line:
        extent = f"text at line {skip.line} not read"
    else:
        extent = "read only in part" if skip.is_partial else "not read"
    why = "its strings need --strings" if skip.reason == NEEDS_STRINGS else skip.reason
    return f"{skip.path.as_posix()}: {extent}: {skip.cause or why}"


def mention_words_read(outcomes: Sequence[Outcome]) -> None:
    for outcome in outcomes:
        if outcome.words is not None:
            input, words = outcome.input, plural(outcome.words, "word")
            complain(f"{input.path.as_posix()}: {words} read, as {input.format}")


def mention_passed_over(path: Path, reason: str) -> None:
    complain(describe_skipped(Skipped(path, reason)))


def mention_skipped(skipped: Sequence[Skipped], *, show_all: bool) -> list[Skipped]:
    """On standard error: those that were named or need mending, or all. Returns those to count."""
    notable = [skip for skip in skipped if skip.named or skip.cause]
    alike: dict[str | None, list[Skipped]] = defaultdict(list)
    for skip in () if show_all else notable:
        alike[skip.reason if skip.reason in SURPRISING else None].append(skip)
    unmentioned = {skip for skips in alike.values() for skip in skips[_MOST_MENTIONED:]}
    for skip in skipped if show_all else notable:
        if skip not in unmentioned:
            complain(describe_skipped(skip))
    if unmentioned:
        complain(f"{len(unmentioned):,} more files were not read in full; see --show-skipped")
    return [] if show_all else [skip for skip in skipped if not skip.named]
