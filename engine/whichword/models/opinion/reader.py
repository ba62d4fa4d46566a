"""The reader: RoBERTa with an adapter, which scores every rival in a sentence in one pass."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from whichword.models.file import ModelFile
from whichword.models.fitted.rivals import RivalTable
from whichword.models.opinion.choices import Choices, Chooser
from whichword.models.opinion.questions import FAINTEST, Proposal
from whichword.models.opinion.roberta import Matrix, Roberta, gelu

# The last digits of a matrix product depend on the size of its batch.
_STEPS = 32


class Reader:
    """It only reads its weights, so threads may share it."""

    def __init__(self, folder: Path, adapter: ModelFile, table: RivalTable) -> None:
        weights = adapter_weights(adapter)
        self._roberta = Roberta(folder)
        for name in [name.removeprefix("up.") for name in weights if name.startswith("up.")]:
            self._roberta.update(name, weights.pop(f"up.{name}").T @ weights.pop(f"down.{name}"))
        self._head = weights
        self.chooser = Chooser(table, self._roberta.tokeniser.encode, adapter.metadata["changes"])

    def read(self, sentences: Sequence[str]) -> list[tuple[Proposal, ...]]:
        """The likely slips of each. Sentences of like length should stand together."""
        choices = self.chooser.choices(sentences)
        tokens, pairs = choices.tokens, choices.pairs
        odds = np.rint(self.odds(choices) * _STEPS) / _STEPS
        found: list[list[Proposal]] = [[] for _ in sentences]
        for row in np.flatnonzero(odds + pairs.priors >= FAINTEST).tolist():
            position, length = pairs.positions[row], int(pairs.lengths[row])
            proposal = int(tokens.starts[position]), length, choices.rivals[row], float(odds[row])
            found[tokens.passages[position]].append(proposal)
        return list(map(tuple, found))

    def odds(self, choices: Choices) -> Matrix:
        """For each pair, log P(the sentence with the rival) / P(the sentence as written)."""
        if not choices.rivals:
            return np.zeros(0, np.float32)
        roberta, head = self._roberta, self._head
        states = roberta.encode(choices.pieces, choices.lengths.tolist())
        firsts, sizes, lengths = choices.places
        edges = np.column_stack([firsts, firsts + sizes]).ravel()
        means = np.add.reduceat(states, edges)[::2] / sizes[:, None].astype(np.float32)
        hidden = np.hstack([means, states[firsts - 1]]) @ head["hidden"].T
        hidden = gelu(hidden + head["by_length"][lengths])

        # A wording's first piece is judged as RoBERTa would guess it, and its last by the head.
        of_guess, of_bias, of_frequency = head["mix"]
        guesses = of_guess * roberta.guesses(means) + hidden @ head["to_first"].T
        first_pieces, (last_pieces, which) = (
            choices.wordings[0],
            np.unique(choices.wordings[1], return_inverse=True),
        )
        likings = guesses @ roberta.vectors(first_pieces).T + of_bias * roberta.biases[first_pieces]
        likings += (hidden @ (roberta.vectors(last_pieces) @ head["to_last"]).T)[:, which]
        places, written, rivals, changes = choices.columns
        liking = (
            likings[places, rivals] - likings[places, written] + of_frequency * choices.commoner
        )
        of_changes = hidden @ head["changes"].T + head["change_biases"]
        return np.asarray(of_changes[places, changes] + liking * choices.are_words)


def adapter_weights(adapter: ModelFile) -> dict[str, Matrix]:
    scales = adapter.arrays_under("scales.")
    stored = {
        name: array for name, array in adapter.arrays.items() if not name.startswith("scales.")
    }
    return {name: array * scales.get(name, np.float32(1)) for name, array in stored.items()}
