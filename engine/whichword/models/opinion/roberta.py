"""RoBERTa's forward pass in numpy. It only reads its weights, so threads may share it."""

import json
import math
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from safetensors import SafetensorError, safe_open

from whichword.models.opinion.probes import Probe, Tokeniser
from whichword.text.arrays import Ints

Matrix = NDArray[np.float32]

# Positions are counted from after the padding token's number.
_FIRST_POSITION = 2
# A third of the weights, and little of the work, so it stays on the disk.
_WORDS = "roberta.embeddings.word_embeddings.weight"
_ROWS_IN_A_BLOCK = 2048
_SCATTERED_ROWS = 256


def is_plain_roberta(folder: Path) -> bool:
    """Whether the folder holds a model that `Roberta` can run."""
    try:
        config = dict(json.loads((folder / "config.json").read_bytes()))
        with _opened(folder) as file:
            names = {name for name in file.keys() if file.get_slice(name).get_dtype() == "F32"}  # noqa: SIM118
    except (OSError, SafetensorError, ValueError, TypeError):
        return False
    return (
        (config.get("model_type"), config.get("hidden_act")) == ("roberta", "gelu")
        and config.get("position_embedding_type", "absolute") == "absolute"
        and config.get("tie_word_embeddings", True)
        and names >= {_WORDS, "lm_head.bias", "lm_head.layer_norm.weight"}
        and (folder / "tokenizer.json").is_file()
    )


class Roberta:
    def __init__(self, folder: Path) -> None:
        config = json.loads((folder / "config.json").read_bytes())
        self._layers: int = config["num_hidden_layers"]
        self._heads: int = config["num_attention_heads"]
        self._epsilon: float = config["layer_norm_eps"]
        self.tokeniser = read_tokeniser(folder / "tokenizer.json")
        self._folder = folder
        with _opened(folder) as file:
            names = set(file.keys()) - {_WORDS, "lm_head.decoder.weight"}
        self._weights: dict[str, Matrix] = {}
        for name in names:
            with _opened(folder) as file:
                self._weights[name.removeprefix("roberta.")] = file.get_tensor(name)
        self.biases = self._weights["lm_head.bias"]

    def update(self, name: str, change: Matrix) -> None:
        self._weights[f"{name}.weight"] += change

    def encode(self, pieces: Ints, lengths: Sequence[int], wanted: Ints | None = None) -> Matrix:
        """The states of texts that lie end to end in one matrix, so that no time goes on padding.

        With `wanted`, only those rows of it.
        """
        places = self._weights["embeddings.position_embeddings.weight"]
        positions = np.concatenate([np.arange(length) for length in lengths]) + _FIRST_POSITION
        states = self.vectors(pieces) + places[positions.clip(max=len(places) - 1)]
        states += self._weights["embeddings.token_type_embeddings.weight"][0]
        states = self._normalise("embeddings.LayerNorm", states)
        for layer in range(self._layers):
            name = f"encoder.layer.{layer}"
            attended = self._attend(f"{name}.attention.self", states, lengths)
            if wanted is not None and layer == self._layers - 1:
                states, attended = states[wanted], attended[wanted]
            states = self._add(f"{name}.attention.output", attended, states)
            inner = gelu(self._dense(f"{name}.intermediate.dense", states))
            states = self._add(f"{name}.output", inner, states)
        return states

    def guesses(self, states: Matrix) -> Matrix:
        """Their products with the pieces' vectors, and the biases, are the pieces' logits."""
        return self._normalise("lm_head.layer_norm", gelu(self._dense("lm_head.dense", states)))

    def vectors(self, pieces: Ints) -> Matrix:
        distinct, places = np.unique(pieces, return_inverse=True)
        rows = []
        for start in range(0, len(distinct), _SCATTERED_ROWS):
            with _opened(self._folder) as file:
                words, some = file.get_slice(_WORDS), distinct[start : start + _SCATTERED_ROWS]
                rows += [words[piece : piece + 1] for piece in some.tolist()]
        return np.asarray(np.vstack(rows)[places])

    def predict(self, probes: Sequence[Probe]) -> Matrix:
        lengths = [len(probe.tokens) for probe in probes]
        wanted = np.cumsum([0, *lengths[:-1]]) + [probe.place for probe in probes]
        pieces = np.concatenate([probe.tokens for probe in probes])
        guesses = self.guesses(self.encode(pieces, lengths, wanted))
        logits = np.tile(self.biases, (len(guesses), 1))
        for start in range(0, len(self.biases), _ROWS_IN_A_BLOCK):
            block = slice(start, min(start + _ROWS_IN_A_BLOCK, len(self.biases)))
            with _opened(self._folder) as file:
                logits[:, block] += guesses @ file.get_slice(_WORDS)[block].T
        logits -= logits.max(axis=1, keepdims=True)
        logits -= np.log(np.exp(logits).sum(axis=1, keepdims=True))
        return logits

    def _attend(self, name: str, states: Matrix, lengths: Sequence[int]) -> Matrix:
        projected = [self._dense(f"{name}.{part}", states) for part in ("query", "key", "value")]
        attended, start = np.empty_like(states), 0
        for length, alike in groupby(lengths):
            shape = (len(list(alike)), length, self._heads, -1)
            rows = slice(start, start := start + shape[0] * length)
            query, key, value = (part[rows].reshape(shape).swapaxes(1, 2) for part in projected)
            scores = query @ key.swapaxes(2, 3)
            scores -= scores.max(axis=3, keepdims=True)
            scores /= math.sqrt(query.shape[3])
            np.exp(scores, out=scores)
            scores /= scores.sum(axis=3, keepdims=True)
            attended[rows].reshape(shape)[:] = (scores @ value).swapaxes(1, 2)
        return attended

    def _add(self, name: str, inner: Matrix, states: Matrix) -> Matrix:
        total = self._dense(f"{name}.dense", inner)
        total += states
        return self._normalise(f"{name}.LayerNorm", total)

    def _dense(self, name: str, states: Matrix) -> Matrix:
        product = states @ self._weights[f"{name}.weight"].T
        product += self._weights[f"{name}.bias"]
        return product

    def _normalise(self, name: str, states: Matrix) -> Matrix:
        states -= states.mean(axis=1, keepdims=True)
        variance = np.vecdot(states, states)[:, None] / states.shape[1]
        states /= np.sqrt(variance + self._epsilon)
        states *= self._weights[f"{name}.weight"]
        states += self._weights[f"{name}.bias"]
        return states


def _opened(folder: Path) -> Any:
    """Open it briefly: what is read stays mapped, and counts as memory, until it is closed."""
    return safe_open(folder / "model.safetensors", "numpy")


def gelu(states: Matrix) -> Matrix:
    """In place. numpy has no erf: a logistic curve of an odd polynomial is within 0.00003 of it."""
    # A few rows at a time stay in the processor's cache.
    for start in range(0, len(states), 16):
        x = states[start : start + 16]
        held = x.clip(-7, 7)
        square = held * held
        curve = square * 7.0303e-4
        curve -= 7.401129e-2
        curve *= square
        curve -= 1.59501577
        curve *= held
        np.exp(curve, out=curve)
        curve += 1
        x /= curve
    return states


def read_tokeniser(path: Path) -> Tokeniser:
    import tokenizers

    described = json.loads(path.read_bytes())
    special = {token["content"]: token["id"] for token in described["added_tokens"]}
    described |= {"added_tokens": [], "padding": None, "truncation": None}
    theirs = tokenizers.Tokenizer.from_str(json.dumps(described))
    # From release 1.0, only a compiled tokenizer encodes.
    encode = (theirs.compile() if hasattr(theirs, "compile") else theirs).encode
    return Tokeniser(
        lambda text: list(encode(text, add_special_tokens=False).ids),
        special["<s>"],
        special["</s>"],
        special["<mask>"],
    )
