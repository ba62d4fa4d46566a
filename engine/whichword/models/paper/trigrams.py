"""Section 4: Schabes's method, which chooses the word that makes the likeliest sentence."""

import numpy as np

from whichword.findings import Seen
from whichword.models.paper.classifier import Classifier, Parameters
from whichword.models.paper.context import Context, up_to_stop
from whichword.models.paper.tag_model import tag_model
from whichword.text.arrays import Floats

_SENTENCE_REACH = 40


class Trigrams(Classifier):
    @classmethod
    def reach(cls, parameters: Parameters) -> int:
        return max(_SENTENCE_REACH, super().reach(parameters))

    def scores(self, context: Context) -> Floats:
        return np.asarray(np.log(self.readings(context).sum(axis=1)))

    def evidence(self, context: Context) -> dict[Seen, Floats]:
        return {Seen("grammar"): Trigrams.scores(self, context) - self.log_priors}

    def readings(self, context: Context) -> Floats:
        """The probability of the sentence with each word (row) put in as each tag (column)."""
        model = tag_model(self.dictionary)
        # A full stop may only end an abbreviation, so the word beyond it stays.
        before = up_to_stop(context.before[::-1], beyond=2)[::-1]
        gap = model.gap(before, up_to_stop(context.after, beyond=2))
        readings = np.zeros((len(self.words), len(gap)))
        for row, word in enumerate(self.words):
            tags, emitted = model.emission(word)
            # How common the word is comes from the training text, not from the tagged text.
            rescale = self.totals[row] / model.tag_counts(word)[1].sum()
            readings[row, tags] = gap[tags] * emitted * rescale
        return readings
