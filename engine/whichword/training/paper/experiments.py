"""The paper's experiments: train on Brown, test on the Wall Street Journal."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from whichword.errors import WhichwordError
from whichword.models.base import Model
from whichword.models.paper.classifier import Parameters
from whichword.models.paper.set_model import METHODS, SetModel
from whichword.store.named import load_model
from whichword.store.progress import Progress
from whichword.text.tokens import tokenise
from whichword.training.cases import collect_cases, positions_of
from whichword.training.evaluation import covers, evaluate
from whichword.training.paper.nltk_corpora import brown_sentences, detokenise, wsj_sentences
from whichword.training.paper.tags import count_tag_dictionary
from whichword.training.sets import PAPER_SETS

# Any other experiment is a method with the paper's settings, or the bundled model `default`.
_VARIANTS = {
    **{f"context-words-{k}": ("context-words", Parameters(window=k)) for k in (6, 12, 24)},
    **{f"collocations-{n}": ("collocations", Parameters(length=n)) for n in (1, 3)},
}


@dataclass(frozen=True)
class Results:
    """Each list runs in the order of `PAPER_SETS`."""

    training_cases: list[int]
    test_cases: list[int]
    commonest: list[str]
    accuracy: dict[str, list[float]]
    features: dict[str, float]
    """How many features each experiment learned for the average set."""


def published() -> Results:
    with Path(__file__).with_name("golding-1995.csv").open(encoding="utf-8") as stream:
        *rows, features = csv.DictReader(stream)
    experiments = list(features)[3:]
    return Results(
        training_cases=[int(row["training-cases"]) for row in rows],
        test_cases=[int(row["test-cases"]) for row in rows],
        commonest=[row["set"] for row in rows],
        accuracy={name: [float(row[name]) for row in rows] for name in experiments},
        features={name: float(features[name]) for name in experiments if features[name]},
    )


def reproduce(experiments: Sequence[str], progress: Progress) -> Results:
    progress("Reading corpora", 0)
    wsj = tokenise(wsj_sentences())
    progress("Reading corpora", 0.3)
    sentences = brown_sentences()
    progress("Reading corpora", 0.8)
    dictionary = count_tag_dictionary(sentences)
    brown = tokenise([detokenise(sentence) for sentence in sentences])
    collected = collect_cases([brown], PAPER_SETS, reach=24, most=len(brown))
    progress("Reading corpora", 1)

    accuracy, features = {}, {}
    for done, name in enumerate(experiments):
        progress("Training and testing", done / len(experiments))
        model: Model
        if name == "default":
            model = load_model(name)
            if not all(covers(model, words) for words in PAPER_SETS):
                raise WhichwordError("the default model lacks some of the paper's sets")
        else:
            method, parameters = _VARIANTS.get(name, (name, Parameters()))
            trained = [METHODS[method].train(cases, parameters, dictionary) for cases in collected]
            features[name] = fmean(len(classifier.features) for classifier in trained)
            model = SetModel(method, trained, thresholds={})
        accuracy[name] = [score.accuracy for score in evaluate(model, PAPER_SETS, [wsj])]
    progress("Training and testing", 1)

    return Results(
        training_cases=[sum(map(len, cases.values())) for cases in collected],
        test_cases=[len(positions_of(words, wsj)) for words in PAPER_SETS],
        commonest=[max(cases, key=lambda word: len(cases[word])) for cases in collected],
        accuracy=accuracy,
        features=features,
    )
