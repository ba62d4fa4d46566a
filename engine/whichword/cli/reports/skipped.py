"""Say what was not read, so that silence never passes for a clean result."""

import os
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from whichword.cli.skipped import SURPRISING, Skipped
from whichword.cli.terminal import plural
from whichword.store.console import complain

# A hook that passes every file of a repository names hundreds.
_MOST_MENTIONED = 20


def skipped_summary(skipped: Sequence[Skipped]) -> str:
    folders = sum(os.path.isdir(skip.path) for skip in skipped)  # noqa: PTH112
    counts = [(len(skipped) - folders, "file"), (folders, "folder")]
    what = " and ".join(plural(count, noun) for count, noun in counts if count)
    reasons = Counter(skip.reason for skip in skipped).most_common()
    why = ", ".join(f"{count:,} {reason}" for reason, count in reasons)
    return (
        f"Passed over {what} ({why}); --show-skipped lists {'it' if len(skipped) == 1 else 'them'}."
    )


def describe_skipped(skip: Skipped) -> str:
    part = f" from line {skip.line} on" if skip.line else ""
    return f"{skip.path.as_posix()}: not read{part}: {skip.cause or skip.reason}"


def mention_passed_over(path: Path, reason: str) -> None:
    complain(describe_skipped(Skipped(path, reason)))


def mention_skipped(skipped: Sequence[Skipped], *, show_all: bool) -> list[Skipped]:
    """On standard error: those that were named or need mending, or all. Returns those to count."""
    notable = [skip for skip in skipped if skip.named or skip.cause]
    routine = [skip for skip in notable if skip.reason not in SURPRISING]
    unmentioned = set() if show_all else set(routine[_MOST_MENTIONED:])
    for skip in skipped if show_all else notable:
        if skip not in unmentioned:
            complain(describe_skipped(skip))
    if unmentioned:
        complain(f"{len(unmentioned):,} more of the named files were not read; see --show-skipped")
    return [] if show_all else [skip for skip in skipped if not skip.named]
