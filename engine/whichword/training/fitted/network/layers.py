"""The network in torch, and its weights to and from the arrays of a model file."""

from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn
from torch.nn import functional

from whichword.models.default.lexicon import NOTHING, SHAPES, Lexicon
from whichword.models.file import ModelFile, unpack_words
from whichword.text.arrays import Floats
from whichword.training.fitted.word_classes import WordClasses

_VECTOR = 160
_MEMORY = 320
_HIDDEN = 448
# What a phrase takes from its first and second word before any training.
_PART_SHARES = (0.6, 0.3)


class Layers(nn.Module):
    def __init__(self, lexicon: Lexicon, classes: WordClasses, log_shares: Floats) -> None:
        super().__init__()
        self.lexicon = lexicon
        self.classes = [
            torch.tensor(c.astype(np.int64)) for c in (classes.tag_sets, classes.endings)
        ]
        self.parts = torch.tensor(
            [
                [lexicon.numbers[w] for w in e.split()] if " " in e else [0, 0]
                for e in lexicon.entries
            ]
        )
        sizes = [len(log_shares), *(int(numbers.max()) + 1 for numbers in self.classes), SHAPES]
        self.words, self.tag_sets, self.endings, self.shapes = (
            nn.Parameter(0.1 * torch.randn(size, _VECTOR)) for size in sizes
        )
        self.biases = nn.Parameter(torch.tensor(log_shares, dtype=torch.float32))
        self.joining = nn.Parameter(torch.cat([s * torch.eye(_VECTOR) for s in _PART_SHARES]))
        self.memory = nn.LSTM(_VECTOR, _MEMORY, bidirectional=True)
        self.hidden = nn.Linear(2 * _MEMORY, 2 * _HIDDEN)
        self.output = nn.Linear(_HIDDEN, _VECTOR, bias=False)

    def vectors(self, entries: Tensor) -> Tensor:
        """A rare word borrows from its tags and its ending, and a phrase from its two words."""
        phrases = torch.nonzero(self.parts[entries, 0])[:, 0]
        wanted = torch.cat([entries, self.parts[entries[phrases]].ravel()])
        tag_sets, endings = (numbers[wanted] for numbers in self.classes)
        own = (
            functional.embedding(wanted, self.words)
            + functional.embedding(tag_sets, self.tag_sets)
            + functional.embedding(endings, self.endings)
        )
        of_parts = own[len(entries) :].view(len(phrases), 2 * _VECTOR) @ self.joining
        return own[: len(entries)].index_add(0, phrases, of_parts.to(own.dtype))

    def expectations(self, inputs: Tensor, befores: Tensor, afters: Tensor) -> Tensor:
        """For each span, a vector whose product with an entry's is its log probability there.

        `befores` and `afters` are the places, in the flattened inputs, just outside the span.
        """
        states = self.memory(inputs)[0].view(-1, _MEMORY)
        sides = torch.stack([2 * befores, 2 * afters + 1], dim=1)
        gates, values = self.hidden(
            states.index_select(0, sides.ravel()).view(len(befores), -1)
        ).chunk(2, 1)
        expected: Tensor = self.output(functional.relu(gates) * values)
        return expected

    def export(self, log_kept: Floats) -> dict[str, NDArray[Any]]:
        """The arrays that `models.default.network` reads."""
        weights = {name: tensor.numpy() for name, tensor in self.state_dict().items()}
        vectors = self.vectors(torch.arange(len(log_kept))).detach().numpy()
        scales = np.abs(vectors).max(axis=1) / 127

        def both_ways(name: str) -> NDArray[Any]:
            return np.stack([weights[f"memory.{name}_l0{way}"].T for way in ("", "_reverse")])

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

    def start_from(self, earlier: ModelFile) -> None:
        """Take over a trained model's weights. A new word starts as that model read it."""
        arrays = {n: a.astype(np.float32) for n, a in earlier.arrays_under("network.").items()}
        lexicon = Lexicon(unpack_words(earlier.arrays["lexicon"]))
        entries = self.lexicon.entries
        numbers = lexicon.encode(entries)
        vectors = (arrays["vectors"] * arrays["scales"][:, None])[numbers]
        beyond_share = (arrays["biases"] - earlier.arrays["log_shares"])[numbers]
        if NOTHING not in lexicon.numbers:
            vectors[self.lexicon.numbers[NOTHING]] = vectors[self.lexicon.numbers[","]]
        phrases = np.flatnonzero(self.parts[:, 0].numpy())
        is_new = numbers[phrases] != [lexicon.numbers.get(e, -1) for e in entries if " " in e]
        parts = self.parts.numpy()[phrases]
        vectors[phrases] -= np.einsum("p,npv->nv", _PART_SHARES, vectors[parts])
        vectors[phrases[is_new]] = 0
        beyond_share[phrases[is_new]] = beyond_share[parts[is_new]] @ _PART_SHARES
        weights = {
            "words": vectors,
            "tag_sets": np.zeros(self.tag_sets.shape),
            "endings": np.zeros(self.endings.shape),
            "shapes": arrays["shapes"],
            "biases": self.biases.detach().numpy() + beyond_share,
            "hidden.weight": arrays["hidden"].T,
            "hidden.bias": arrays["hidden_biases"],
            "output.weight": arrays["output"].T,
        }
        for side, way in enumerate(("", "_reverse")):
            weights[f"memory.weight_ih_l0{way}"] = arrays["input"][side].T
            weights[f"memory.weight_hh_l0{way}"] = arrays["recurrent"][side].T
            for name in ("bias_ih", "bias_hh"):
                weights[f"memory.{name}_l0{way}"] = arrays["gate_biases"][side] / 2
        tensors = {name: torch.tensor(array) for name, array in weights.items()}
        self.load_state_dict(self.state_dict() | tensors)
