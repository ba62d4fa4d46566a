"""From a corpus folder and counts of slips to the default model."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from whichword.models.file import ModelFile
from whichword.store.progress import Progress
from whichword.training.fitted.assemble import assemble
from whichword.training.fitted.confusions import generate_confusions
from whichword.training.fitted.contests import plan_contests
from whichword.training.fitted.corpus import Corpus, encode_corpus
from whichword.training.fitted.network import train_network
from whichword.training.fitted.slips import Frequencies, slip_rates
from whichword.training.fitted.weights import element_classes, fit_weights
from whichword.training.fitted.word_classes import classify
from whichword.training.fitted.wordlists import Pair
from whichword.training.paper.tags import masc_tag_counts


def build_default(
    folder: Path, sightings: Mapping[Pair, int], passes: float, seed: int, progress: Progress
) -> ModelFile:
    tag_counts = masc_tag_counts()
    corpus = encode_corpus(folder, progress)
    rates = slip_rates(*confusions_in(corpus), sightings)
    corpus = corpus.narrowed({word for pair in rates for word in pair})
    corpus = corpus.with_breaks(np.random.default_rng(seed))
    counts = corpus.counts()
    classes = classify(corpus.lexicon, tag_counts)
    contests = plan_contests(rates, corpus.lexicon, counts)
    elements = element_classes(classes, counts)
    weights = fit_weights(corpus, elements, contests, seed, progress)
    tokens = int(passes * len(corpus.words))
    network = train_network(corpus, classes, contests, tokens, seed, progress)
    return assemble(corpus.lexicon, counts, elements, weights, network, rates)


def confusions_in(corpus: Corpus) -> tuple[dict[Pair, frozenset[str]], Frequencies]:
    entries, counts = corpus.lexicon.entries, corpus.counts()
    shares = dict(zip(entries, (counts / counts.sum()).tolist(), strict=True))
    lower_counts = dict(zip(entries, corpus.lower_case_counts().tolist(), strict=True))
    return generate_confusions(lower_counts), Frequencies(shares, 0.5 / counts.sum())
