"""An open document, and what was found in it."""

import asyncio
import logging
from dataclasses import dataclass, field

from whichword.checker import Checker
from whichword.checking.live import LiveDocument
from whichword.errors import WhichwordError
from whichword.findings import Finding
from whichword.models.opinion.questions import Question
from whichword.project.ignores import Nearby
from whichword_server.documents.diagnostics import Diagnostic, diagnostics_for
from whichword_server.documents.profiles import Origin, Profile, checker_from
from whichword_server.protocol.positions import Text

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Report:
    """One version with its findings. Edits are made from this, never from what a client sends."""

    uri: str
    version: int
    text: Text
    profile: Profile
    findings: list[Finding]
    diagnostics: list[Diagnostic]
    questions: list[Question]
    problems: tuple[str, ...]


@dataclass(eq=False)
class Document:
    uri: str
    origin: Origin
    version: int
    text: Text
    report: Report | None = None
    stale: bool = True
    """Whether anything has changed since the latest check began."""
    checking: asyncio.Task[None] | None = None
    dismissed: frozenset[Nearby] = frozenset()
    """Ignored occurrences that have no file to be kept for."""
    _live: tuple[Checker, str, LiveDocument] | None = field(default=None, init=False)

    @property
    def name(self) -> str:
        return self.origin.path.name if self.origin.path else self.uri

    def check(self, version: int, text: Text, profile: Profile) -> Report:
        """For one worker thread at a time. A fault becomes a problem in the report."""
        findings: list[Finding] = []
        questions: list[Question] = []
        problems = profile.problems
        try:
            if profile.format is not None:
                checker, model_problems = checker_from(profile.recipe)
                problems += model_problems
                live = self._live_document(checker, profile.format)
                found, questions = live.check(text.content), list(live.questions)
                if questions:
                    found = self._with_those_shown(found, text, profile)
                ignored = profile.ignored | self.dismissed
                findings = [finding for finding in found if finding.nearby not in ignored]
        except WhichwordError as error:
            problems += (f"{self.name} is not checked: {error}",)
        except Exception as error:
            log.exception("checking %s failed", self.name)
            problems += (f"{self.name} is not checked: internal error ({type(error).__name__})",)
            self._live = None
        diagnostics = diagnostics_for(findings, text, profile.severity)
        return Report(self.uri, version, text, profile, findings, diagnostics, questions, problems)

    def _with_those_shown(
        self, found: list[Finding], text: Text, profile: Profile
    ) -> list[Finding]:
        """What was flagged before the second opinion had loaded stays until it has answered."""
        shown = self.report
        if (
            shown
            and shown.text is text
            and shown.profile.recipe.settings == profile.recipe.settings
        ):
            by_start = {finding.start: finding for finding in (*shown.findings, *found)}
            return [by_start[start] for start in sorted(by_start)]
        return found

    def _live_document(self, checker: Checker, format: str) -> LiveDocument:
        if self._live is None or self._live[:2] != (checker, format):
            self._live = checker, format, LiveDocument(checker.judge, format)
        return self._live[2]
