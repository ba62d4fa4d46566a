import json

from support import masked_model_that_says, whichword
from whichword import Checker, load_second_opinion
from whichword.analysis import Analysis
from whichword.models.opinion.questions import MASKED, SecondOpinion

# Too subtle for the default model alone.
SUBTLE = "The boxes in the attic is full of old letters."
GLARING = "The second draft is much shorter then the first."


def answering(answer):
    return Checker(second_opinion=masked_model_that_says(answer))


def test_answers_are_cached():
    asked = []
    opinion = SecondOpinion(lambda new: [asked.extend(new) or dict.fromkeys(new, 30.0)], MASKED)
    checker = Checker(second_opinion=opinion)
    assert checker.check(SUBTLE) == checker.check(SUBTLE) != []
    assert len(asked) == len(set(asked))


def test_a_fix_needs_both_models_to_agree():
    assert [(f.confident, f.second_opinion) for f in answering(9.0).check(GLARING)] == [(1, 0)]
    assert [f.confident for f in answering(-0.1).check(GLARING)] == [False]
    added = [f for f in answering(30.0).check(SUBTLE) if f.word == "is"]
    assert [(f.confident, f.second_opinion) for f in added] == [(False, True)]


def test_a_live_document_never_waits_and_says_what_is_undecided():
    opinion = masked_model_that_says(30)
    document = Analysis(second_opinion=opinion).live("text")
    assert document.check(SUBTLE) == []
    opinion.answer(document.wanted)
    words = [found.word for found in document.check(SUBTLE)]
    assert words
    assert document.check(f"{SUBTLE} Yes") == []
    assert document.unread >= len(document.wanted) > 0


def test_the_real_model_adds_a_finding_in_the_cli():
    load_second_opinion()

    def words(*flags):
        text = f"{SUBTLE}\n\n{GLARING}\n\nIt's a long way, and then the road ends."
        run = whichword("check", "--format", "json", *flags, "-", input=text)
        assert "whichword:" not in run.stderr
        return [finding["word"] for finding in json.loads(run.stdout)]

    assert words() == ["then"]
    assert words("--neural") == ["is", "then"]
