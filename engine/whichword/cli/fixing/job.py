"""Fix the files one by one. One that fails is reported, and the others go on."""

import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from whichword.cli.fixing.amendment import Amendment, fix_until_stable, sure_edits
from whichword.cli.fixing.diff import unified_diff
from whichword.cli.fixing.interview import Interview, ignore_here
from whichword.cli.fixing.keys import reading_answers
from whichword.cli.inputs import Input
from whichword.cli.run import Outcome
from whichword.errors import WhichwordError
from whichword.formats import is_prose
from whichword.project.boundary import require_inside
from whichword.store.console import complain


class FixJob:
    def __init__(
        self, outcomes: Sequence[Outcome], stamps: Mapping[Path, object], diff: bool
    ) -> None:
        self.fixed, self.failed, self.was_interrupted = 0, False, False
        self.left = {outcome.input: list(outcome.findings) for outcome in outcomes}
        self.unfixable: set[Input] = set()
        self._outcomes, self._stamps, self._diff = outcomes, stamps, diff

    def fix_what_is_sure(self) -> None:
        amendments = {}
        for outcome in self._outcomes:
            is_piped = outcome.input.piped is not None and not outcome.error
            with self._reporting_failure():
                if self._may_change(outcome) and (is_piped or any(sure_edits(outcome))):
                    amendments[outcome.input] = self._amendment(outcome)
                elif is_piped and not self._diff:
                    sys.stdout.buffer.write(outcome.input.piped or b"")
        fix_until_stable(list(amendments.values()))
        for input, amendment in amendments.items():
            with self._reporting_failure():
                self._deliver(input, amendment)

    def ask(self) -> None:
        with reading_answers() as read_answer:
            interview = Interview(read_answer, may_write=not self._diff)
            for outcome in self._outcomes:
                with self._reporting_failure():
                    if interview.is_over or not outcome.findings or not self._may_change(outcome):
                        continue
                    amendment = self._amendment(outcome)
                    ignored = interview.conduct(amendment)
                    self._deliver(outcome.input, amendment)
                    if ignored:
                        ignore_here(amendment, ignored)
                    known = {found.nearby for found in ignored}
                    findings = amendment.outcome.findings
                    self.left[outcome.input] = [f for f in findings if f.nearby not in known]
        self.was_interrupted = interview.was_interrupted
        for input, findings in self.left.items():
            self.left[input] = [
                f for f in findings if not interview.has_silenced(input.settings, f)
            ]

    def _may_change(self, outcome: Outcome) -> bool:
        input = outcome.input
        if outcome.error or not (input.format_is_guessed and outcome.findings):
            return not outcome.error
        if not is_prose(input.path, input.text()):
            self.unfixable.add(input)
            complain(
                f"{input.path.as_posix()}: not fixed, since its format is unknown and the words "
                "may be code or data. If it is prose, add --input-format text, or list it under "
                "formats in whichword.toml"
            )
        return input not in self.unfixable

    def _amendment(self, outcome: Outcome) -> Amendment:
        input = outcome.input
        if input.piped is None:
            require_inside(input.path, Path.cwd())
            if not input.is_saved_file():
                raise WhichwordError(f"{input.path.as_posix()}: not a file that can be written")
        return Amendment(outcome, self._stamps[input.path])

    def _deliver(self, input: Input, amendment: Amendment) -> None:
        if amendment.outcome.error:
            raise WhichwordError(f"not fixed, as that would leave {amendment.outcome.error}")
        if self._diff:
            mark = "\ufeff" * bool(amendment.saved.byte_order_mark)
            edits = [edit.moved(len(mark)) for edit in amendment.edits]
            print(unified_diff(input.path, mark + amendment.saved.text, edits), end="")
        elif input.piped is not None:
            sys.stdout.buffer.write(amendment.saved.encode(amendment.text))
        elif amendment.edits:
            amendment.save()
        for refusal in amendment.refusals():
            complain(refusal)
        self.fixed += len(amendment.edits)
        self.left[input] = list(amendment.outcome.findings)

    @contextmanager
    def _reporting_failure(self) -> Iterator[None]:
        try:
            yield
        except WhichwordError as error:
            complain(str(error))
            self.failed = True
