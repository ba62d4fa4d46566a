"""The interface that every method gives the checker."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from typing import ClassVar, Literal, NamedTuple, Self

from whichword.findings import Evidence
from whichword.models.file import ModelFile
from whichword.text.arrays import Ints
from whichword.text.tokens import Tokens

Sensitivity = Literal["low", "normal", "high"]
SENSITIVITIES: tuple[Sensitivity, ...] = ("low", "normal", "high")


class RivalOdds(NamedTuple):
    """The natural log of the odds that `rival` belongs at `position`, not the written word."""

    position: int
    rival: str
    odds: float


class Model(ABC):
    """A trained method. Words are keys as `text.words.key_of` gives them."""

    method: str
    """The name under which `models.registry` finds the class that opens the model's file."""

    thresholds: Mapping[Sensitivity, float]
    """The log odds at which a doubt becomes a finding."""

    usage_weight: ClassVar[float] = 0.0
    """How far the rest of the document moves the odds. Above zero, `frequency` must be given."""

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

    def slip_odds(self, tokens: Tokens, positions: Ints, floor: float) -> list[RivalOdds]:
        """Whether the writer slipped: the rivals whose odds of being meant reach `floor`."""
        return [doubt for doubt in self.context_odds(tokens, positions) if doubt.odds >= floor]

    @abstractmethod
    def evidence(self, tokens: Tokens, position: int, rival: str) -> list[Evidence]:
        """What speaks for `rival` or for the written word, strongest first."""

    def slip_prior(self, word: str, rival: str) -> float:
        """The log of how often a writer who means `rival` writes `word`, if the model knows."""
        return 0.0

    def frequency(self, word: str) -> float:
        """The share of all tokens that are `word`."""
        raise NotImplementedError

    @abstractmethod
    def to_file(self) -> ModelFile: ...

    @classmethod
    @abstractmethod
    def from_file(cls, file: ModelFile) -> Self:
        """May raise KeyError, IndexError, TypeError or ValueError if the content makes no sense."""
