"""What a check returns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, get_args

Kind = Literal["swap", "article", "doubled", "split", "joined", "inflection", "missing", "extra"]
KINDS: tuple[Kind, ...] = get_args(Kind)


@dataclass(frozen=True, slots=True)
class Suggestion:
    word: str
    """In the case of the written word and the apostrophe style of the document."""
    probability: float
    replacement: str
    """What to put in the source: `word`, escaped where the format needs it."""


@dataclass(frozen=True, slots=True)
class Evidence:
    description: str
    """What was seen, such as `"shorter __"`. It quotes the document: escape it for display."""
    favours: str
    strength: float
    """The natural log of how many times likelier it makes the favoured word."""

    def __str__(self) -> str:
        return f'{self.description} favours "{self.favours}"'


@dataclass(frozen=True, slots=True)
class Finding:
    """A word or phrase that is probably not the one meant. `text[start:end]` is `word`."""

    start: int
    end: int
    word: str
    suggestions: tuple[Suggestion, ...]
    """Best first, and never empty."""
    probability: float
    """The probability that the word is right as written."""
    confident: bool
    """Whether the first suggestion is safe to apply unseen."""
    second_opinion: bool
    """Whether it took the neural second opinion to flag the word."""
    nearby: tuple[str, str, str]
    """The words before, the word and the words after, folded: a name that outlives other edits."""
    _evidence: Callable[[], list[Evidence]] = field(compare=False, repr=False)
    kind: Kind = "swap"
    message: str = ""
    """One line for the writer. It quotes the document: escape it for display."""
    pair: tuple[str, str] = ("", "")
    """What was written and the first suggestion, folded and without markup: what `ignore_pairs`
    takes to silence this slip."""

    def evidence(self) -> list[Evidence]:
        """What speaks for the first suggestion or for the written word, strongest first."""
        return self._evidence()


def question_for(suggestions: Sequence[Suggestion]) -> str:
    words = '" or "'.join([suggestion.word for suggestion in suggestions[:3]])
    return f'Did you mean "{words}"?'


def percentage(probability: float) -> str:
    """Never 0% or 100%: no model is certain."""
    if not 0.001 <= probability <= 0.999:
        return "under 0.1%" if probability < 0.5 else "over 99.9%"
    return f"{probability:.1%}"
