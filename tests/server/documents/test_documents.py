"""What no message can bring about on demand: a fault, and a second opinion yet to answer."""

from dataclasses import replace

import pytest

from whichword.checking.live import LiveDocument
from whichword.models.opinion.questions import Question
from whichword.project.settings import Settings
from whichword_server.documents.document import Document
from whichword_server.documents.profiles import Origin, Profile, Recipe
from whichword_server.protocol.positions import Text

TEXT = Text.of("Each room has it's own door.", "utf-16")
PROFILE = Profile(Recipe(Settings(model="classic"), None), "text", "hint", frozenset(), ())


@pytest.fixture
def document():
    return Document("untitled:a", Origin(None, "plaintext", is_cell=False), 1, TEXT)


def flagged(report):
    return [finding.word for finding in report.findings]


def test_a_fault_is_a_problem_of_that_one_check(document, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(LiveDocument, "check", lambda *_: 1 / 0)
        report = document.check(1, TEXT, PROFILE)
    assert report.diagnostics == []
    assert report.problems == ("untitled:a is not checked: internal error (ZeroDivisionError)",)
    assert flagged(document.check(2, TEXT, PROFILE)) == ["it's"]


def test_a_finding_stays_while_its_question_is_open_and_its_text_is_the_same(document, monkeypatch):
    def ask(live, text):
        live.questions = [Question("has ", "it's", "its", " own")]
        return []

    document.report = document.check(1, TEXT, PROFILE)
    monkeypatch.setattr(LiveDocument, "check", ask)
    assert flagged(document.check(1, TEXT, PROFILE)) == ["it's"]
    assert flagged(document.check(2, Text.of(f"So. {TEXT.content}", "utf-16"), PROFILE)) == []
    ignoring = replace(PROFILE, ignored=frozenset([document.report.findings[0].nearby]))
    assert flagged(document.check(1, TEXT, ignoring)) == []
