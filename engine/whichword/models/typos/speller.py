"""The rivals of a word that no list has, with what can be said of each before any context."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from whichword.models.file import unpack_words
from whichword.models.typos.dictionary import Dictionary
from whichword.models.typos.edits import EditRates
from whichword.models.typos.letters import STEP, code_rows, spelling_logs
from whichword.text.arrays import Bools, Ints
from whichword.text.tokens import once_for_tokens

WELL_KNOWN_SIGHTINGS = 2
"""From this many sightings, a misspelling is flagged however often a project repeats it."""

_MOST_REMEMBERED = 5000
_BATCH = 96


class Respelling(NamedTuple):
    """A rival and its terms in the regression."""

    rival: str
    prior: float
    """The log rate of the edits."""
    edits: int
    """How many there are beyond the first."""
    frequency: float
    """The rival's log share of all tokens."""
    sighted: float
    """The log of one more than the times that this very typo has been seen."""
    well_known: float
    """1 if the written word is a well-known misspelling of anything."""
    novelty: float
    """The log probability of the written letters as a new word."""
    rival_novelty: float
    used: float
    """The log of one more than the written word's uses in the corpus."""
    compound: float
    prefix: float
    suffix: float
    """As `Dictionary.makings` gives them."""
    length: float


class Speller:
    def __init__(self, arrays: Mapping[str, Ints]) -> None:
        self._arrays = arrays
        self.dictionary = Dictionary(arrays)
        self.unknown_keys = once_for_tokens(lambda tokens: self.dictionary.are_unknown(tokens.keys))
        self._rates = EditRates(arrays)
        self._remembered: dict[str, Sequence[Respelling]] = {}

    def respellings(self, words: Sequence[str]) -> list[Sequence[Respelling]]:
        """For words that `Dictionary.are_unknown`."""
        # Replaced and never emptied, since another thread may be using it.
        remembered = self._remembered
        new = list(dict.fromkeys(word for word in words if word not in remembered))
        for start in range(0, len(new), _BATCH):
            found = self._respell(batch := new[start : start + _BATCH])
            remembered.update({word: found.get(word, ()) for word in batch})
        if len(remembered) > _MOST_REMEMBERED:
            self._remembered = {}
        return [remembered[word] for word in words]

    def are_well_known(self, words: Sequence[str]) -> Bools:
        """Any two letters may be an abbreviation, however often they are a slip."""
        counts = (self._sighted.get(word, {}).values() if word[2:] else () for word in words)
        return np.array([any(n >= WELL_KNOWN_SIGHTINGS for n, _ in some) for some in counts], bool)

    def _respell(self, keys: Sequence[str]) -> dict[str, list[Respelling]]:
        stems = [key.removesuffix("'s") for key in keys]
        places, numbers = self.dictionary.near(stems)
        shares = self.dictionary.log_shares(numbers)
        rivals: dict[int, dict[str, float]] = defaultdict(dict)
        for place, number, share in zip(
            *(a.tolist() for a in (places, numbers, shares)), strict=True
        ):
            rivals[place][self.dictionary.rival(number)] = share
        for place, stem in enumerate(stems):
            for rival, (_, share) in self._sighted.get(stem, {}).items():
                rivals[place][rival] = share
        rated = [
            (place, rival, share, rate)
            for place, of_word in rivals.items()
            for rival, share in of_word.items()
            if (rate := self._rates.log_rate(stems[place], rival))
        ]
        spellings = code_rows([*stems, *(rival.replace(" ", "") for _, rival, _, _ in rated)])
        novelties = spelling_logs(spellings, self._arrays["letters"]).tolist()
        is_known = self.are_well_known(stems)
        # A well-known misspelling is in the corpus too, and that does not make it a word.
        makings = (self.dictionary.makings(stems) * ~is_known[:, None]).tolist()
        standings = (self.dictionary.standings(stems) * ~is_known).tolist()
        found = defaultdict(list)
        for row, (place, rival, share, (prior, edits)) in enumerate(rated, len(stems)):
            key, stem = keys[place], stems[place]
            sighted, _ = self._sighted.get(stem, {}).get(rival, (0, 0))
            if key == stem or rival.isalpha():
                compound, prefix, suffix = makings[place]
                respelling = Respelling(
                    rival=rival + key[len(stem) :],
                    prior=prior,
                    edits=edits - 1,
                    frequency=share,
                    sighted=math.log1p(sighted),
                    well_known=is_known[place],
                    novelty=novelties[place],
                    rival_novelty=novelties[row],
                    used=standings[place] * STEP,
                    compound=compound,
                    prefix=prefix,
                    suffix=suffix,
                    length=math.log(len(stem)),
                )
                found[key].append(respelling)
        return found

    @cached_property
    def _sighted(self) -> dict[str, dict[str, tuple[float, float]]]:
        """For each typo that people were seen to make, and each rival: its count and log share."""
        sighted: dict[str, dict[str, tuple[float, float]]] = defaultdict(dict)
        figures = self._arrays["sightings"].tolist()
        for line, (count, share) in zip(
            unpack_words(self._arrays["sighted"]), figures, strict=True
        ):
            written, _, meant = line.partition(" ")
            sighted[written][meant] = count, share
        return dict(sighted)
