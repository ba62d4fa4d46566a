"""The real roberta-base, which is downloaded if it is not here."""

import pytest

from support import require_modules
from whichword import load_second_opinion
from whichword.models.opinion.probes import log_ratios
from whichword.models.opinion.questions import Question
from whichword.models.opinion.roberta import Roberta
from whichword.store.pinned import ROBERTA

SLIPS = [
    Question(*slip.split("|"))
    for slip in [
        "There is cake for |desert|dessert|.",
        "The dog wagged |it’s|its| tail at CODE and <mask>.",
        "|Your|You're| not going to like this.",
        "He opened |the the|the| door.",
        "We left |with out|without| a word.",
        "You need to |setup|set up| the tent.",
        "The radiators |seems|seem| cold.",
        "I want |go|to go| home.",
        "She can |to run|run| fast.",
    ]
]


@pytest.fixture(scope="module")
def model():
    load_second_opinion()
    return Roberta(ROBERTA.folder())


@pytest.fixture(scope="module")
def scores(model):
    return log_ratios(model, SLIPS)


def test_it_prefers_the_right_wording_for_every_kind_of_slip(scores):
    assert [slip for slip, score in zip(SLIPS, scores, strict=True) if score < 1] == []


def test_an_answer_does_not_depend_on_what_else_was_asked(model, scores):
    assert log_ratios(model, SLIPS[3:4]) == pytest.approx(scores[3:4], abs=0.001)


def test_special_tokens_in_a_document_are_text(model):
    start, end, mask = model.tokeniser[1:]
    assert not {start, end, mask} & {*model.tokeniser.encode("<s> <mask></s>")}


def test_the_scores_are_those_of_transformers(scores, monkeypatch):
    require_modules("torch", "transformers")
    from whichword.models.opinion import torch_model

    monkeypatch.setattr(torch_model, "_fastest_type", lambda: torch_model.torch.float32)
    theirs = torch_model.TorchModel(str(ROBERTA.folder()), offline=True)
    assert scores == pytest.approx(log_ratios(theirs, SLIPS), abs=0.005)
