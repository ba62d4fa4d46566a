"""What a check returns."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple, Self

_DESCRIPTIONS = {
    "neighbours": '"{gap}"',
    "nearby": '"{after}" nearby',
    "first": "being the first word",
    "last": "being the last word",
    "sentence": "the sentence as a whole",
    "grammar": "the grammar of the sentence",
    "frequency": "being the commoner word",
    "vowel": 'the vowel sound that starts "{after}"',
    "consonant": 'the consonant sound that starts "{after}"',
    "spelling": "the spelling",
    "usage": "the rest of the document",
    "second opinion": "the second opinion",
}
_CLOSING_MARKS = tuple(".,;:!?)]")


class Seen(NamedTuple):
    """What a piece of evidence rests on."""

    what: str
    """One of the keys of `_DESCRIPTIONS`."""
    before: str = ""
    after: str = ""
    """The words on each side, or in `after` the one word that counts. The paper's methods name
    parts of speech here too, in capitals."""

    def __str__(self) -> str:
        space = "" if self.after.startswith(_CLOSING_MARKS) else " "
        gap = f"{self.before} __{space}{self.after}".strip()
        return _DESCRIPTIONS[self.what].format(gap=gap, after=self.after)


_SENTENCE = Seen("sentence")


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
    seen: Seen = _SENTENCE

    @classmethod
    def of(cls, seen: Seen, favours: str, strength: float) -> Self:
        return cls(str(seen), favours, strength, seen)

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
    kind: str = "swap"
    message: str = ""
    """One line for the writer. It quotes the document: escape it for display."""
    pair: tuple[str, str] = ("", "")
    """What was written and the first suggestion, folded and without markup: what `ignore_pairs`
    takes to silence this slip."""
    odds: float = 0.0
    """The log odds of the first suggestion against what is written. What the evidence does not
    account for is the rarity of the slip."""
    heading: str = ""
    """The heading that a confident finding is in, which another file may link to."""
    uses_to_excuse: int = 0
    """If not 0, a project that uses the word this often has made it one of its own."""

    def evidence(self) -> list[Evidence]:
        """What speaks for the first suggestion or for the written word, strongest first."""
        return self._evidence()


def percentage(probability: float) -> str:
    """Never 0% or 100%: no model is certain."""
    if not 0.001 <= probability <= 0.999:
        return "under 0.1%" if probability < 0.5 else "over 99.9%"
    return f"{probability:.1%}"
