"""Sections 3.1 to 3.5: which features are proposed, kept, ranked and accepted."""

import math

import numpy as np
import pytest

from whichword.models.paper.bayes import conflict
from whichword.models.paper.classifier import Parameters
from whichword.models.paper.collocations import collocations
from whichword.models.paper.context_words import context_words
from whichword.models.paper.set_model import METHODS

PAPER = Parameters()


def test_context_words_are_those_within_k_once_each(context, dictionary):
    found = context_words(context("far off, hot hot __ sand"), PAPER, dictionary)
    assert found == {",", "hot", "sand"}


def test_topical_context_words_are_the_content_words_of_the_sentence(context, dictionary):
    text = "We camp. They __ was in and the sand. Oasis"
    found = context_words(context(text), Parameters(window=10, topical=True), dictionary)
    assert found == {"sand"}


def test_collocations_test_for_words_and_every_possible_tag(context, dictionary):
    assert sorted(collocations(context("the __ walk"), 1, dictionary)) == [
        *("DET __", "__ NS", "__ V", "__ walk", "the __")
    ]


@pytest.mark.parametrize("length", [1, 2, 3, 4])
def test_collocations_take_every_shape_up_to_their_length(context, dictionary, length):
    found = collocations(context("we eat in the __ and they eat sand"), length, dictionary)
    shapes = {(name.split().index("__"), len(name.split()) - 1) for name in found}
    assert shapes == {(left, size) for size in range(1, length + 1) for left in range(size + 1)}
    assert len(found) == len(set(found))


@pytest.mark.parametrize(
    ("one", "other", "expected"),
    [
        ("walk", "sand", False),
        ("PREP the __", "the __", True),
        ("the __", "__ walk", False),
        ("CONJ __ PREP", "the __", True),
        ("CONJ __ PREP", "__ of NS", True),
        ("walk", "__ walk", True),
        ("walk", "__ walked", False),
        ("walk", "__ V", False),
        ("walk", "CONJ __ PREP", False),
    ],
)
def test_conflict_rules(one, other, expected):
    assert conflict(one, other) is conflict(other, one) is expected


def test_training_prunes_by_each_rule_and_ranks_by_smoothed_reliability(context, dictionary):
    def cases(size, **counts):
        return [
            context(" ".join(["always", *(w for w, n in counts.items() if case < n), "__"]))
            for case in range(size)
        ]

    found = {
        "desert": cases(50, arid=10, sand=30, rare=9, even=25),
        "dessert": cases(50, sand=1, sweet=20, even=25),
    }
    trained = METHODS["context-words"].train(found, Parameters(window=6), dictionary)
    assert trained.features == ["sweet", "sand", "arid"]
    assert trained.counts.tolist() == [[0, 20], [30, 1], [10, 0]]


@pytest.mark.parametrize("method", ["decision-list", "bayes"])
def test_uncertainty_prefers_the_feature_that_tells_more(context, dictionary, method):
    found = {
        "desert": [context("arid __")] * 12 + [context("sand __")] * 88,
        "dessert": [context("sand __")] * 10 + [context("__")] * 90,
    }

    def stronger(name):
        return min("arid", "sand", key=METHODS[name].train(found, PAPER, dictionary).features.index)

    assert (stronger(method), stronger(f"{method}-uncertainty")) == ("arid", "sand")


@pytest.mark.parametrize(
    ("method", "accepted"),
    [
        ("baseline", []),
        ("context-words", ["sand", "the"]),
        ("collocations", ["PREP the __", "__ NS"]),
        ("decision-list", ["PREP the __"]),
        ("bayes", ["PREP the __", "sand", "__ NS"]),
    ],
)
def test_a_score_is_the_prior_times_the_accepted_likelihoods(context, dictionary, method, accepted):
    table = {
        "for __": [0, 30],
        "PREP the __": [40, 0],
        "sand": [20, 0],
        "the __": [60, 5],
        "__ NS": [20, 2],
        "__ sand": [10, 1],
        "the": [70, 10],
    }
    counts = np.array(list(table.values()))
    classifier = METHODS[method](
        ("desert", "dessert"), [80, 40], list(table), counts, PAPER, dictionary
    )
    expected = [
        total / 120 * math.prod((table[name][word] + 1) / (total + 2) for name in accepted)
        for word, total in enumerate([80, 40])
    ]
    assert np.exp(classifier.scores(context("in the __ sand"))) == pytest.approx(expected)
