"""Check many documents, from the cache where it can."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from whichword.cli.batches import check_in_batches
from whichword.cli.checkers import check_documents, checker_for
from whichword.cli.inputs import Input
from whichword.cli.located import Verdict, locate
from whichword.cli.outcomes import Outcome, outcomes_of, unparsable
from whichword.cli.results_cache import cache_key, recall, remember
from whichword.cli.skipped import NOT_TEXT, TOO_LARGE, Skipped, omissions_in
from whichword.errors import WhichwordError
from whichword.text.decoding import BinaryFileError, DamagedEncodingError, TooLargeError

__all__ = ["Outcome", "check_inputs"]


class _Checked(NamedTuple):
    verdict: Verdict | Outcome
    """An outcome says why there is no verdict."""
    cache_key: bytes | None = None


def check_inputs(
    inputs: Sequence[Input], *, use_cache: bool, with_evidence: bool = False
) -> list[Outcome]:
    """In the order given."""
    verdicts: dict[Input, Verdict | Outcome] = {}
    if use_cache:
        keys = {input: key for input in inputs if (key := _saved_key(input, with_evidence))}
        recalled = recall(keys.values())
        verdicts = {input: recalled[key] for input, key in keys.items() if key in recalled}
    check = partial(_check_batch, use_cache=use_cache, with_evidence=with_evidence)
    fresh = dict(check_in_batches([input for input in inputs if input not in verdicts], check))
    remember({key: v for v, key in fresh.values() if key and isinstance(v, Verdict)})
    for input, (verdict, _) in fresh.items():
        # What comes back from another process holds a copy of the input.
        verdicts[input] = replace(verdict, input=input) if isinstance(verdict, Outcome) else verdict
    return outcomes_of({input: verdicts[input] for input in inputs})


def _saved_key(input: Input, with_evidence: bool) -> bytes | None:
    with suppress(WhichwordError):
        if input.is_saved_file():
            return cache_key(input.text(), input, with_evidence)
    return None


def _check_batch(
    inputs: list[Input],
    progress: Callable[[float], None] = lambda done: None,
    *,
    use_cache: bool,
    with_evidence: bool,
) -> list[_Checked]:
    checked, documents, analysis = {}, {}, checker_for(inputs[0].settings)
    for input in inputs:
        try:
            text = input.text()
        except WhichwordError as error:
            checked[input] = _Checked(_unreadable(input, error))
            continue
        try:
            documents[input] = analysis.read(text, input.format)._replace(changed=input.changed)
        except WhichwordError as error:
            checked[input] = _Checked(unparsable(input, str(error)))
    found, is_complete = check_documents(inputs[0].settings, list(documents.values()), progress)
    for (input, (text, prose, _)), findings in zip(documents.items(), found, strict=True):
        located = locate(text, findings, with_evidence=with_evidence)
        verdict = Verdict(located, prose.word_count(), omissions_in(text, prose), prose.damage)
        keep = use_cache and is_complete and input.is_saved_file()
        key = cache_key(text, input, with_evidence) if keep else None
        checked[input] = _Checked(verdict, key)
    return [checked[input] for input in inputs]


def _unreadable(input: Input, error: WhichwordError) -> Outcome:
    if not input.insisted and isinstance(error, BinaryFileError | TooLargeError):
        reason = NOT_TEXT if isinstance(error, BinaryFileError) else TOO_LARGE
        return Outcome(input, skipped=[Skipped(input.path, reason, input.named)])
    if isinstance(error, DamagedEncodingError):
        return unparsable(input, str(error).removeprefix(f"{input.path}: "))
    return Outcome(input, error=str(error))
