"""Collect the training cases of each confusion set from a stream of text."""

import random
from collections.abc import Iterable, Sequence

import numpy as np

from whichword.errors import WhichwordError
from whichword.models.paper.classifier import Cases
from whichword.models.paper.context import Context, contexts_at
from whichword.text.arrays import Ints
from whichword.text.tokens import Tokens
from whichword.text.words import display
from whichword.training.sets import ConfusionSet

LEAST_EXAMPLES = 10


def positions_of(words: Iterable[str], tokens: Tokens) -> Ints:
    wanted = set(words)
    return np.flatnonzero(np.array([key in wanted for key in tokens.keys])[tokens.ids])


def collect_cases(
    batches: Iterable[Tokens], sets: Sequence[ConfusionSet], reach: int, most: int
) -> list[Cases]:
    """A set with more than `most` cases keeps an even sample of them, the same on every run."""
    samples = {word: _Reservoir(most) for words in sets for word in words}
    for tokens in batches:
        positions = positions_of(samples, tokens)
        kept = [
            (position, sample, place)
            for position, number in zip(positions, tokens.ids[positions].tolist(), strict=True)
            if (place := (sample := samples[tokens.keys[number]]).next_place()) < most
        ]
        contexts = contexts_at(tokens, np.array([entry[0] for entry in kept], np.intp), reach)
        for (_, sample, place), context in zip(kept, contexts, strict=True):
            sample.contexts[place] = context
    return [_in_proportion({word: samples[word] for word in words}, most) for words in sets]


def require_examples(collected: Iterable[Cases]) -> None:
    counts = {word: len(found) for cases in collected for word, found in cases.items()}
    if lacking := [f'"{display(w)}" has {n}' for w, n in counts.items() if n < LEAST_EXAMPLES]:
        raise WhichwordError(
            f"too few examples in the corpus: {', '.join(lacking)}; each word needs at least "
            f"{LEAST_EXAMPLES} in prose (code does not count), and a few dozen work better"
        )


class _Reservoir:
    """A random sample of one word's cases, so that memory is bounded however long the corpus."""

    def __init__(self, size: int) -> None:
        self.seen = 0
        self.contexts: dict[int, Context] = {}
        self._size = size
        self._random = random.Random(0)

    def next_place(self) -> int:
        """Where the next case goes; a place beyond the size drops it."""
        self.seen += 1
        return self.seen - 1 if self.seen <= self._size else int(self._random.random() * self.seen)


def _in_proportion(samples: dict[str, _Reservoir], most: int) -> Cases:
    """The words keep their proportions, except that a rare one is not thinned out of use."""
    share = most / max(1, sum(sample.seen for sample in samples.values()))
    cases = {}
    for word, sample in samples.items():
        kept = len(sample.contexts)
        size = min(kept, max(round(share * sample.seen), most // 100, 3 * LEAST_EXAMPLES))
        cases[word] = [sample.contexts[n * kept // size] for n in range(size)]
    return cases
