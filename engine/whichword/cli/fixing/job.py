"""Fix the files one by one. One that fails is reported, and the others go on."""

import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from whichword.cli.fixing.diff import unified_diff
from whichword.cli.fixing.interview import Interview, ignore_here
from whichword.cli.fixing.keys import reading_answers
from whichword.cli.fixing.revision import Revision, fix_until_stable, sure_edits
from whichword.cli.inputs import Input
from whichword.cli.run import Outcome
from whichword.errors import WhichwordError
from whichword.project.boundary import require_inside
from whichword.store.console import complain


class FixJob:
    def __init__(
        self, outcomes: Sequence[Outcome], stamps: Mapping[Path, object], diff: bool
    ) -> None:
        self.fixed, self.failed, self.was_interrupted = 0, False, False
        self.left = {outcome.input: len(outcome.findings) for outcome in outcomes}
        self._outcomes, self._stamps, self._diff = outcomes, stamps, diff

    def fix_what_is_sure(self) -> None:
        revisions = {}
        for outcome in self._outcomes:
            is_piped = outcome.input.piped is not None and not outcome.error
            with self._reporting_failure():
                if self._may_change(outcome) and (is_piped or any(sure_edits(outcome))):
                    revisions[outcome.input] = self._revision(outcome)
                elif is_piped and not self._diff:
                    sys.stdout.buffer.write(outcome.input.piped or b"")
        fix_until_stable(list(revisions.values()))
        for input, revision in revisions.items():
            with self._reporting_failure():
                self._deliver(input, revision)

    def ask(self) -> None:
        with reading_answers() as read_answer:
            interview = Interview(read_answer, may_write=not self._diff)
            latest = {outcome.input: list(outcome.findings) for outcome in self._outcomes}
            for outcome in self._outcomes:
                if interview.is_over or not outcome.findings or not self._may_change(outcome):
                    continue
                with self._reporting_failure():
                    revision = self._revision(outcome)
                    ignored = interview.conduct(revision)
                    self._deliver(outcome.input, revision)
                    if ignored:
                        ignore_here(revision, ignored)
                    known = {found.nearby for found in ignored}
                    findings = revision.outcome.findings
                    latest[outcome.input] = [f for f in findings if f.nearby not in known]
        self.was_interrupted = interview.was_interrupted
        for input, findings in latest.items():
            self.left[input] = sum(not interview.has_silenced(input.settings, f) for f in findings)

    def _may_change(self, outcome: Outcome) -> bool:
        if outcome.input.format_is_guessed and outcome.findings:
            complain(
                f"{outcome.input.path.as_posix()}: not fixed, since its format is unknown and the "
                "words may be code or data. If it is prose, add --input-format text, or list it "
                "under formats in whichword.toml"
            )
        return not outcome.error and not outcome.input.format_is_guessed

    def _revision(self, outcome: Outcome) -> Revision:
        input = outcome.input
        if input.piped is None:
            require_inside(input.path, Path.cwd())
            if not input.is_saved_file():
                raise WhichwordError(f"{input.path.as_posix()}: not a file that can be written")
        return Revision(outcome, self._stamps[input.path])

    def _deliver(self, input: Input, revision: Revision) -> None:
        if revision.outcome.error:
            raise WhichwordError(f"not fixed, as that would leave {revision.outcome.error}")
        if self._diff:
            mark = "\ufeff" * bool(revision.saved.byte_order_mark)
            edits = [edit.moved(len(mark)) for edit in revision.edits]
            print(unified_diff(input.path, mark + revision.saved.text, edits), end="")
        elif input.piped is not None:
            sys.stdout.buffer.write(revision.saved.encode(revision.text))
        elif revision.edits:
            revision.save()
        self.fixed += len(revision.edits)
        self.left[input] = len(revision.outcome.findings)

    @contextmanager
    def _reporting_failure(self) -> Iterator[None]:
        try:
            yield
        except WhichwordError as error:
            complain(str(error))
            self.failed = True
