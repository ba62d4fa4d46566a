import pytest

from whichword.models.opinion.questions import Question
from whichword.store.answers import answers_path, remembered

pytestmark = pytest.mark.usefixtures("home")

SECRET = Question("The password is ", "marzipan", "meringue", " for now.")


def asked_for(questions, fingerprint="model"):
    asked = []

    def log_ratios(new):
        asked.extend(new)
        return [len(question.rival) / 3 for question in new]

    assert remembered(log_ratios, fingerprint, questions) == [len(q.rival) / 3 for q in questions]
    return asked


def test_a_question_is_asked_once_for_each_model():
    other = SECRET._replace(rival="a")
    assert asked_for([SECRET, SECRET]) == [SECRET]
    assert asked_for([other, SECRET]) == [other]
    assert asked_for([SECRET], "another model") == [SECRET]


def test_an_edit_out_of_the_models_sight_asks_nothing_new():
    asked_for([SECRET._replace(before="One " + "and two " * 9)])
    assert asked_for([SECRET._replace(before="Ten " + "and two " * 9)]) == []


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
        remembered(interrupted, "model", questions)
    assert len(asked_for(questions)) < 300
