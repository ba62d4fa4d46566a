"""A model made of one classifier for each confusion set, by any method of the paper."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict
from typing import Self

import numpy as np

from whichword.findings import Evidence, Seen
from whichword.models.base import SENSITIVITIES, Model, RivalOdds, Sensitivity
from whichword.models.file import ModelFile, pack_words, unpack_words
from whichword.models.paper.baseline import Baseline
from whichword.models.paper.bayes import Bayes, UncertaintyBayes
from whichword.models.paper.classifier import Classifier, Parameters
from whichword.models.paper.collocations import Collocations
from whichword.models.paper.context import Context, contexts_at
from whichword.models.paper.context_words import ContextWords
from whichword.models.paper.decision_list import DecisionList, UncertaintyDecisionList
from whichword.models.paper.tag_dictionary import TagDictionary
from whichword.models.paper.tribayes import Tribayes
from whichword.models.paper.trigrams import Trigrams
from whichword.text.arrays import Ints
from whichword.text.tokens import Tokens
from whichword.text.words import display

METHODS: dict[str, type[Classifier]] = {
    "baseline": Baseline,
    "context-words": ContextWords,
    "collocations": Collocations,
    "decision-list": DecisionList,
    "decision-list-uncertainty": UncertaintyDecisionList,
    "bayes": Bayes,
    "bayes-uncertainty": UncertaintyBayes,
    "trigrams": Trigrams,
    "tribayes": Tribayes,
}

# The paper's methods overstate their probabilities, so a fix must clear the model's own bar.
_SURE_MARGIN = 1.2


class SetModel(Model):
    def __init__(
        self,
        method: str,
        classifiers: Sequence[Classifier],
        thresholds: Mapping[Sensitivity, float],
        margins: Mapping[str, float] | None = None,
    ) -> None:
        """`margins` are taken off the odds that a word is a slip."""
        self.method = method
        self.classifiers = classifiers
        self.thresholds = thresholds
        self.sure = thresholds.get("low", np.inf) + _SURE_MARGIN
        self.margins = margins or {}
        self.dictionary = classifiers[0].dictionary
        self._reach = max(classifier.reach(classifier.parameters) for classifier in classifiers)
        # Where sets overlap, the first that holds both words judges between them.
        self._judges: dict[str, dict[str, Classifier]] = {}
        for classifier in classifiers:
            for word in classifier.words:
                judges = self._judges.setdefault(word, {})
                judges |= {r: classifier for r in classifier.words if r != word and r not in judges}

    @property
    def words(self) -> Collection[str]:
        return self._judges.keys()

    def rivals(self, word: str) -> tuple[str, ...]:
        return tuple(self._judges.get(word, ()))

    def context_odds(self, tokens: Tokens, positions: Ints) -> list[RivalOdds]:
        contexts = contexts_at(tokens, positions, self._reach)
        return [
            RivalOdds(position, rival, odds)
            for position, context in zip(positions.tolist(), contexts, strict=True)
            for rival, odds in self._odds(tokens.key(position), context).items()
        ]

    def slip_odds(self, tokens: Tokens, positions: Ints, floor: float) -> list[RivalOdds]:
        known = np.array([key in self._judges for key in tokens.keys])[tokens.ids[positions]]
        return [
            fit._replace(odds=odds)
            for fit in self.context_odds(tokens, positions[known])
            if (odds := fit.odds - self.margins.get(tokens.key(fit.position), 0.0)) >= floor
        ]

    def evidence(self, tokens: Tokens, slip: RivalOdds) -> list[Evidence]:
        position, rival = slip.position, slip.rival
        written = tokens.key(position)
        judge = self._judges[written][rival]
        [context] = contexts_at(tokens, np.array([position]), self._reach)
        found = []
        terms = judge.evidence(context) | {Seen("frequency"): judge.log_priors}
        for seen, scores in terms.items():
            if odds := scores[judge.words.index(rival)] - scores[judge.words.index(written)]:
                favoured = display(rival if odds > 0 else written)
                found.append(Evidence.of(seen, favoured, abs(float(odds))))
        return sorted(found, key=lambda evidence: -evidence.strength)

    def _odds(self, written: str, context: Context) -> dict[str, float]:
        judges = self._judges.get(written, {})
        scores = {
            judge: dict(zip(judge.words, judge.scores(context).tolist(), strict=True))
            for judge in set(judges.values())
        }
        return {rival: scores[by][rival] - scores[by][written] for rival, by in judges.items()}

    def to_file(self) -> ModelFile:
        arrays, sets = self.dictionary.to_arrays(), []
        for number, one in enumerate(self.classifiers):
            sets.append(
                {"words": one.words, "totals": one.totals, "settings": asdict(one.parameters)}
            )
            arrays[f"features.{number}"] = pack_words(one.features)
            arrays[f"counts.{number}"] = one.counts.T
        metadata = {"sets": sets, "thresholds": self.thresholds, "margins": self.margins}
        return ModelFile(self.method, metadata, arrays)

    @classmethod
    def from_file(cls, file: ModelFile) -> Self:
        dictionary, classifiers = TagDictionary.from_arrays(file.arrays), []
        for number, entry in enumerate(file.metadata["sets"]):
            words, totals = tuple(map(str, entry["words"])), list(map(int, entry["totals"]))
            stored = entry["settings"].items()
            parameters = Parameters(**{key: type(getattr(Parameters, key))(n) for key, n in stored})
            features = unpack_words(file.arrays[f"features.{number}"])
            counts = file.arrays[f"counts.{number}"].T
            if counts.shape != (len(features), len(words)) or len(totals) != len(words):
                raise ValueError("the counts do not fit the features")
            if min(*totals, parameters.window, parameters.length) < 1:
                raise ValueError("a total or a setting is below one")
            method = METHODS[file.method]
            classifiers.append(method(words, totals, features, counts, parameters, dictionary))
        thresholds = {name: float(file.metadata["thresholds"][name]) for name in SENSITIVITIES}
        margins = {word: float(margin) for word, margin in file.metadata["margins"].items()}
        return cls(file.method, classifiers, thresholds, margins)
