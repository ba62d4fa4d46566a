"""Section 4's proposal: trigrams choose the part of speech, the hybrid chooses within it."""

import numpy as np

from whichword.findings import Seen
from whichword.models.paper.bayes import Bayes
from whichword.models.paper.context import Context
from whichword.models.paper.trigrams import Trigrams
from whichword.text.arrays import Floats


class Tribayes(Trigrams, Bayes):
    def scores(self, context: Context) -> Floats:
        readings = self.readings(context)
        scores, tags = np.log(readings.sum(axis=1)), readings.argmax(axis=1)
        # The hybrid's prior becomes the word's chance in that part of speech: "affect" is a
        # common word, but a rare noun.
        hybrid = Bayes.scores(self, context) - self.log_priors + scores
        for tag in set(tags):
            # Words with the same tag in this sentence share out their probability by the hybrid.
            alike = tags == tag
            together = np.logaddexp.reduce(scores[alike])
            scores[alike] = together + hybrid[alike] - np.logaddexp.reduce(hybrid[alike])
        return np.asarray(scores)

    def evidence(self, context: Context) -> dict[Seen, Floats]:
        any_alike = len(set(self.readings(context).argmax(axis=1))) < len(self.words)
        hybrid = Bayes.evidence(self, context) if any_alike else {}
        return Trigrams.evidence(self, context) | hybrid
