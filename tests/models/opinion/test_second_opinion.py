import json

from support import whichword
from whichword import Checker, load_second_opinion
from whichword.checking.live import LiveDocument
from whichword.models.opinion.questions import SecondOpinion

# Too subtle for the default model alone.
SUBTLE = "I have nothing to where to the interview."
GLARING = "The second draft is much shorter then the first."


def agreeable(asked):
    return SecondOpinion(lambda questions: [asked.append(q) or 30.0 for q in questions])


def test_sure_findings_need_no_question_and_answers_are_cached():
    asked = []
    checker = Checker(second_opinion=agreeable(asked))
    assert [found.second_opinion for found in checker.check(GLARING)] == [False]
    assert asked == []
    assert checker.check(SUBTLE) == checker.check(SUBTLE) != []
    assert len(asked) == len(set(asked))


def test_a_live_document_never_waits_and_says_what_is_undecided():
    opinion = agreeable([])
    document = LiveDocument(Checker(second_opinion=opinion).judge, "text")
    assert document.check(SUBTLE) == []
    opinion.answer(document.questions)
    words = [found.word for found in document.check(SUBTLE)]
    assert words
    assert document.check(f"{SUBTLE} Yes") == []
    assert len(document.undecided) == len(document.questions) > 0


def test_the_real_model_adds_a_finding_in_the_cli():
    load_second_opinion()

    def words(*flags):
        text = f"{SUBTLE}\n\n{GLARING}\n\nIt's a long way, and then the road ends."
        run = whichword("check", "--format", "json", *flags, "-", input=text)
        assert "whichword:" not in run.stderr
        return [finding["word"] for finding in json.loads(run.stdout)]

    assert words() == ["then"]
    assert words("--neural") == ["where", "then"]
