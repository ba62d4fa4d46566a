from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from whichword.checker import Checker
from whichword.errors import ModelError
from whichword.models.base import RivalOdds
from whichword.models.file import parse, serialise
from whichword.models.paper.classifier import Parameters
from whichword.models.paper.set_model import METHODS, SetModel
from whichword.models.registry import PAPER_METHODS, model_from
from whichword.store.bundle import packed_path
from whichword.store.named import load_model, read_model
from whichword.text.tokens import tokenise
from whichword.training.sets import PAPER_SETS

THRESHOLDS = {"low": 4.0, "normal": 2.0, "high": 1.0}
SLIP = tokenise(["We walk in the dessert sand."])
TARGET = np.array([5])


@pytest.fixture
def train(context, dictionary):
    contexts = {
        "desert": [context("we walk in the __ sand")] * 30,
        "dessert": [context("a sweet __ was served")] * 20,
        "deserts": [context("just __")] * 15,
    }

    def train(method="bayes", sets=(("desert", "dessert"),), margins=None):
        cases = [{word: contexts[word] for word in words} for words in sets]
        classifiers = [METHODS[method].train(one, Parameters(), dictionary) for one in cases]
        return SetModel(method, classifiers, THRESHOLDS, margins)

    return train


def test_the_registry_knows_every_method():
    assert tuple(METHODS) == PAPER_METHODS


@pytest.mark.parametrize("method", METHODS)
def test_a_stored_model_judges_as_it_did_before(train, method):
    model = train(method, margins={"dessert": 0.25})
    stored = model_from(parse(serialise(model.to_file()), "test"), "test")
    [doubt] = stored.slip_odds(SLIP, TARGET, floor=-100)
    assert [doubt] == model.slip_odds(SLIP, TARGET, floor=-100)
    assert doubt.odds == pytest.approx(model.context_odds(SLIP, TARGET)[0].odds - 0.25)
    assert (stored.method, stored.thresholds) == (method, THRESHOLDS)


@pytest.mark.parametrize("method", METHODS)
def test_the_evidence_adds_up_to_the_odds(train, method):
    model = train(method)
    evidence = model.evidence(SLIP, RivalOdds(5, "desert", 0.0))
    total = sum(one.strength * (1 if one.favours == "desert" else -1) for one in evidence)
    assert total == pytest.approx(model.context_odds(SLIP, TARGET)[0].odds)
    assert evidence == sorted(evidence, key=lambda one: -one.strength)


def test_a_word_in_two_sets_has_the_rivals_of_both(train):
    model = train(sets=[("desert", "dessert"), ("dessert", "deserts")])
    assert model.rivals("desert") == ("dessert",)
    assert [doubt.rival for doubt in model.context_odds(SLIP, TARGET)] == ["desert", "deserts"]


@pytest.mark.parametrize("array", ["counts.0", "features.0", "sizes", "tags", "trigrams"])
def test_a_file_whose_parts_disagree_is_refused(train, array):
    file = train().to_file()
    with pytest.raises(ModelError, match="malformed"):
        model_from(replace(file, arrays=file.arrays | {array: file.arrays[array][:-1]}), "test")


def test_a_model_of_format_1_still_opens():
    model = read_model(Path(__file__).with_name("format-1.wwm"))
    [finding] = Checker(model).check("We walk in the dessert sand. A sweet dessert was served.")
    assert (finding.start, finding.suggestions[0].word) == (15, "desert")


def test_classic_is_the_papers_hybrid_over_its_sets_and_fifty_more():
    model = load_model("classic")
    sets = [classifier.words for classifier in model.classifiers]
    assert (model.method, model.margins) == ("bayes", {})
    assert {classifier.parameters for classifier in model.classifiers} == {Parameters()}
    assert set(PAPER_SETS) < set(sets) and len(sets) >= 68
    assert packed_path("classic").stat().st_size <= 3_000_000


def test_classic_flags_a_slip_and_leaves_the_right_word():
    checker = Checker("classic")
    [finding] = checker.check("The second draft is much shorter then the first.")
    assert (finding.word, finding.suggestions[0].word) == ("then", "than")
    assert checker.check("The second draft is much shorter than the first.") == []
