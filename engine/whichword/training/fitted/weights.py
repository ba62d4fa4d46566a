"""Fit the weights of the hybrid's features together, by pairwise logistic regression."""

import math
from collections.abc import Iterator
from typing import Any

import numba
import numpy as np
from numpy.typing import NDArray

from whichword.models.fitted.hybrid import STEP
from whichword.models.fitted.lexicon import NOTHING
from whichword.models.fitted.patterns import REACH, Hasher, features_of, hash_owners
from whichword.store.progress import Progress
from whichword.text.arrays import Floats, Ints
from whichword.training.fitted.contests import Contests
from whichword.training.fitted.corpus import Corpus
from whichword.training.fitted.pattern_list import FIRST_PATTERNS, OTHER_PATTERNS
from whichword.training.fitted.word_classes import WordClasses

_FITTING_BITS = 27
_TABLE_BITS = 23
_EXAMPLES_PER_WORD = 400_000
_EXAMPLES_OF_NOTHING = 5_000_000
_RIVALS = 2
_RATE = 0.1
_DAMPING = 0.4
_FIRST_ALONE = 0.3
_SMALLEST_SLOPE = 0.003
_LEAST_IMPORTANCE = 0.035
_BATCH = 16_384
# The commonest words say nothing about the topic.
_FUNCTION_WORDS = 150


def element_classes(classes: WordClasses, counts: Floats) -> dict[str, Ints]:
    topics = np.arange(len(counts), dtype=np.uint16)
    topics[np.argsort(-counts)[:_FUNCTION_WORDS]] = 0
    return {
        "tag": classes.tags,
        "tags": classes.tag_sets,
        "ending": classes.endings,
        "topic": topics,
    }


def fit_weights(
    corpus: Corpus, classes: dict[str, Ints], contests: Contests, seed: int, progress: Progress
) -> NDArray[np.int16]:
    """Fit every feature in a large table, keep those that matter most, and fit those again.

    The weights add up to log P(context | word), but for a term that all words share.
    """
    random = np.random.default_rng(seed)
    cells = np.zeros(1 << _FITTING_BITS, _CELL)
    _fit_pass(cells, False, corpus, classes, contests, random, progress, "Choosing features")
    cells = _most_important(cells)
    _fit_pass(cells, True, corpus, classes, contests, random, progress, "Fitting weights")
    steps = np.clip(np.rint(cells["weight"] / STEP), -127, 127).astype(np.int16)
    return np.where(steps != 0, (steps << 8) | (cells["key"] & 0xFF).astype(np.int16), np.int16(0))


# `key` is the key that has pulled hardest on the cell, by a running vote whose margin is `lead`.
_CELL = np.dtype([("weight", "f4"), ("squares", "f4"), ("key", "u4"), ("lead", "f4")])


def _most_important(cells: NDArray[Any]) -> NDArray[Any]:
    groups = cells.reshape(1 << _TABLE_BITS, -1)
    kept = np.zeros(len(groups), _CELL)
    for start in range(0, len(groups), _BATCH):
        part = groups[start : start + _BATCH]
        importance = np.abs(part["weight"]) * np.sqrt(part["squares"])
        best = part[np.arange(len(part)), importance.argmax(axis=1)]
        best[importance.max(axis=1) < _LEAST_IMPORTANCE] = 0
        kept[start : start + _BATCH] = best
    return kept


def _fit_pass(
    cells: NDArray[Any],
    keys_fixed: bool,
    corpus: Corpus,
    classes: dict[str, Ints],
    contests: Contests,
    random: np.random.Generator,
    progress: Progress,
    stage: str,
) -> None:
    hasher = Hasher(features_of(FIRST_PATTERNS + OTHER_PATTERNS), classes)
    counts = corpus.counts
    examples = np.minimum(counts, _EXAMPLES_PER_WORD)
    nothing = corpus.lexicon.numbers[NOTHING]
    examples[nothing] = min(counts[nothing], _EXAMPLES_OF_NOTHING)
    kept = np.where(contests.has_rivals, examples / counts, 0)
    offsets = np.log(examples) + contests.offsets
    owners = hash_owners(np.arange(len(counts)), classes["tags"]).T.copy()
    for done, (starts, lengths, truths) in _examples(corpus, kept, random):
        progress(stage, done)
        words, shapes = _windows(corpus.words, corpus.shapes, starts, lengths, REACH)
        hashes, by_tags = hasher.hashes(words, shapes).T.copy(), hasher.by_tags
        draws = random.integers(contests.draws.shape[1], size=(len(truths), _RIVALS))
        choices = np.column_stack([truths, contests.draws[truths[:, None], draws]])
        _descend(cells, keys_fixed, hashes, by_tags, len(FIRST_PATTERNS), choices, owners, offsets)


def _examples(
    corpus: Corpus, kept: Floats, random: np.random.Generator
) -> Iterator[tuple[float, Ints]]:
    parts = np.array_split(corpus.shuffled(random), 64)
    samples = [corpus.sample_spans(positions, kept, random) for positions in parts]
    for positions, sample in zip(parts, samples, strict=True):
        sample[0] = positions[sample[0]]
    spans = np.hstack(samples)
    del parts, samples
    order = random.permutation(spans.shape[1])
    for start in range(0, len(order), _BATCH):
        yield start / len(order), spans[:, order[start : start + _BATCH]]


@numba.njit
def _windows(words: Any, shapes: Any, starts: Any, lengths: Any, reach: int) -> tuple[Any, Any]:
    """What `Tokens.outside` selects: past the end of a paragraph, its boundary."""
    near_words = np.zeros((2 * reach + 1, len(starts)), np.int32)
    near_shapes = np.zeros((2 * reach + 1, len(starts)), np.int8)
    for column, start in enumerate(starts):
        for direction, edge in ((-1, np.int32(start)), (1, np.int32(start + lengths[column] - 1))):
            for distance in range(1, reach + 1):
                at = edge + direction * distance
                if words[at] == 0:
                    break
                near_words[reach + direction * distance, column] = words[at]
                near_shapes[reach + direction * distance, column] = shapes[at]
    return near_words, near_shapes


@numba.njit(fastmath=True)
def _descend(
    cells: Any,
    keys_fixed: bool,
    hashes: Any,
    by_tags: Any,
    first: int,
    choices: Any,
    owners: Any,
    offsets: Any,
) -> None:
    """One Adagrad step for each example. The first of its choices is the true word."""
    shift = 32 - round(math.log2(len(cells)))
    count, features = choices.shape[1], hashes.shape[1]
    keys = np.empty((count, features), np.uint32)
    scores, slopes = np.empty((count, 2)), np.empty((count, 2))
    for example in range(len(choices)):
        for choice in range(count):
            word = choices[example, choice]
            total = offsets[word]
            for feature in range(features):
                key = hashes[example, feature] ^ owners[word, by_tags[feature]]
                keys[choice, feature] = key
                cell = cells[key >> shift]
                total += cell.weight * ((cell.key == key) | (not keys_fixed))
                if feature == first - 1:
                    scores[choice, 0] = total
            scores[choice, 1] = total
        for stage in range(2):
            slopes[0, stage] = 0
            for choice in range(1, count):
                slope = 1 / (1 + math.exp(min(30, scores[0, stage] - scores[choice, stage])))
                slopes[choice, stage] = slope
                slopes[0, stage] -= slope
        for choice in range(count):
            of_all = slopes[choice, 1]
            of_first = (1 - _FIRST_ALONE) * of_all + _FIRST_ALONE * slopes[choice, 0]
            for feature in range(features if abs(of_all) > _SMALLEST_SLOPE else first):
                key = keys[choice, feature]
                cell = cells[key >> shift]
                slope = of_first if feature < first else of_all
                if keys_fixed and cell.key != key:
                    continue
                cell.squares += slope * slope
                cell.weight -= _RATE * slope / math.sqrt(cell.squares + _DAMPING)
                cell.lead += abs(slope) if cell.key == key else -abs(slope)
                if cell.lead < 0:
                    cell.key, cell.lead = key, -cell.lead
