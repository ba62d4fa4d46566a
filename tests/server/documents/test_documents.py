"""What no message can bring about on demand: a fault, and a second opinion yet to answer."""

from dataclasses import replace

from support import masked_model_that_says
from whichword.checking.live import LiveDocument
from whichword.project.ignores import IgnoredOccurrences
from whichword.project.settings import Settings
from whichword_server.documents.document import OpenDocument
from whichword_server.documents.profiles import Origin, Profile, Recipe
from whichword_server.protocol.positions import ContentChange, DocumentText

PROFILE = Profile(Recipe(Settings(), None), "text", "hint", IgnoredOccurrences(), ())
GLARING = "Each room has it's own door."
# Several, so that some stay doubtful when the model is retrained.
DOUBTFUL = (
    "Sift the flower into a bowl. The knight road into the forest. The storm did not effect them. "
    "The ship's sales were torn. They have wrote to us."
)


def opened(text):
    return OpenDocument(
        "untitled:a", Origin("untitled:a", None, ""), 1, DocumentText.of(text, "utf-16")
    )


def shown(document, profile=PROFILE):
    report = document.show(document.check(document.snapshot(), profile))
    return [finding.word for finding in report.findings]


def with_opinion(answer):
    opinion = masked_model_that_says(answer)
    recipe = Recipe(Settings(neural=True, sensitivity="high"), None, second_opinion=opinion)
    return opinion, replace(PROFILE, recipe=recipe)


def test_a_fault_is_a_problem_of_that_one_check(monkeypatch):
    document = opened(GLARING)
    with monkeypatch.context() as patch:
        patch.setattr(LiveDocument, "check", lambda *_: 1 / 0)
        assert shown(document) == []
    problem = "untitled:a is not checked: internal error (ZeroDivisionError)"
    assert document.report.problems == (problem,)
    assert shown(document) == ["it's"]


def test_what_the_second_opinion_may_overrule_waits_for_its_answer():
    answered = []
    for answer in (-30, 30):
        (opinion, profile), document = with_opinion(answer), opened(DOUBTFUL)
        before = set(shown(document, profile))
        opinion.answer(document.report.wanted)
        answered.append(set(shown(document, profile)))
    assert before <= answered[0] < answered[1]


def test_a_squiggle_stays_while_its_new_question_is_open():
    (opinion, profile), document = with_opinion(30), opened(DOUBTFUL)
    shown(document, profile)
    opinion.answer(document.report.wanted)
    before = shown(document, profile)
    document.edit(2, [ContentChange(None, f"{DOUBTFUL} That is all that we know.")])
    assert set(before) >= set(shown(document, profile)) > {f.word for f in document.report.fresh}

    ignored = IgnoredOccurrences(finding.nearby for finding in document.report.findings)
    assert shown(document, replace(profile, ignored=ignored)) == []


def test_squiggles_stay_while_a_tag_is_half_typed_and_nothing_is_said():
    xml, document = replace(PROFILE, format="xml"), opened(f"<doc><para>{GLARING}</para></doc>")
    assert shown(document, xml) == ["it's"]
    document.edit(2, [ContentChange(None, f"<doc><para>{GLARING}</para><</doc>")])
    document.calm.rest()
    assert shown(document, xml) == ["it's"]
    assert document.report.problems == ()
