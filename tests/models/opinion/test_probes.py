import numpy as np
import pytest

from whichword.models.opinion.probes import Tokeniser, as_shown, log_ratios
from whichword.models.opinion.questions import Question


class Indifferent:
    """Takes each word for a token, finds them all as likely, and notes what it is shown."""

    def __init__(self):
        self.words, self.shown = ["[", "]", "_"], []
        self.tokeniser = Tokeniser(self.encode, start=0, end=1, mask=2)

    def encode(self, text):
        self.words += [word for word in text.split() if word not in self.words]
        return [self.words.index(word) for word in text.split()]

    def predict(self, probes):
        for probe in probes:
            assert self.words[probe.tokens[probe.place]] == "_"
            self.shown.append(" ".join(self.words[token] for token in probe.tokens[1:-1]))
        return np.full((len(probes), len(self.words)), -1.5, np.float32)


def shown_for(*questions):
    model = Indifferent()
    log_ratios(model, [Question(*question.split("|")) for question in questions])
    return sorted(model.shown)


def test_rivals_of_one_token_share_a_probe():
    assert shown_for("They |seems|seem| cold", "They |seems|seemed| cold") == ["They _ cold"]


@pytest.mark.parametrize(
    "question", ["I want |go|to go| home", "I want ||to| go home", "I |want to|want| go home"]
)
def test_a_missing_or_extra_word_takes_three_probes_whichever_neighbour_is_in_the_span(question):
    assert shown_for(question) == ["I want _ _ home", "I want _ home", "I want to _ home"]


def test_at_the_end_of_a_passage_the_word_before_is_predicted():
    assert shown_for("Shut |it it|it|") == ["Shut _", "Shut _ _", "Shut it _"]


def test_length_alone_wins_nothing():
    pairs = [("setup", "set up"), ("the the", "the"), ("a", "an"), ("", "to"), ("so", "so")]
    questions = [Question(f"Line {n} ", *pair, " end") for n in range(80) for pair in pairs]
    assert log_ratios(Indifferent(), questions) == [0] * len(questions)


def test_the_model_sees_a_few_plain_words_on_each_side():
    question = Question("far " * 5000 + "“CODE”\n", "it’s", "its", "\ud800 MATH" + " on" * 5000)
    assert as_shown(question) == ("far " * 11 + '"foo" ', "it's", "its", "? x" + " on" * 11)
