"""The interface that every method gives the checker."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from types import MappingProxyType
from typing import Literal, NamedTuple, Protocol, Self

from whichword.findings import Evidence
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
    kind: str = "swap"
    terms: Mapping[str, float] = MappingProxyType({})
    """What the odds are a weighted sum of, if they come from a regression."""


class Scale(Protocol):
    """What some log odds are to be held against."""

    thresholds: Mapping[Sensitivity, float]
    """The log odds at which a doubt becomes a finding."""
    sure: float
    """The log odds from which a finding may be mended unseen."""
    cautions: Mapping[str, float] = MappingProxyType({})
    """What is added to the threshold for "typo", which has a budget of false alarms of its own,
    and for "string", since programs' messages are terser than the text that models learn from."""

    def weight(self, kind: str, term: str) -> float:
        return 0.0


class Model(Scale, ABC):
    """A trained method. Words are keys as `text.words.key_of` gives them."""

    method: str
    """The name under which `models.registry` finds the class that opens the model's file."""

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
        """Whether the writer slipped at any of these words: the rivals that reach `floor`, and
        perhaps others that come close to them."""

    def typo_odds(self, tokens: Tokens, floor: float) -> list[RivalOdds]:
        """The same for the words that no list has, if the model knows of any list."""
        return []

    @abstractmethod
    def evidence(self, tokens: Tokens, slip: RivalOdds) -> list[Evidence]:
        """What speaks for the rival or for what is written, strongest first."""

    def frequency(self, word: str) -> float:
        """The share of all tokens that are `word`."""
        raise NotImplementedError

    @property
    def dialects(self) -> Mapping[str, tuple[int, str]]:
        """For each word that is spelt two ways, 1 if this is British or else -1, and the other."""
        return {}

    @abstractmethod
    def to_file(self) -> ModelFile: ...

    @classmethod
    @abstractmethod
    def from_file(cls, file: ModelFile) -> Self:
        """May raise KeyError, IndexError, TypeError or ValueError if the content makes no sense."""
