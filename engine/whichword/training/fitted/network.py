"""Train the small network that reads the sentence towards a word from both sides."""

import ctypes
import platform
from collections.abc import Iterator
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn
from torch.nn import functional

from whichword.models.default.lexicon import SHAPES
from whichword.store.progress import Progress
from whichword.text.arrays import Floats, Ints
from whichword.training.fitted.contests import Contests
from whichword.training.fitted.corpus import Corpus
from whichword.training.fitted.muon import Muon
from whichword.training.fitted.word_classes import WordClasses

_VECTOR = 160
_MEMORY = 320
_HIDDEN = 448
_ROWS, _LENGTH = 128, 64
_RIVALS = 3
_NOISE_WORDS = 384
# Words commoner than this are predicted only some of the time, which saves half the work.
_COMMON_SHARE = 6e-4
_NO_RIVALS_SHARE = 0.4
_RIVALS_WEIGHT = 3.0
# Some people type without capitals, and headings are read without theirs.
_CASELESS_SHARE = 0.05
_MATRIX_RATE, _VECTOR_RATE = 0.008, 0.02
_DECAY = 0.03
# Large enough that the faint gradients of rare words stay faint.
_EPSILON = 1e-5


class _Network(nn.Module):
    def __init__(self, classes: WordClasses, log_shares: Floats) -> None:
        super().__init__()
        self.classes = [
            torch.tensor(c.astype(np.int64)) for c in (classes.tag_sets, classes.endings)
        ]
        sizes = [len(log_shares), *(int(numbers.max()) + 1 for numbers in self.classes), SHAPES]
        self.words, self.tag_sets, self.endings, self.shapes = (
            nn.Parameter(0.1 * torch.randn(size, _VECTOR)) for size in sizes
        )
        self.biases = nn.Parameter(torch.tensor(log_shares, dtype=torch.float32))
        self.memory = nn.LSTM(_VECTOR, _MEMORY, bidirectional=True)
        self.hidden = nn.Linear(2 * _MEMORY, 2 * _HIDDEN)
        self.output = nn.Linear(_HIDDEN, _VECTOR, bias=False)

    def vectors(self, words: Tensor) -> Tensor:
        """A rare word borrows most of its vector from its tags and its ending."""
        tag_sets, endings = (numbers[words] for numbers in self.classes)
        return (
            functional.embedding(words, self.words)
            + functional.embedding(tag_sets, self.tag_sets)
            + functional.embedding(endings, self.endings)
        )

    def expectations(self, inputs: Tensor, targets: Tensor) -> Tensor:
        """For each target, a vector whose product with a word's is that word's log probability."""
        states = self.memory(inputs)[0].view(-1, _MEMORY)
        sides = torch.stack([2 * (targets - _ROWS), 2 * (targets + _ROWS) + 1], dim=1)
        gates, values = self.hidden(
            states.index_select(0, sides.ravel()).view(len(targets), -1)
        ).chunk(2, 1)
        expected: Tensor = self.output(functional.relu(gates) * values)
        return expected


def train_network(
    corpus: Corpus,
    classes: WordClasses,
    contests: Contests,
    tokens: int,
    seed: int,
    progress: Progress,
) -> dict[str, NDArray[Any]]:
    """The arrays that `models.default.network` reads."""
    _keep_freed_memory()
    torch.manual_seed(seed)
    random = np.random.default_rng(seed)
    counts = corpus.counts()
    kept = np.minimum(1, np.sqrt(_COMMON_SHARE * counts.sum() / counts))
    kept *= np.where(contests.has_rivals, 1, _NO_RIVALS_SHARE)
    shares = counts * kept / (counts * kept).sum()
    network = _Network(classes, np.log(shares))
    steps = max(1, tokens // (_ROWS * _LENGTH))
    # Without hardware for it, bfloat16 is far slower than float32.
    fast_half = torch.cpu._is_avx512_bf16_supported()
    optimisers = _optimisers(network, torch.bfloat16 if fast_half else torch.float32)
    schedules = [
        torch.optim.lr_scheduler.LambdaLR(
            optimiser, lambda step: min((step + 1) / 40, 1, 1.3 * (1 - step / steps) + 0.01)
        )
        for optimiser in optimisers
    ]
    noise = shares**0.75 / (shares**0.75).sum()
    for step, positions in zip(range(steps), _batches(corpus, random), strict=False):
        words, shapes = corpus.words[positions].astype(np.int64), corpus.shapes[positions]
        shapes[np.tile(random.random(_ROWS) < _CASELESS_SHARE, _LENGTH)] %= 2
        with torch.autocast("cpu", torch.bfloat16, enabled=fast_half):
            among_all, among_rivals = _losses(network, words, shapes, kept, noise, contests, random)
        (among_all + _RIVALS_WEIGHT * among_rivals).backward()  # type: ignore[no-untyped-call]
        for optimiser, schedule in zip(optimisers, schedules, strict=True):
            optimiser.step()
            optimiser.zero_grad()
            schedule.step()
        progress("Training the network", step / steps)
    return _export(network, np.log(kept))


def _keep_freed_memory() -> None:
    """glibc hands each step's tensors back to the kernel, which takes a fifth of the time."""
    if platform.libc_ver()[0] == "glibc":
        for trim_or_map_threshold in (-1, -3):
            ctypes.CDLL(None).mallopt(trim_or_map_threshold, 1 << 30)


def _optimisers(network: _Network, precision: torch.dtype) -> list[torch.optim.Optimizer]:
    layers = (network.memory, network.hidden, network.output)
    matrices = [p for layer in layers for p in layer.parameters() if p.ndim == 2]
    others = [p for p in network.parameters() if all(p is not matrix for matrix in matrices)]
    return [
        Muon(matrices, _MATRIX_RATE, _DECAY, precision),
        torch.optim.AdamW(
            [
                {"params": [p for p in others if p.ndim == 2], "weight_decay": _DECAY},
                {"params": [p for p in others if p.ndim == 1], "lr": _VECTOR_RATE / 4},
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


def _losses(
    network: _Network,
    words: Ints,
    shapes: Ints,
    kept: Floats,
    noise: Floats,
    contests: Contests,
    random: np.random.Generator,
) -> tuple[Tensor, Tensor]:
    """Predicting any word teaches the language; beating its rivals is the job."""
    inner = np.arange(2 * _ROWS, len(words) - 2 * _ROWS)
    targets = inner[random.random(len(inner)) < kept[words[inner]]]
    # A few fixed sizes let the matrix library reuse its kernels.
    targets = random.permutation(targets)[: max(len(targets) // 128 * 128, 1)]
    truths = words[targets]
    draws = random.integers(contests.draws.shape[1], size=(len(truths), _RIVALS))
    choices = np.column_stack([truths, contests.draws[truths[:, None], draws]])
    others = random.choice(len(noise), _NOISE_WORDS, p=noise)

    used, places = np.unique(np.concatenate([words, choices.ravel(), others]), return_inverse=True)
    vectors = functional.embedding(torch.tensor(places), network.vectors(torch.tensor(used)))
    inputs, of_choices, of_others = torch.split(vectors, [len(words), choices.size, len(others)])
    inputs = inputs + functional.embedding(torch.tensor(shapes, dtype=torch.int64), network.shapes)
    expected = network.expectations(inputs.view(_LENGTH, _ROWS, -1), torch.tensor(targets))

    scores = (of_choices.view(*choices.shape, -1) * expected.float()[:, None]).sum(2)
    scores = scores + network.biases[torch.tensor(choices)]
    drawn = scores + torch.tensor(contests.offsets[choices])
    lost = functional.softplus(drawn[:, 1:] - drawn[:, :1]).mean(1)
    among_rivals = (lost * torch.tensor(contests.has_rivals[truths])).mean()

    log_noise = torch.tensor(np.log(noise), dtype=torch.float32)
    of_noise = (expected @ of_others.T).float() + (network.biases - log_noise)[torch.tensor(others)]
    of_truths = scores[:, 0] - log_noise[torch.tensor(truths)]
    return functional.softplus(of_noise.logsumexp(1) - of_truths).mean(), among_rivals


def _export(network: _Network, log_kept: Floats) -> dict[str, NDArray[Any]]:
    weights = {name: tensor.numpy() for name, tensor in network.state_dict().items()}
    vectors = network.vectors(torch.arange(len(log_kept))).detach().numpy()
    scales = np.abs(vectors).max(axis=1) / 127

    def both_ways(name: str) -> NDArray[Any]:
        return np.stack([weights[f"memory.{name}_l0"].T, weights[f"memory.{name}_l0_reverse"].T])

    layers = {
        "shapes": weights["shapes"],
        "input": both_ways("weight_ih"),
        "recurrent": both_ways("weight_hh"),
        "gate_biases": both_ways("bias_ih") + both_ways("bias_hh"),
        "hidden": weights["hidden.weight"].T,
        "hidden_biases": weights["hidden.bias"],
        "output": weights["output.weight"].T,
    }
    return {
        "vectors": np.rint(vectors / scales[:, None]).astype(np.int8),
        "scales": scales.astype(np.float32),
        "biases": (weights["biases"] - log_kept).astype(np.float32),
        **{name: np.ascontiguousarray(layer, np.float16) for name, layer in layers.items()},
    }
