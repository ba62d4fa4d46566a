"""Section 4: trigrams, and their combination with the hybrid."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from whichword.models.paper.classifier import Parameters
from whichword.models.paper.set_model import METHODS
from whichword.models.paper.tag_model import TagModel

WORDS = st.lists(st.sampled_from(["the", "walk", "desert", "camp", "we", "unheard"]), max_size=3)


def brute_force(model, sentence):
    """The probability of a sentence, with every tag sequence spelt out."""
    total = 0.0
    for path in product(*(zip(*model.emission(word), strict=True) for word in sentence)):
        tags = [0, 0, *(tag for tag, _ in path), 0]
        steps = [model.transitions[tuple(tags[n : n + 3])] for n in range(len(tags) - 2)]
        total += np.prod(steps) * np.prod([emitted for _, emitted in path])
    return total


@given(before=WORDS, after=WORDS)
def test_the_sum_over_tag_sequences_agrees_with_brute_force(dictionary, before, after):
    model, candidates = TagModel(dictionary), ["desert", "dessert", "eat", "unheard"]
    gap = model.gap(before, after)
    found = np.array([gap[tags] @ emitted for tags, emitted in map(model.emission, candidates)])
    expected = np.array([brute_force(model, [*before, word, *after]) for word in candidates])
    assert found / found.sum() == pytest.approx(expected / expected.sum())


def test_transitions_are_probabilities_and_never_zero(dictionary):
    transitions = TagModel(dictionary).transitions
    assert transitions.min() > 0
    assert transitions.sum(axis=2) == pytest.approx(1)


def test_a_long_sentence_does_not_underflow(dictionary):
    assert TagModel(dictionary).gap(["the", "we"] * 300, ["we", "the"] * 300).min() > 0


@pytest.fixture
def choose(context, dictionary):
    """ "eat" is a verb, and the other two are nouns."""
    cases = {
        "sand": [context("hot __")] * 40,
        "dessert": [context("sweet __")] * 20,
        "eat": [context("hungry __")] * 20,
    }

    def choose(method, text):
        classifier = METHODS[method].train(cases, Parameters(), dictionary)
        return classifier.words[classifier.scores(context(text)).argmax()]

    return choose


def test_trigrams_go_by_grammar_and_within_a_part_of_speech_by_the_prior(choose):
    assert choose("trigrams", "they __ the camp.") == "eat"
    assert choose("trigrams", "the __ was sweet.") == "sand"


def test_tribayes_uses_trigrams_between_parts_of_speech_and_the_hybrid_within_one(choose):
    assert choose("bayes", "they __ the sweet camp.") == "dessert"
    assert choose("tribayes", "they __ the sweet camp.") == "eat"
    assert choose("tribayes", "the __ was sweet.") == "dessert"
