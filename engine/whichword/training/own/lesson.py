"""Train a model on a user's own text, which may be short, lopsided and not free of slips."""

import math
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from whichword.models.base import Sensitivity
from whichword.models.paper.classifier import Cases, Classifier, Parameters
from whichword.models.paper.set_model import METHODS, SetModel
from whichword.models.paper.tag_dictionary import TagDictionary
from whichword.store.bundle import open_bundled
from whichword.store.progress import Progress, no_progress
from whichword.training.cases import collect_cases, require_examples
from whichword.training.corpus import read_corpus
from whichword.training.corpus_files import CorpusFile
from whichword.training.evaluation import Score
from whichword.training.sets import ConfusionSet

LESSON_PARAMETERS = Parameters(window=10, topical=True)
MOST_CASES = 20_000
_FOLDS = 5
_FEW_EXAMPLES = 30
_ENOUGH_FOR_PRUNING = 200
_MOST_SLIPS = 0.1
_THRESHOLDS: dict[Sensitivity, float] = {"low": 5.0, "normal": 3.0, "high": 2.0}
# A single feature cannot reach the odds that several do together.
_ONE_FEATURE_THRESHOLDS: dict[Sensitivity, float] = {"low": 3.0, "normal": 2.3, "high": 1.8}


@dataclass(frozen=True)
class Lesson:
    model: SetModel
    held_out: list[Score]
    """For each set, how its cases fared when each was left out of training."""


def teach(
    corpus: Sequence[CorpusFile],
    sets: Sequence[ConfusionSet],
    method: str = "bayes",
    parameters: Parameters = LESSON_PARAMETERS,
    progress: Progress = no_progress,
    most_cases: int = MOST_CASES,
) -> Lesson:
    kind = METHODS[method]
    collected = collect_cases(
        read_corpus(corpus, progress), sets, kind.reach(parameters), most_cases
    )
    require_examples(collected)
    dictionary = TagDictionary.from_arrays(open_bundled("classic").arrays)
    thresholds = _ONE_FEATURE_THRESHOLDS if method.startswith("decision-list") else _THRESHOLDS
    classifiers, held_out, margins = [], [], dict[str, float]()
    for number, cases in enumerate(collected):
        fitted = _pruning_for(cases, parameters)
        caution = dict.fromkeys(cases, 0.0) if method == "baseline" else _margins(cases)
        score, slips = Score(Counter()), set()
        for fold, judged in enumerate(_cross_validate(kind, cases, fitted, dictionary), 1):
            for word, index, rival_odds in judged:
                score.add(word, rival_odds)
                if max(rival_odds) - caution[word] >= thresholds["normal"]:
                    slips.add((word, index))
            progress("Training", (number + fold / (_FOLDS + 1)) / len(collected))
        classifiers.append(kind.train(_without(slips, cases), fitted, dictionary))
        held_out.append(score)
        margins |= {word: max(margin, margins.get(word, 0)) for word, margin in caution.items()}
    progress("Training", 1)
    return Lesson(SetModel(method, classifiers, thresholds, margins), held_out)


def _pruning_for(cases: Cases, parameters: Parameters) -> Parameters:
    """With a few dozen examples, the paper's pruning would leave hardly any features."""
    rarest = min(map(len, cases.values()))
    if rarest < _ENOUGH_FOR_PRUNING:
        return replace(parameters, min_occurrences=2, significance=0.2)
    return replace(parameters, min_occurrences=min(parameters.min_occurrences, rarest // 50))


def _margins(cases: Cases) -> dict[str, float]:
    """Being the rarer word is no sign of a slip, so the prior is taken back out. More examples
    give more features and so surer odds than are due, and the bar rises to match."""
    sizes = [len(found) for found in cases.values()]
    for_size = max(0.0, math.log(min(sizes) / _FEW_EXAMPLES) / 3)
    return {word: for_size + math.log(max(sizes) / len(found)) for word, found in cases.items()}


def _cross_validate(
    kind: type[Classifier], cases: Cases, parameters: Parameters, dictionary: TagDictionary
) -> Iterator[list[tuple[str, int, list[float]]]]:
    """For each fold, its cases as (word, index, odds of each rival), judged by the other folds."""
    orders = {w: random.Random(0).sample(range(len(c)), len(c)) for w, c in cases.items()}
    for fold in range(_FOLDS):
        rest = {
            word: [cases[word][index] for n, index in enumerate(order) if n % _FOLDS != fold]
            for word, order in orders.items()
        }
        classifier, judged = kind.train(rest, parameters, dictionary), []
        for row, (word, order) in enumerate(orders.items()):
            for index in order[fold::_FOLDS]:
                scores = classifier.scores(cases[word][index]).tolist()
                written = scores.pop(row)
                judged.append((word, index, [score - written for score in scores]))
        yield judged


def _without(slips: set[tuple[str, int]], cases: Cases) -> Cases:
    """Left in, a slip would vouch for itself. Too many for one word are no slips but a usage."""
    cleaned = {}
    for word, found in cases.items():
        kept = [context for index, context in enumerate(found) if (word, index) not in slips]
        cleaned[word] = kept if len(kept) >= (1 - _MOST_SLIPS) * len(found) else found
    return cleaned
