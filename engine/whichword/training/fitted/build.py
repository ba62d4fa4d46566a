"""From a corpus folder and counts of slips to the default model."""

import hashlib
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from whichword.findings import Kind
from whichword.models.file import ModelFile
from whichword.store.files import replacing
from whichword.store.progress import Progress
from whichword.training.fitted.assemble import assemble
from whichword.training.fitted.contests import plan_contests
from whichword.training.fitted.corpus import Corpus, encode_corpus
from whichword.training.fitted.network.fitting import Schedule, train_network
from whichword.training.fitted.slips.confusions import generate_confusions
from whichword.training.fitted.slips.prior import Frequencies, slip_rates
from whichword.training.fitted.slips.sounds import learn_sounds
from whichword.training.fitted.slips.wordlists import Confusions, Sightings
from whichword.training.fitted.weights import element_classes, fit_weights
from whichword.training.fitted.word_classes import classify
from whichword.training.paper.tags import masc_tag_counts


@dataclass(frozen=True)
class BuildOptions:
    passes: float
    seed: int = 0
    warm_start: ModelFile | None = None
    checkpoints: Path | None = None
    """A folder in which to save the work as it goes, so that the same build can take it up."""


def build_default(
    folder: Path, sightings: Sightings, options: BuildOptions, progress: Progress
) -> ModelFile:
    tag_counts, random = masc_tag_counts(), np.random.default_rng(options.seed)
    corpus = encode_corpus(folder, progress)
    sounds = learn_sounds(corpus, tag_counts)
    rates = slip_rates(*confusions_in(corpus), sightings)
    corpus = corpus.narrowed({span for pairs in rates.values() for pair in pairs for span in pair})
    corpus = corpus.with_breaks(random).with_stops_dropped(random)
    classes = classify(corpus.lexicon, tag_counts)
    contests = plan_contests(rates, corpus.lexicon, corpus.counts)
    elements = element_classes(classes, corpus.counts)

    # Named for all that they depend on, so that another build never takes them for its own.
    inputs = hashlib.sha256(corpus.words.tobytes() + contests.draws.tobytes())
    inputs.update(repr((options.passes, options.seed, options.warm_start is None)).encode())
    saved = options.checkpoints and options.checkpoints / inputs.hexdigest()[:16]
    if saved and saved.with_suffix(".npy").exists():
        weights = np.load(saved.with_suffix(".npy"))
    else:
        weights = fit_weights(corpus, elements, contests, options.seed, progress)
        if saved:
            with replacing(saved.with_suffix(".npy")) as stream:
                np.save(stream, weights)
    tokens, checkpoint = int(options.passes * len(corpus.words)), saved and saved.with_suffix(".pt")
    schedule = Schedule(tokens, options.seed, options.warm_start, checkpoint)
    network = train_network(corpus, classes, contests, schedule, progress)
    return assemble(corpus, elements, weights, network, sounds, rates)


def confusions_in(corpus: Corpus) -> tuple[dict[Kind, Confusions], Frequencies]:
    lower_counts = zip(corpus.lexicon.entries, corpus.lower_case_counts().tolist(), strict=True)
    confusions = generate_confusions(dict(lower_counts))
    corpus = corpus.with_phrases([phrase for phrase, _ in confusions["split"]])
    shares = dict(zip(corpus.lexicon.entries, corpus.shares.tolist(), strict=True))
    return confusions, Frequencies(shares, float(corpus.shares.min()))
