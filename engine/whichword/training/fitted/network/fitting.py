"""Train the network, from nothing or from an earlier model, with checkpoints."""

import logging
import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn import functional

from whichword.models.file import ModelFile
from whichword.models.fitted.lexicon import NOTHING
from whichword.store.files import replacing
from whichword.store.progress import Progress
from whichword.text.arrays import Floats, Ints
from whichword.training.fitted.contests import Contests
from whichword.training.fitted.corpus import Corpus
from whichword.training.fitted.network.layers import Layers, Size
from whichword.training.fitted.network.muon import Muon
from whichword.training.fitted.word_classes import WordClasses
from whichword.training.processor import has_fast_bfloat16, keep_freed_memory

_LOG = logging.getLogger(__name__)
_SIZE = Size()
_ROWS, _LENGTH = 192, 64
_RIVALS = 4
_NOISE_WORDS = 384
# Words commoner than this are predicted only some of the time, unless grammar chooses them.
_COMMON_SHARE = 2e-3
_NO_RIVALS_SHARE = 0.3
_GAPS_SHARE = 0.15
_RIVALS_WEIGHT = 1.0
# The log odds against a slip, at which a contest is decided in checking.
_HANDICAP = 4.0
# Some people type without capitals, and headings are read without theirs.
_CASELESS_SHARE = 0.05
_MATRIX_RATE, _VECTOR_RATE = 0.005, 0.014
# The full rates would undo much of what an earlier model has learned.
_WARM_RATE = 0.3
_WARM_UP_STEPS = 40
_DECAY = 0.03
# Large enough that the faint gradients of rare words stay faint.
_EPSILON = 1e-5
_STEPS_PER_CHECKPOINT = 100


@dataclass(frozen=True)
class Schedule:
    tokens: int
    seed: int
    warm_start: ModelFile | None
    checkpoint: Path | None
    """Where the state is saved as it goes, and taken up again if it is there."""


def train_network(
    corpus: Corpus, classes: WordClasses, contests: Contests, schedule: Schedule, progress: Progress
) -> dict[str, NDArray[Any]]:
    """The arrays that `models.fitted.network` reads."""
    keep_freed_memory()
    torch.manual_seed(schedule.seed)
    kept = _kept_shares(corpus, contests)
    shares = corpus.shares * kept
    size = Size.of(schedule.warm_start) if schedule.warm_start else _SIZE
    network = Layers(corpus.lexicon, classes, np.log(shares), size)
    if schedule.warm_start:
        network.start_from(schedule.warm_start)
    fast_half = has_fast_bfloat16()
    optimisers = _optimisers(network, torch.bfloat16 if fast_half else torch.float32)
    peaks = [group["lr"] for optimiser in optimisers for group in optimiser.param_groups]
    parts: list[Any] = [network, *optimisers]
    first, steps = _resume(parts, schedule.checkpoint), max(1, schedule.tokens // (_ROWS * _LENGTH))
    noise = shares**0.75 / (shares**0.75).sum()
    batches = _batches(corpus, np.random.default_rng(schedule.seed))
    for step, positions in enumerate(islice(batches, first, steps), first):
        random = np.random.default_rng([schedule.seed, step])
        with torch.autocast("cpu", torch.bfloat16, enabled=fast_half):
            among_all, among_rivals = _losses(
                network, corpus, positions, kept, noise, contests, random
            )
        (among_all + _RIVALS_WEIGHT * among_rivals).backward()  # type: ignore[no-untyped-call]
        rate = min((step + 1) / _WARM_UP_STEPS, 1, 1.3 * (1 - step / steps) + 0.01)
        groups = [group for optimiser in optimisers for group in optimiser.param_groups]
        for group, peak in zip(groups, peaks, strict=True):
            group["lr"] = peak * rate * (_WARM_RATE if schedule.warm_start else 1)
        for optimiser in optimisers:
            optimiser.step()
            optimiser.zero_grad()
        if schedule.checkpoint and ((step + 1) % _STEPS_PER_CHECKPOINT == 0 or step + 1 == steps):
            with replacing(schedule.checkpoint) as stream:
                torch.save([step + 1, *(part.state_dict() for part in parts)], stream)
        _LOG.debug("step %d of %d: %.4f %.4f", step, steps, among_all.item(), among_rivals.item())
        progress("Training the network", step / steps)
    return network.export(np.log(kept))


def _kept_shares(corpus: Corpus, contests: Contests) -> Floats:
    """The chance that each occurrence of an entry is predicted."""
    kept = np.minimum(1, np.sqrt(_COMMON_SHARE / corpus.shares))
    kept *= np.where(contests.has_rivals, 1, _NO_RIVALS_SHARE)
    kept[contests.is_grammatical] = 1
    kept[corpus.lexicon.numbers[NOTHING]] = _GAPS_SHARE
    return np.asarray(kept)


def _resume(parts: list[Any], checkpoint: Path | None) -> int:
    """The number of steps already taken."""
    if not checkpoint or not checkpoint.exists():
        return 0
    step, *states = torch.load(checkpoint, weights_only=True)
    for part, state in zip(parts, states, strict=True):
        part.load_state_dict(state)
    return int(step)


def _optimisers(network: Layers, precision: torch.dtype) -> list[torch.optim.Optimizer]:
    layers = (network.memory, network.hidden, network.deeper, network.output)
    matrices = [p for layer in layers for p in layer.parameters() if p.ndim == 2]
    taken = [*matrices, network.joining]
    others = [p for p in network.parameters() if all(p is not other for other in taken)]
    return [
        Muon(matrices, _MATRIX_RATE, _DECAY, precision),
        torch.optim.AdamW(
            [
                {"params": [p for p in others if p.ndim == 2], "weight_decay": _DECAY},
                {"params": [p for p in others if p.ndim == 1], "lr": _VECTOR_RATE / 4},
                {"params": [network.joining], "lr": _VECTOR_RATE / 8},
            ],
            _VECTOR_RATE,
            betas=(0.9, 0.995),
            weight_decay=0,
            eps=_EPSILON,
            fused=True,
        ),
    ]


def _batches(corpus: Corpus, random: np.random.Generator) -> Iterator[Ints]:
    """Positions in the corpus, with time down the rows."""
    while True:
        positions = corpus.shuffled(random)
        runs = positions[: len(positions) // _LENGTH * _LENGTH].reshape(-1, _LENGTH)
        order = random.permutation(max(len(runs), _ROWS)) % len(runs)
        for start in range(0, len(order) - _ROWS + 1, _ROWS):
            yield runs[order[start : start + _ROWS]].T.ravel()


def _contest_losses(leads: Tensor) -> Tensor:
    """Of missing the slip if the rival were written, and of a false alarm on the true word.

    The best lead is still the true log odds. Plain logistic loss has the same best, but hardly
    cares whether "has took" is a hundred or ten thousand times less likely than "has taken".
    """
    missed, alarmed = (functional.softplus(side * _HANDICAP - leads) for side in (1, -1))
    return missed + math.exp(_HANDICAP) * alarmed


def _losses(
    network: Layers,
    corpus: Corpus,
    positions: Ints,
    kept: Floats,
    noise: Floats,
    contests: Contests,
    random: np.random.Generator,
) -> tuple[Tensor, Tensor]:
    """Predicting any span teaches the language; beating its rivals is the job."""
    words, shapes = corpus.words[positions].astype(np.int64), corpus.shapes[positions]
    shapes[np.tile(random.random(_ROWS) < _CASELESS_SHARE, _LENGTH)] %= 2
    margin = 2 * _ROWS
    spans = corpus.sample_spans(positions[margin:-margin], kept, random).astype(np.int64)
    # A few fixed sizes let the matrix library reuse its kernels.
    chosen = random.permutation(spans.shape[1])[
        : max(spans.shape[1] // 256 * 256 or spans.shape[1], 1)
    ]
    starts, lengths, truths = spans[:, chosen]
    befores, afters = margin + starts - _ROWS, margin + starts + lengths * _ROWS
    draws = random.integers(contests.draws.shape[1], size=(len(truths), _RIVALS))
    choices = np.column_stack([truths, contests.draws[truths[:, None], draws]])
    others = random.choice(len(noise), _NOISE_WORDS, p=noise)

    used, places = np.unique(np.concatenate([words, choices.ravel(), others]), return_inverse=True)
    vectors = functional.embedding(torch.tensor(places), network.vectors(torch.tensor(used)))
    inputs, of_choices, of_others = torch.split(vectors, [len(words), choices.size, len(others)])
    inputs = inputs + functional.embedding(torch.tensor(shapes, dtype=torch.int64), network.shapes)
    expected = network.expectations(
        inputs.view(_LENGTH, _ROWS, -1), torch.tensor(befores), torch.tensor(afters)
    )

    scores = (of_choices.view(*choices.shape, -1) * expected.float()[:, None]).sum(2)
    scores = scores + network.biases[torch.tensor(choices)]
    drawn = scores + torch.tensor(contests.offsets[choices])
    lost = _contest_losses(drawn[:, :1] - drawn[:, 1:]).mean(1)
    among_rivals = (lost * torch.tensor(contests.has_rivals[truths])).mean()

    log_noise = torch.tensor(np.log(noise), dtype=torch.float32)
    of_noise = (expected @ of_others.T).float() + (network.biases - log_noise)[torch.tensor(others)]
    of_truths = scores[:, 0] - log_noise[torch.tensor(truths)]
    return functional.softplus(of_noise.logsumexp(1) - of_truths).mean(), among_rivals
