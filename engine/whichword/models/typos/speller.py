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

_MOST_REMEMBERED = 5000
_BATCH = 96


class _Sighting(NamedTuple):
    is_well_known: float
    rival_log_share: float
    log_rate: float


class Respelling(NamedTuple):
    """A rival and its terms in the regression."""

    rival: str
    prior: float
    """The log rate of the edits, and of this very typo if it has been seen."""
    edits: int
    """How many there are beyond the first."""
    frequency: float
    """The rival's log share of all tokens."""
    well_known: float
    """1 if the written word is a well-known misspelling of anything. It has no weight."""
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
        seen = (self._sighted.get(word, {}).values() if word[2:] else () for word in words)
        return np.array([any(s.is_well_known for s in some) for some in seen], bool)

    def _log_rate(self, written: str, rival: str) -> tuple[float, int] | None:
        """A typo that people were seen to make is one slip, however unlikely its edits."""
        rate = self._rates.log_rate(written, rival)
        if sighting := self._sighted.get(written, {}).get(rival):
            return float(np.logaddexp(sighting.log_rate, rate[0] if rate else -np.inf)), 1
        return rate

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
            for rival, sighting in self._sighted.get(stem, {}).items():
                rivals[place][rival] = sighting.rival_log_share
        rated = [
            (place, rival, share, rate)
            for place, of_word in rivals.items()
            for rival, share in of_word.items()
            if (rate := self._log_rate(stems[place], rival))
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
            if key == stem or rival.isalpha():
                compound, prefix, suffix = makings[place]
                respelling = Respelling(
                    rival=rival + key[len(stem) :],
                    prior=prior,
                    edits=edits - 1,
                    frequency=share,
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
    def _sighted(self) -> dict[str, dict[str, _Sighting]]:
        """By each typo that people were seen to make, and then by what they meant."""
        sighted: dict[str, dict[str, _Sighting]] = defaultdict(dict)
        lines, figures = unpack_words(self._arrays["sighted"]), self._arrays["sightings"].tolist()
        for line, row in zip(lines, figures, strict=True):
            written, _, meant = line.partition(" ")
            sighted[written][meant] = _Sighting(*row)
        return dict(sighted)
