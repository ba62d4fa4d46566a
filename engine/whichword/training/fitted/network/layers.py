"""The network in torch, and its weights to and from the arrays of a model file."""

from typing import Any, NamedTuple

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn
from torch.nn import functional

from whichword.models.file import ModelFile, unpack_words
from whichword.models.fitted.lexicon import NOTHING, SHAPES, Lexicon, parts_of
from whichword.text.arrays import Floats
from whichword.training.fitted.word_classes import WordClasses


class Size(NamedTuple):
    vector: int = 192
    memory: int = 384
    hidden: int = 512

    @classmethod
    def of(cls, model: ModelFile) -> "Size":
        names = ("input", "recurrent", "output")
        return cls(*(model.arrays[f"network.{name}"].shape[-2] for name in names))


# What a phrase takes from its first and second word before any training.
_PART_SHARES = (0.6, 0.3)


class Layers(nn.Module):
    def __init__(
        self, lexicon: Lexicon, classes: WordClasses, log_shares: Floats, size: Size
    ) -> None:
        super().__init__()
        self.lexicon, self.size = lexicon, size
        shared = classes.tag_sets, classes.endings, classes.stems
        self.classes = [torch.tensor(numbers.astype(np.int64)) for numbers in shared]
        parts = (parts_of(entry) for entry in lexicon.entries)
        self.parts = torch.tensor(
            [[lexicon.numbers[word] for word in two] if len(two) == 2 else [0, 0] for two in parts]
        )

        def table(rows: int) -> nn.Parameter:
            return nn.Parameter(0.08 * torch.randn(rows, size.vector))

        self.words, self.shapes = table(len(lexicon)), table(SHAPES)
        self.shared = nn.ParameterList(table(int(numbers.max()) + 1) for numbers in self.classes)
        self.biases = nn.Parameter(torch.tensor(log_shares, dtype=torch.float32))
        self.joining = nn.Parameter(torch.cat([s * torch.eye(size.vector) for s in _PART_SHARES]))
        self.memory = nn.LSTM(size.vector, size.memory, bidirectional=True)
        self.hidden = nn.Linear(2 * size.memory, 2 * size.hidden)
        self.deeper = nn.Linear(size.hidden, 2 * size.hidden)
        self.output = nn.Linear(size.hidden, size.vector, bias=False)
        # The second layer starts by adding nothing.
        for values in (self.deeper.weight, self.deeper.bias):
            nn.init.zeros_(values[size.hidden :])

    def vectors(self, entries: Tensor) -> Tensor:
        """A rare word borrows from its classes, and a phrase from its two words."""
        phrases = torch.nonzero(self.parts[entries, 0])[:, 0]
        wanted = torch.cat([entries, self.parts[entries[phrases]].ravel()])
        own = functional.embedding(wanted, self.words)
        for numbers, table in zip(self.classes, self.shared, strict=True):
            own = own + functional.embedding(numbers[wanted], table)
        of_parts = own[len(entries) :].view(len(phrases), 2 * self.size.vector) @ self.joining
        return own[: len(entries)].index_add(0, phrases, of_parts.to(own.dtype))

    def expectations(self, inputs: Tensor, befores: Tensor, afters: Tensor) -> Tensor:
        """For each span, a vector whose product with an entry's is its log probability there.

        `befores` and `afters` are the places, in the flattened inputs, just outside the span.
        """
        states = self.memory(inputs)[0].view(-1, self.size.memory)
        sides = torch.stack([2 * befores, 2 * afters + 1], dim=1)
        hidden = _gated(self.hidden(states.index_select(0, sides.ravel()).view(len(befores), -1)))
        # Squashed, since a product of products would grow without bound.
        expected: Tensor = self.output(hidden + _gated(self.deeper(torch.tanh(hidden))))
        return expected

    def export(self, log_kept: Floats) -> dict[str, NDArray[Any]]:
        """The arrays that `models.fitted.network` reads."""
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
            "deeper": weights["deeper.weight"].T,
            "deeper_biases": weights["deeper.bias"],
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
        is_new = numbers[phrases] != [lexicon.numbers.get(entries[n], -1) for n in phrases.tolist()]
        parts = self.parts.numpy()[phrases]
        vectors[phrases] -= np.einsum("p,npv->nv", _PART_SHARES, vectors[parts])
        vectors[phrases[is_new]] = 0
        beyond_share[phrases[is_new]] = beyond_share[parts[is_new]] @ _PART_SHARES
        weights = {
            "words": vectors,
            **{f"shared.{n}": np.zeros(table.shape) for n, table in enumerate(self.shared)},
            "shapes": arrays["shapes"],
            "biases": self.biases.detach().numpy() + beyond_share,
            "hidden.weight": arrays["hidden"].T,
            "hidden.bias": arrays["hidden_biases"],
            "output.weight": arrays["output"].T,
        }
        if "deeper" in arrays:
            weights |= {"deeper.weight": arrays["deeper"].T, "deeper.bias": arrays["deeper_biases"]}
        for side, way in enumerate(("", "_reverse")):
            weights[f"memory.weight_ih_l0{way}"] = arrays["input"][side].T
            weights[f"memory.weight_hh_l0{way}"] = arrays["recurrent"][side].T
            for name in ("bias_ih", "bias_hh"):
                weights[f"memory.{name}_l0{way}"] = arrays["gate_biases"][side] / 2
        tensors = {name: torch.tensor(array) for name, array in weights.items()}
        self.load_state_dict(self.state_dict() | tensors)


def _gated(layer: Tensor) -> Tensor:
    gates, values = layer.chunk(2, 1)
    return functional.relu(gates) * values
