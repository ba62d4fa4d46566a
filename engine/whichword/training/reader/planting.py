"""Put slips into clean sentences, far oftener than people make them, but where and how they do."""

import math
import random
import re
import string
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from whichword.models.fitted.lexicon import NOTHING, ending_of, is_ending
from whichword.models.fitted.rivals import DOUBLED, KIND_NAMES, Pairs, RivalTable, verb_in
from whichword.models.opinion.choices import change_between
from whichword.text.arrays import Floats
from whichword.text.words import display

SPACING = 6
"""Slips are at least this many words apart, so two explanations of one oddity must compete."""

_SLIPS_PER_WORD = 0.11
# The kinds that are hard to see get more than their share.
_SHARES = {"inflection": 24, "swap": 23, "missing": 20, "extra": 15, "preposition": 11}
_OTHER_SHARE = 2
# Below 1, so that the rarer slips of a kind are seen too.
_RATE_POWER = 0.65
_HIGHEST_RATE = 0.35
_DOUBLING_RATE, _VERB_AGAIN_RATE = 0.002, 0.03
# These are not asked about. They teach the reader not to blame a typo's neighbours.
_TYPO_RATE = 0.008
_CASELESS_SHARE, _STOPLESS_SHARE = 0.04, 0.08
_CHANGES = 900
_WORD = re.compile(r"[A-Za-z]+(?:'[a-z]+)*(?:(?<=s)'(?= [a-z]))?")
_SMOOTHING, _HIGHEST_LIFT = 30, 12


class Planted(NamedTuple):
    start: int
    length: int
    """In words."""
    meant: str


class Example(NamedTuple):
    text: str
    slips: list[Planted]


class _Slip(NamedTuple):
    written: str
    meant: str
    rest: int
    """Where the clean text goes on."""


_Word = re.Match[str]


class Planter:
    def __init__(self, table: RivalTable, sentences: Sequence[str]) -> None:
        """`sentences` show which small words go with which neighbours."""
        self._table, size = table, len(table.lexicon)
        rates = np.exp(_RATE_POWER * table.priors)
        slips = np.bincount(
            table.kinds, rates * np.exp(table.log_shares[table.rivals]), len(KIND_NAMES)
        )
        shares = np.array([_SHARES.get(name, _OTHER_SHARE) for name in KIND_NAMES]) / 100
        self._scales = _SLIPS_PER_WORD * shares / slips.clip(1e-12)
        rates *= self._scales[table.kinds]
        totals = np.bincount(table.rivals, rates, size)
        self._limits = np.minimum(1, _HIGHEST_RATE / totals.clip(1e-12))
        self._rates = rates * self._limits[table.rivals]
        self._kept = np.log1p(-totals * self._limits)
        self._ways: dict[str, dict[str, float]] = defaultdict(dict)
        entries = table.lexicon.entries
        for written, meant, rate in zip(
            table.written.tolist(), table.rivals.tolist(), self._rates, strict=True
        ):
            self._ways[entries[meant]][entries[written]] = float(rate)
        self._extras = self._ways.pop(NOTHING, {})
        self._lifts = _lifts(list(self._extras), sentences)

    def log_rates(self, pairs: Pairs) -> Floats:
        """The log odds of each slip being planted, against its words being left as they are."""
        rates = _RATE_POWER * pairs.priors + np.log(
            self._scales[pairs.kinds] * self._limits[pairs.rivals]
        )
        rates = np.where(pairs.kinds == DOUBLED, math.log(_DOUBLING_RATE), rates)
        return np.asarray(rates - self._kept[pairs.written], np.float32)

    def commonest_changes(self) -> list[str]:
        """Those that are planted often enough to have weights of their own."""
        table, entries = self._table, self._table.lexicon.entries
        slips = self._rates * np.exp(table.log_shares[table.rivals])
        counts: Counter[str] = Counter()
        for written, meant, kind, count in zip(
            table.written.tolist(), table.rivals.tolist(), table.kinds.tolist(), slips, strict=True
        ):
            # A pair is named by its ending if it has one, since all such pairs behave alike.
            name = change_between(entries[written], entries[meant], kind)[-2]
            counts[name] += count
        return [*KIND_NAMES, *(name for name, _ in counts.most_common(_CHANGES))]

    def spoiled(self, clean: str, chance: random.Random) -> Example:
        clean = clean.replace("’", "'")
        if chance.random() < _CASELESS_SHARE:
            clean = re.sub(r"\b(?!CODE|MATH|URL)\w+", lambda word: word[0].lower(), clean)
        if chance.random() < _STOPLESS_SHARE:
            clean = clean.removesuffix(".")
        words, text, copied, wait = list(_WORD.finditer(clean)), "", 0, 0
        slips: list[Planted] = []
        for before, word, after in zip([None, *words], words, [*words[1:], None], strict=False):
            wait -= 1
            if word.start() < copied:
                continue
            head = text + clean[copied : word.start()]
            before = before if before and _are_beside(before, word) else None
            after = after if after and _are_beside(word, after) else None
            slip = None
            if wait <= 0 and before and _is_open(before):
                slip = self._added(before[0].lower(), word, chance)
            if wait <= 0 and not slip and _is_open(word):
                slip = self._changed(before, word, after, chance)
            if slip:
                written, meant, copied = slip
                is_first = meant and not word.start() and word[0][0].isupper()
                text = head + (written.capitalize() if is_first else display(written))
                text += " " * (not meant)
                slips.append(Planted(len(head), len(written.split()), meant))
                wait = SPACING + 1
            elif len(word[0]) > 3 and _is_open(word) and chance.random() < _TYPO_RATE:
                typo = _mistyped(word[0], chance)
                if typo.isalpha() and typo.lower() not in self._table.lexicon.numbers:
                    text, copied = head + typo, word.end()
        return Example(text + clean[copied:], slips)

    def _added(self, previous: str, word: _Word, chance: random.Random) -> _Slip | None:
        verb, key, draw = verb_in(previous), word[0].lower(), chance.random()
        if (draw := draw - (_VERB_AGAIN_RATE if verb else _DOUBLING_RATE)) < 0:
            return _Slip(verb or previous, NOTHING, word.start())
        # A word too many is left over from another wording, so it suits one of its neighbours.
        lifts = (self._lifts.get((0, previous), 1) + self._lifts.get((1, key), 1)) / 2
        rates = np.cumsum(lifts * np.array(list(self._extras.values())))
        if not len(rates) or draw >= rates[-1]:
            return None
        extra = list(self._extras)[int(rates.searchsorted(draw))]
        return _Slip(extra, NOTHING, word.start()) if extra not in (previous, key) else None

    def _changed(
        self, before: _Word | None, word: _Word, after: _Word | None, chance: random.Random
    ) -> _Slip | None:
        key, draw = word[0].lower(), chance.random()
        entry = key if key in self._table.lexicon.numbers else ending_of(key.removesuffix("'"))
        entry += "'" * (is_ending(entry) and key.endswith("'"))
        for written, rate in self._ways.get(entry, {}).items():
            if (draw := draw - rate) < 0:
                if not written:
                    is_gap = before and after and (_is_open(before) or _is_open(after))
                    return _Slip(written, key, word.end() + 1) if is_gap else None
                stem = key.removesuffix(entry[1:])
                return _Slip(stem + written[1:] if is_ending(written) else written, key, word.end())
        if after and _is_open(after):
            phrase = f"{key} {after[0].lower()}"
            for written, rate in self._ways.get(phrase, {}).items():
                if (draw := draw - rate) < 0:
                    return _Slip(written, phrase, after.end())
        return None


def _lifts(small: list[str], sentences: Sequence[str]) -> dict[tuple[int, str], Floats]:
    """How much likelier than usual each small word is after (0) and before (1) each word."""
    numbers = {word: number for number, word in enumerate(small)}
    words = " . ".join(sentences).lower().split()
    counts = Counter(words)
    shares = np.array([counts[word] + 1 for word in small]) / len(words)
    seen: dict[tuple[int, str], Floats] = defaultdict(lambda: _SMOOTHING * shares)
    for before, word, after in zip(words, words[1:], words[2:], strict=False):
        if word in numbers:
            for side in (0, before), (1, after):
                seen[side][numbers[word]] += 1
    return {
        side: np.minimum(row / (counts[side[1]] + _SMOOTHING) / shares, _HIGHEST_LIFT) + 0.1
        for side, row in seen.items()
        if counts[side[1]] > 3
    }


def _is_open(word: _Word) -> bool:
    """Roughly, whether checking could flag it."""
    text, start = word.string, word.start()
    is_plain = word[0].islower() or word[0] == "I" or (not start and word[0][1:].islower())
    is_parted = text[start - 1 : start] in ("", " ")
    return is_plain and is_parted and not re.match(r"[-/(_'=\w]|\.\w", text[word.end() :][:2])


def _are_beside(first: _Word, second: _Word) -> bool:
    return first.string[first.end() : second.start()] == " " and not first[0].endswith("'")


def _mistyped(word: str, chance: random.Random) -> str:
    at, letter = chance.randrange(1, len(word)), chance.choice(string.ascii_lowercase + "aeiou")
    head, own, tail = word[:at], word[at], word[at + 1 :]
    middles = "", own * 2, letter, letter + own
    return chance.choice([*(head + m + tail for m in middles), head + tail[:1] + own + tail[1:]])
