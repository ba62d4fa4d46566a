"""The reader in torch: frozen RoBERTa, low-rank updates of its matrices, and a head."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from safetensors.torch import load_file
from torch import Tensor, nn
from torch.nn import functional

from whichword.models.opinion.choices import Choices

_RANK = 16
_HIDDEN = 384
_UPDATE_SCALE = 2.0
_FIRST_POSITION = 2
# The matrix library is a fifth quicker on a round number of rows.
_ROUND_ROWS = 64
_MATRICES = (
    "attention.self.query",
    "attention.self.key",
    "attention.self.value",
    "attention.output.dense",
    "intermediate.dense",
    "output.dense",
)


class Network(nn.Module):
    def __init__(self, folder: Path, changes: int, precision: torch.dtype) -> None:
        super().__init__()
        self._config, self._precision = json.loads((folder / "config.json").read_bytes()), precision
        stored = load_file(folder / "model.safetensors")
        self._frozen = {name.removeprefix("roberta."): array for name, array in stored.items()}
        layers, width = range(self._config["num_hidden_layers"]), self._config["hidden_size"]
        self._adapted = [f"encoder.layer.{n}.{matrix}" for n in layers for matrix in _MATRICES]
        shapes = [self._frozen[f"{name}.weight"].shape for name in self._adapted]
        for name in (
            f"{m}.{p}" for m in [*self._adapted, "lm_head.dense"] for p in ("weight", "bias")
        ):
            self._frozen[name] = self._frozen[name].to(precision)
        self.downs = nn.ParameterList(torch.randn(_RANK, n) / (3 * n) ** 0.5 for _, n in shapes)
        self.ups = nn.ParameterList(torch.zeros(outputs, _RANK) for outputs, _ in shapes)
        self.hidden = nn.Linear(2 * width, _HIDDEN, bias=False)
        self.by_length = nn.Parameter(torch.zeros(3, _HIDDEN))
        self.to_first = nn.Parameter(torch.zeros(width, _HIDDEN))
        self.to_last = nn.Parameter(torch.zeros(width, _HIDDEN))
        self.changes = nn.Parameter(torch.zeros(changes, _HIDDEN))
        self.change_biases = nn.Parameter(torch.zeros(changes))
        self.mix = nn.Parameter(torch.tensor([0.4, 0.4, 0.1]))

    def forward(self, choices: Choices) -> Tensor:
        """For each pair, log P(the sentence with the rival) / P(the sentence as written)."""
        states = self._encode(torch.tensor(choices.pieces), torch.tensor(choices.lengths))
        firsts, sizes, lengths = torch.tensor(choices.places)
        offsets = sizes.cumsum(0) - sizes
        rows = (firsts - offsets).repeat_interleave(sizes) + torch.arange(int(sizes.sum()))
        means = functional.embedding_bag(rows, states, offsets)
        words = self._frozen["embeddings.word_embeddings.weight"]
        first_pieces, last_pieces = torch.tensor(choices.wordings)
        with torch.autocast("cpu", enabled=self._precision == torch.bfloat16):
            hidden = self.hidden(torch.cat([means, states.index_select(0, firsts - 1)], 1))
            hidden = functional.gelu(hidden + self.by_length[lengths])
            guess = functional.gelu(self._dense("lm_head.dense", means)).float()
            guess = self.mix[0] * self._normalise("lm_head.layer_norm", guess)
            guess = torch.cat([guess + hidden @ self.to_first.T, hidden.float()], 1)
            distinct, which = last_pieces.unique(return_inverse=True)
            of_last = (words[distinct] @ self.to_last).index_select(0, which)
            vectors = torch.cat([words.index_select(0, first_pieces), of_last], 1)
            likings, of_changes = guess @ vectors.T, hidden @ self.changes.T
        places, written, rivals, changes = torch.tensor(choices.columns)
        biases = self.mix[1] * self._frozen["lm_head.bias"][first_pieces]

        def picked(table: Tensor, columns: Tensor) -> Tensor:
            return table.ravel().gather(0, places * table.shape[1] + columns).float()

        liking = picked(likings, rivals) - picked(likings, written)
        liking = liking + biases.gather(0, rivals) - biases.gather(0, written)
        liking = liking + self.mix[2] * torch.tensor(choices.commoner)
        of_change = picked(of_changes, changes) + self.change_biases.gather(0, changes)
        return of_change + liking * torch.tensor(choices.are_words)

    def export(self) -> dict[str, NDArray[Any]]:
        """The arrays that `models.opinion.reader` reads. Matrices take a byte for each number."""
        arrays = {}
        for name, tensor in self._by_stored_name().items():
            array = tensor.detach().numpy() * (_UPDATE_SCALE if name.startswith("up.") else 1)
            if array.ndim == 2:
                scales = np.abs(array).max(axis=1, keepdims=True).clip(1e-9) / 127
                array, arrays[f"scales.{name}"] = np.rint(array / scales).astype(np.int8), scales
            arrays[name] = array
        return arrays

    def take_over(self, weights: Mapping[str, NDArray[np.float32]]) -> None:
        for name, tensor in self._by_stored_name().items():
            scale = _UPDATE_SCALE if name.startswith("up.") else 1
            tensor.detach().copy_(torch.tensor(weights[name]) / scale)

    def _by_stored_name(self) -> dict[str, Tensor]:
        named: dict[str, Tensor] = dict(self.named_parameters(recurse=False))
        for name, down, up in zip(self._adapted, self.downs, self.ups, strict=True):
            named |= {f"down.{name}": down, f"up.{name}": up.T}
        return named | {"hidden": self.hidden.weight}

    def _encode(self, pieces: Tensor, lengths: Tensor) -> Tensor:
        is_real = torch.arange(int(lengths.max())) < lengths[:, None]
        padded = torch.ones(is_real.shape, dtype=torch.int64).masked_scatter(is_real, pieces)
        places = self._frozen["embeddings.position_embeddings.weight"]
        states = self._frozen["embeddings.word_embeddings.weight"][padded]
        states += places[
            (torch.arange(padded.shape[1]) + _FIRST_POSITION).clip(max=len(places) - 1)
        ]
        states += self._frozen["embeddings.token_type_embeddings.weight"][0]
        rows = padded.numel()
        spare = (0, 0, 0, -rows % _ROUND_ROWS)
        states = self._normalise(
            "embeddings.LayerNorm", functional.pad(states.flatten(0, 1), spare)
        )
        mask = torch.where(is_real, 0, -torch.inf)[:, None, None].to(self._precision)
        shape = *padded.shape, self._config["num_attention_heads"], -1
        for layer in range(self._config["num_hidden_layers"]):
            first, name = layer * len(_MATRICES), f"encoder.layer.{layer}"
            inputs = states.to(self._precision)
            query, key, value = (
                self._updated(first + n, inputs)[:rows].view(shape).transpose(1, 2)
                for n in range(3)
            )
            # Written out, since torch's own attention is several times slower on short sentences.
            scores = mask.add(query @ key.transpose(2, 3), alpha=query.shape[3] ** -0.5)
            attended = (scores.softmax(3) @ value).transpose(1, 2).reshape(rows, -1)
            states = states + self._updated(first + 3, functional.pad(attended, spare))
            states = self._normalise(f"{name}.attention.output.LayerNorm", states)
            inner = functional.gelu(self._updated(first + 4, states.to(self._precision)))
            states = states + self._updated(first + 5, inner)
            states = self._normalise(f"{name}.output.LayerNorm", states)
        return states.index_select(0, is_real.ravel().nonzero()[:, 0])

    def _updated(self, number: int, inputs: Tensor) -> Tensor:
        down, up = (part[number].to(self._precision) for part in (self.downs, self.ups))
        frozen = self._dense(self._adapted[number], inputs)
        return frozen.addmm_(inputs @ down.T, up.T, alpha=_UPDATE_SCALE)

    def _dense(self, name: str, inputs: Tensor) -> Tensor:
        return functional.linear(
            inputs, self._frozen[f"{name}.weight"], self._frozen[f"{name}.bias"]
        )

    def _normalise(self, name: str, states: Tensor) -> Tensor:
        weight, bias = self._frozen[f"{name}.weight"], self._frozen[f"{name}.bias"]
        epsilon = self._config["layer_norm_eps"]
        return functional.layer_norm(states, weight.shape, weight, bias, epsilon)
