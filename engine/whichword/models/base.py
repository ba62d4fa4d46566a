"""The interface that every method gives the checker."""

import math
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from types import MappingProxyType
from typing import ClassVar, Literal, NamedTuple, Self

from whichword.findings import Evidence, Kind
from whichword.models.file import ModelFile
from whichword.text.arrays import Ints
from whichword.text.tokens import Tokens

Sensitivity = Literal["low", "normal", "high"]
SENSITIVITIES: tuple[Sensitivity, ...] = ("low", "normal", "high")


class RivalOdds(NamedTuple):
    """The natural log of the odds that `rival` belongs at `position`, not what is written there."""

    position: int
    rival: str
    """None, one or two words."""
    odds: float
    length: int = 1
    """How many tokens the rival would replace. With none, it would go before `position`."""
    kind: Kind = "swap"
    prior: float = 0.0
    """The log of how often people make this slip, if the model knows."""
    sure: float = math.inf
    """The log odds that would make the change safe to apply unseen."""


class Model(ABC):
    """A trained method. Words are keys as `text.words.key_of` gives them."""

    method: str
    """The name under which `models.registry` finds the class that opens the model's file."""

    thresholds: Mapping[Sensitivity, float]
    """The log odds at which a doubt becomes a finding."""

    cautions: Mapping[Kind, float] = MappingProxyType({})
    """What is added to the threshold for each kind of slip."""

    usage_weight: ClassVar[float] = 0.0
    """How far the rest of the document moves a swap. Above zero, `frequency` must be given."""

    @property
    @abstractmethod
    def words(self) -> Collection[str]:
        """The words that have rivals."""

    @abstractmethod
    def rivals(self, word: str) -> tuple[str, ...]:
        """The words that `word` may have been written for."""

    @abstractmethod
    def context_odds(self, tokens: Tokens, positions: Ints) -> list[RivalOdds]:
        """Which word fits best: every rival of each position, judged by context alone."""

    @abstractmethod
    def slip_odds(self, tokens: Tokens, positions: Ints, floor: float) -> list[RivalOdds]:
        """Whether the writer slipped at any of these words: the rivals that reach `floor`.

        Like a threshold, `floor` is raised by the `cautions`.
        """

    @abstractmethod
    def evidence(self, tokens: Tokens, slip: RivalOdds) -> list[Evidence]:
        """What speaks for the rival or for what is written, strongest first."""

    def frequency(self, word: str) -> float:
        """The share of all tokens that are `word`."""
        raise NotImplementedError

    @abstractmethod
    def to_file(self) -> ModelFile: ...

    @classmethod
    @abstractmethod
    def from_file(cls, file: ModelFile) -> Self:
        """May raise KeyError, IndexError, TypeError or ValueError if the content makes no sense."""
