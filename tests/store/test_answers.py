import pytest

from whichword.models.opinion.questions import Question, SecondOpinion
from whichword.store.answers import Answerer, answers_path

pytestmark = pytest.mark.usefixtures("home")

SECRET = Question("The password is ", "marzipan", "meringue", " for now.")


def asked_for(questions, fingerprint="model", threads=1):
    asked = []

    def log_ratios(new):
        asked.extend(new)
        return [len(question.rival) / 3 for question in new]

    answers = SecondOpinion(Answerer(log_ratios, fingerprint, threads)).answer(questions)
    assert answers == {question: len(question.rival) / 3 for question in questions}
    return asked


def test_a_question_is_asked_once_for_each_model():
    other = SECRET._replace(rival="a")
    assert asked_for([SECRET, SECRET]) == [SECRET]
    assert asked_for([other, SECRET]) == [other]
    assert asked_for([SECRET], "another model") == [SECRET]


def test_an_edit_out_of_the_models_sight_asks_nothing_new():
    asked_for([SECRET._replace(before="One " + "and two " * 9)])
    assert asked_for([SECRET._replace(before="Ten " + "and two " * 9)]) == []


def test_nothing_is_kept_without_a_fingerprint():
    assert asked_for([SECRET], None) == asked_for([SECRET], None) == [SECRET]
    assert not answers_path().exists()


def test_threads_share_the_work():
    questions = [SECRET._replace(before=str(number)) for number in range(1000)]
    assert sorted(asked_for(questions, threads=3)) == sorted(questions)


def test_no_text_is_stored():
    asked_for([SECRET])
    stored = answers_path().read_bytes()
    assert not any(word.encode() in stored for word in ("password", "marzipan", "meringue"))


def test_an_interrupted_run_keeps_most_of_its_answers():
    questions = [SECRET._replace(before=str(number)) for number in range(1000)]

    def interrupted(new):
        if questions[-1] in new:
            raise KeyboardInterrupt
        return [len(question.rival) / 3 for question in new]

    with pytest.raises(KeyboardInterrupt):
        list(Answerer(interrupted, "model", 1)(questions))
    assert len(asked_for(questions)) < 300
