"""Check many documents: from the cache where it can, and less what is ignored."""

from bisect import bisect_left
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from whichword.cli.batches import check_in_batches
from whichword.cli.checkers import checker_for
from whichword.cli.inputs import Input
from whichword.cli.located import Located, Verdict, line_at, locate
from whichword.cli.results_cache import cache_key, recall, remember
from whichword.cli.skipped import NOT_TEXT, TOO_LARGE, UNPARSABLE, Skipped, why_unread
from whichword.cli.terminal import warn_once
from whichword.errors import WhichwordError
from whichword.formats import ProseReader
from whichword.project.ignores import ignored_occurrences
from whichword.text.decoding import BinaryFileError, DamagedEncodingError, TooLargeError


@dataclass(frozen=True)
class Outcome:
    input: Input
    findings: Sequence[Located] = ()
    ignored: Sequence[Located] = ()
    """The findings that an ignore list holds back."""
    skipped: Skipped | None = None
    error: str | None = None

    @property
    def was_checked(self) -> bool:
        return not self.error and bool(self.findings or not self.skipped)


class _Checked(NamedTuple):
    verdict: Verdict | Skipped | str
    """Or why there is none, or the error that there was instead."""
    cache_key: bytes | None = None


def check_inputs(
    inputs: Sequence[Input], *, use_cache: bool, with_evidence: bool = False
) -> list[Outcome]:
    """In the order given."""
    verdicts: dict[Input, Verdict | Skipped | str] = {}
    if use_cache:
        keys = {input: key for input in inputs if (key := _saved_key(input, with_evidence))}
        recalled = recall(keys.values())
        verdicts = {input: recalled[key] for input, key in keys.items() if key in recalled}
    check = partial(_check_batch, use_cache=use_cache, with_evidence=with_evidence)
    fresh = dict(check_in_batches([input for input in inputs if input not in verdicts], check))
    remember({key: r for r, key in fresh.values() if key and isinstance(r, Verdict)})
    verdicts |= {input: checked.verdict for input, checked in fresh.items()}
    return [_outcome(input, verdicts[input]) for input in inputs]


def _saved_key(input: Input, with_evidence: bool) -> bytes | None:
    with suppress(WhichwordError):
        if input.is_saved_file():
            return cache_key(input.text(), input.format, input.settings, with_evidence)
    return None


def _check_batch(inputs: list[Input], *, use_cache: bool, with_evidence: bool) -> list[_Checked]:
    checked, documents = {}, {}
    for input in inputs:
        try:
            text = input.text()
        except WhichwordError as error:
            checked[input] = _Checked(_unreadable(input, error))
            continue
        try:
            documents[input] = text, ProseReader(input.format).read(text)
        except WhichwordError as error:
            checked[input] = _Checked(_unparsable(input, str(error)))
    found = checker_for(inputs[0].settings).judge.check_all(list(documents.values()))
    for (input, (text, prose)), findings in zip(documents.items(), found, strict=True):
        verdict = Verdict(
            locate(text, findings, with_evidence=with_evidence),
            why_unread(text, prose),
            None if prose.off_since is None else line_at(text, prose.off_since),
        )
        keep = use_cache and input.is_saved_file()
        key = cache_key(text, input.format, input.settings, with_evidence) if keep else None
        checked[input] = _Checked(verdict, key)
    return [checked[input] for input in inputs]


def _unreadable(input: Input, error: WhichwordError) -> Skipped | str:
    if not input.insisted and isinstance(error, BinaryFileError):
        return Skipped(input.path, NOT_TEXT, input.named)
    if not input.insisted and isinstance(error, TooLargeError):
        return Skipped(input.path, TOO_LARGE, input.named)
    if isinstance(error, DamagedEncodingError):
        return _unparsable(input, str(error).removeprefix(f"{input.path}: "))
    return str(error)


def _unparsable(input: Input, cause: str) -> Skipped | str:
    """If it is a fix that broke the file, that is an error wherever the file was found."""
    if input.insisted or input.revised is not None:
        return f"{input.path.as_posix()}: {cause}"
    return Skipped(input.path, UNPARSABLE, input.named, cause=cause)


def _outcome(input: Input, verdict: Verdict | Skipped | str) -> Outcome:
    if isinstance(verdict, Skipped):
        return Outcome(input, skipped=verdict)
    if isinstance(verdict, str):
        return Outcome(input, error=verdict)
    found, why, line = verdict
    is_ignored = _ignored(input, found)
    return Outcome(
        input,
        findings=[f for f in found if f.start not in is_ignored and _is_in_scope(f, input)],
        ignored=[f for f in found if f.start in is_ignored],
        skipped=Skipped(input.path, why, input.named, line) if why else None,
    )


def _ignored(input: Input, found: Sequence[Located]) -> set[int]:
    """The starts of the findings that an ignore list holds back."""
    if not (found and (listed := ignored_occurrences(input.settings, input.path, warn_once))):
        return set()
    text = input.text_if_rereadable() or ""
    return {f.start for f in found if listed.holds(text, f.start, f.end, f.nearby)}


def _is_in_scope(found: Located, input: Input) -> bool:
    """A phrase that runs over a line end is new if either line is."""
    if input.changed is None:
        return True
    starting_before = bisect_left(input.changed, (found.end,))
    return starting_before > 0 and input.changed[starting_before - 1][1] > found.start
