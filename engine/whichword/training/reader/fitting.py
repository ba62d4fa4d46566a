"""Train the reader while that helps, then cool down, with the real slips."""

import logging
import math
import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, dataclass, field
from itertools import islice
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from whichword.models.fitted.rivals import Pairs
from whichword.models.opinion.choices import Chooser
from whichword.store.files import replacing
from whichword.store.progress import Progress
from whichword.text.arrays import Floats
from whichword.training.reader.network import Network
from whichword.training.reader.planting import SPACING, Example, Planter

_LOG = logging.getLogger(__name__)
_BATCH_PIECES = 1280
_POOL = 4000
_HELD_OUT = 1200
_RATE = 8e-4
_WARM_UP_STEPS = 60
_STEPS_PER_CHECKPOINT = 50
_STEPS_PER_TEST = 500
# The steady part ends when this many tests in a row have set no record.
_PATIENCE = 4
# Each such test slows the rate, though not so far that the real slips would leave no mark.
_SLOWING, _SLOWEST = 0.7, 0.25
_COOLING_SHARE = 0.15
_REAL_PASSES = 2
# The real slips come one in two sentences, which is this much denser than in a draft.
_REAL_DENSITY = 6.0

Batch = list[Example]


@dataclass
class _State:
    steps: int = 0
    tokens: int = 0
    pool: int = 0
    batch: int = 0
    """The next of the planted batches, and its pool."""
    losses: list[float] = field(default_factory=list)
    """On the held-out sentences."""

    @property
    def has_levelled_off(self) -> bool:
        return sum(self._stalls[-_PATIENCE:]) == _PATIENCE

    @property
    def rate(self) -> float:
        """As a share of the highest."""
        slowed = max(_SLOWING ** sum(self._stalls), _SLOWEST)
        return min((self.steps + 1) / _WARM_UP_STEPS, slowed)

    @property
    def _stalls(self) -> list[bool]:
        """For each test but the first, whether it set no record."""
        return [loss >= min(self.losses[:n]) for n, loss in enumerate(self.losses) if n]


class Trainer:
    def __init__(
        self, network: Network, chooser: Chooser, planter: Planter, sentences: list[str], seed: int
    ) -> None:
        self._network, self._chooser, self._planter, self._seed = network, chooser, planter, seed
        held_out = min(_HELD_OUT, len(sentences) // 10)
        self._sentences, chance = sentences[held_out:], random.Random(seed)
        self._tests = self._batches(
            [planter.spoiled(s, chance) for s in sentences[:held_out]], chance
        )
        self._optimiser = torch.optim.AdamW(
            network.parameters(), _RATE, betas=(0.9, 0.98), weight_decay=0.01, fused=True
        )
        self.state = _State()

    def train(
        self, most_tokens: int, real: Sequence[Example], checkpoint: Path | None, progress: Progress
    ) -> None:
        """With more tokens and the same checkpoint, a later run goes on from the steady part."""
        self._resume(checkpoint)
        steady_tokens, planted = (1 - _COOLING_SHARE) * most_tokens, self._planted_batches()
        while self.state.tokens < steady_tokens and not self.state.has_levelled_off:
            self._step(next(planted), self._planter.log_rates, self.state.rate, checkpoint)
            progress("Training the reader", self.state.tokens / most_tokens)
        self._save(checkpoint)

        first, rate, chance = self.state.steps, self.state.rate, random.Random(self._seed)
        checkpoint = checkpoint and checkpoint.with_suffix(f".{first}.pt")
        # Real batches take turns with planted ones at the very end, so that neither is forgotten.
        turns: list[Batch | None] = [
            turn
            for _ in range(_REAL_PASSES)
            for b in self._batches(real, chance)
            for turn in (None, b)
        ]
        cooling = round(first * _COOLING_SHARE / (1 - _COOLING_SHARE))
        turns[:0] = [None] * (cooling - len(turns) // 2)
        self._resume(checkpoint)
        planted = self._planted_batches()
        for done, batch in islice(enumerate(turns), self.state.steps - first, None):
            log_rates = _real_log_rates if batch else self._planter.log_rates
            self._step(
                batch or next(planted), log_rates, rate * (1 - done / len(turns)), checkpoint
            )
            progress("Cooling down, with the real slips", done / len(turns))
        self._save(checkpoint)
        self._test()

    def _step(
        self,
        batch: Batch,
        log_rates: Callable[[Pairs], Floats],
        rate: float,
        checkpoint: Path | None,
    ) -> None:
        loss, tokens = self._loss(batch, log_rates)
        (loss / _BATCH_PIECES).backward()  # type: ignore[no-untyped-call]
        torch.nn.utils.clip_grad_norm_(self._network.parameters(), 1.0)
        self._optimiser.param_groups[0]["lr"] = _RATE * rate
        self._optimiser.step()
        self._optimiser.zero_grad()
        self.state.steps += 1
        self.state.tokens += tokens
        _LOG.debug(
            "step %d, %d tokens: %.4f", self.state.steps, self.state.tokens, loss.item() / tokens
        )
        if self.state.steps % _STEPS_PER_TEST == 0:
            self._test()
        if self.state.steps % _STEPS_PER_CHECKPOINT == 0:
            self._save(checkpoint)

    def _test(self) -> None:
        with torch.no_grad():
            results = [self._loss(batch, self._planter.log_rates) for batch in self._tests]
        loss = sum(loss.item() for loss, _ in results) / max(1, sum(n for _, n in results))
        self.state.losses.append(loss)
        _LOG.info("held-out loss after %d tokens: %.5f", self.state.tokens, loss)

    def _loss(self, batch: Batch, log_rates: Callable[[Pairs], Floats]) -> tuple[Tensor, int]:
        """Less the log probability of the true slips, among all sets of slips that lie apart.

        Each score is given the log of its slip's rate, so the network learns only the odds of the
        two sentences, whatever the rate.
        """
        choices = self._chooser.choices([example.text for example in batch])
        tokens, pairs = choices.tokens, choices.pairs
        odds = (self._network(choices) + torch.tensor(log_rates(pairs))).double().clamp(max=40)
        sentences = tokens.passages[pairs.positions].astype(np.int64)
        starts, is_true = tokens.starts[pairs.positions], np.zeros(len(sentences), bool)
        is_usable = np.ones(len(batch))
        for number, slip in (
            (n, slip) for n, example in enumerate(batch) for slip in example.slips
        ):
            there = (sentences == number) & (starts == slip.start) & (pairs.lengths == slip.length)
            rows = [row for row in np.flatnonzero(there) if choices.rivals[row] == slip.meant]
            is_true[rows[:1]] = True
            # A slip that is not among the choices would teach that a wrong sentence is right.
            is_usable[number] *= bool(rows)

        width = int(np.diff(tokens.boundaries).max())
        slots = (pairs.positions - tokens.boundaries[sentences]) * len(batch) + sentences
        weights = odds.new_zeros(width * len(batch)).index_add(0, torch.tensor(slots), odds.exp())
        totals = [odds.new_ones(len(batch))] * SPACING
        for row in weights.view(width, -1).unbind():
            totals.append(torch.addcmul(totals[-1], row, totals[-SPACING]))
        of_truth = odds @ torch.tensor(is_true * is_usable[sentences])
        return totals[-1].log() @ torch.tensor(is_usable) - of_truth, len(tokens) - len(batch) - 1

    def _planted_batches(self) -> Iterator[Batch]:
        state = self.state
        while True:
            chance = random.Random(f"{self._seed} {state.pool}")
            places = range(state.pool * _POOL, (state.pool + 1) * _POOL)
            clean = [self._sentences[at % len(self._sentences)] for at in places]
            batches = self._batches([self._planter.spoiled(s, chance) for s in clean], chance)
            for batch in batches[state.batch :]:
                state.batch += 1
                yield batch
            state.pool, state.batch = state.pool + 1, 0

    def _batches(self, examples: Sequence[Example], chance: random.Random) -> list[Batch]:
        """With like lengths together, so that little is padding."""
        lengths = self._chooser.lengths([example.text for example in examples]).tolist()
        batches: list[Batch] = []
        for length, example in sorted(zip(lengths, examples, strict=True)):
            if not batches or (len(batches[-1]) + 1) * length > _BATCH_PIECES:
                batches.append([])
            batches[-1].append(example)
        chance.shuffle(batches)
        return batches

    def _resume(self, checkpoint: Path | None) -> None:
        if checkpoint and checkpoint.exists():
            state, weights, moments = torch.load(checkpoint, weights_only=True)
            self.state = _State(**state)
            self._network.load_state_dict(weights)
            self._optimiser.load_state_dict(moments)

    def _save(self, checkpoint: Path | None) -> None:
        if checkpoint:
            parts = [asdict(self.state), self._network.state_dict(), self._optimiser.state_dict()]
            with replacing(checkpoint) as stream:
                torch.save(parts, stream)


def _real_log_rates(pairs: Pairs) -> Floats:
    return np.asarray(pairs.priors + math.log(_REAL_DENSITY), np.float32)
