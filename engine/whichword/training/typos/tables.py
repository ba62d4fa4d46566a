"""The arrays that `models.typos` reads: the words that pass, rivals, and what typos are like."""

import math
from collections import Counter
from collections.abc import Collection, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from whichword.lists import rows_in
from whichword.models.file import pack_words, unpack_words
from whichword.models.typos.dictionary import PASSES, Dictionary, short_hashes
from whichword.models.typos.letters import (
    ALPHABET,
    LONGEST,
    SPELLABLE,
    STEP,
    code_rows,
    hashes_of,
    hashes_of_parts,
    skeletons_of,
)
from whichword.text.arrays import Ints
from whichword.text.dialects import american_spellings
from whichword.training.dictionaries import Dictionaries
from whichword.training.fixes import Pair
from whichword.training.typos.edit_rates import chances_of, edit_rate_tables

_FEWEST_USES_OF_RIVAL = 2
_FEWEST_USES_OF_NAME = 100
# A word that no dictionary has passes, and is a rival, from this many uses.
_FEWEST_USES_UNLISTED = 150
_WELL_KNOWN_SIGHTINGS = 2
# Authors also mend words that others mean, such as "themself". The corpus uses those oftener.
_MOST_USES_PER_SIGHTING = 3
_LETTER_SMOOTHING = 4
_LONGEST_AFFIX, _FEWEST_AFFIXED = 6, 60

Arrays = dict[str, NDArray[Any]]


def typo_tables(
    counts: Mapping[str, int],
    phrases: Mapping[str, int],
    dictionaries: Dictionaries,
    typos: Mapping[Pair, float],
) -> Arrays:
    """`counts` are of words in any case, and `phrases` are the twos that may be run together."""
    total = sum(counts.values())
    counts = {word: count for word, count in counts.items() if SPELLABLE.fullmatch(word)}
    listed = {word for word in dictionaries.words | dictionaries.names if SPELLABLE.fullmatch(word)}
    # The largest lists hold a few old variants that are nearly always slips today.
    listed -= {written for written, _ in _listed_misspellings()}
    misspelt = {written for (written, _), count in _with_listed(typos).items() if count > 1}
    established = {w for w, count in counts.items() if count >= _FEWEST_USES_UNLISTED} - misspelt
    standings = {w: round(math.log1p(count) / STEP) for w, count in counts.items() if count > 1}
    standings |= dict.fromkeys(listed | established, PASSES)
    arrays = _table("standing", standings)
    arrays |= _affix_tables(Dictionary(arrays), sorted(listed & dictionaries.words))

    rivals = Counter({phrase: n for phrase, n in phrases.items() if len(phrase) <= LONGEST})
    for word in listed | established:
        fewest = _FEWEST_USES_OF_RIVAL if word in dictionaries.words else _FEWEST_USES_OF_NAME
        is_possessive = word.endswith("'s") and counts.get(word, 0) < _FEWEST_USES_UNLISTED
        if counts.get(word, 0) >= fewest and not is_possessive:
            rivals[word] = counts[word]
    twins = _twins(dictionaries, rivals)
    for british, american in twins:
        rivals[british], rivals[american] = rivals[british] or 1, rivals[american] or 1
    ranked = sorted(rivals, key=lambda word: (-rivals[word], word))
    rarities = -np.log(np.array([rivals[word] for word in ranked]) / total) / STEP
    arrays |= {
        "rivals": pack_words(ranked),
        "rarities": np.rint(rarities).astype(np.uint8),
        "twins": pack_words(map(" ".join, twins)),
        "letters": _letter_table([w for w, n in counts.items() if n > 1 and w not in established]),
        **_index("spelling", dict(enumerate(ranked))),
        **_index("sound", {n: s for n, s in enumerate(skeletons_of(ranked)) if " " not in s}),
    }
    return arrays | habit_tables(arrays, typos)


def habit_tables(arrays: Arrays, typos: Mapping[Pair, float]) -> Arrays:
    """Those that are learned from sightings of typos."""
    log_shares = dict(
        zip(unpack_words(arrays["rivals"]), (arrays["rarities"] * -STEP).tolist(), strict=True)
    )
    typos = {p: n for p, n in typos.items() if all(SPELLABLE.fullmatch(word) for word in p)}
    sighted = {p: n for p, n in sorted(_with_listed(typos).items()) if p[1] in log_shares}
    typed = chances_of(log_shares)
    known = _well_known(sighted, Dictionary(arrays))
    figures = [(w in known, log_shares[m], math.log(n / typed[m])) for (w, m), n in sighted.items()]
    return edit_rate_tables(typos, typed) | {
        "sighted": pack_words(map(" ".join, sighted)),
        "sightings": np.array(figures, np.float16).reshape(-1, 3),
    }


def _well_known(sighted: Mapping[Pair, float], dictionary: Dictionary) -> set[str]:
    """These are flagged however often a project repeats them."""
    often = {written: n for (written, _), n in sighted.items() if n >= _WELL_KNOWN_SIGHTINGS}
    uses = dict(zip(often, np.expm1(dictionary.standings(list(often)) * STEP), strict=True))
    seldom_meant = {word for word, n in often.items() if uses[word] <= _MOST_USES_PER_SIGHTING * n}
    return seldom_meant | {written for written, _ in _listed_misspellings()}


def _with_listed(typos: Mapping[Pair, float]) -> dict[Pair, float]:
    listed = _listed_misspellings()
    return {**typos, **{pair: max(_WELL_KNOWN_SIGHTINGS, typos.get(pair, 0)) for pair in listed}}


@cache
def _listed_misspellings() -> tuple[Pair, ...]:
    rows = rows_in(Path(__file__).with_name("misspellings.txt"), ": ")
    return tuple((written, meant) for meant, spellings in rows for written in spellings.split(", "))


def _twins(dictionaries: Dictionaries, rivals: Collection[str]) -> list[Pair]:
    """The words that British and American writers spell differently."""
    return sorted(
        (word, twin)
        for word in dictionaries.words
        for twin in american_spellings(word) & dictionaries.words
        if dictionaries.are_dialects(word, twin) and (word in rivals or twin in rivals)
    )


def _table(name: str, values: Mapping[str, int]) -> Arrays:
    hashes, figures = (
        short_hashes(hashes_of(code_rows(list(values)))),
        np.array(list(values.values()), np.uint8),
    )
    # Of two words with one hash, the one that passes comes first, and is the one that is found.
    order = np.lexsort((figures != PASSES, hashes))
    return {f"{name}_hashes": hashes[order], f"{name}_values": figures[order]}


def _affix_tables(dictionary: Dictionary, words: list[str]) -> Arrays:
    """How many listed words each prefix and suffix makes of other listed words."""
    words = [word for word in words if word.isalpha()]
    rows = code_rows(words)
    is_head, is_tail = dictionary.stems(rows, *hashes_of_parts(rows))
    affixes = {
        "prefix": Counter(words[row][:cut] for row, cut in np.argwhere(is_tail).tolist()),
        "suffix": Counter(words[row][cut:] for row, cut in np.argwhere(is_head).tolist()),
    }
    arrays: Arrays = {}
    for name, counts in affixes.items():
        free = {
            a: n for a, n in counts.items() if n >= _FEWEST_AFFIXED and len(a) <= _LONGEST_AFFIX
        }
        logs = {affix: round(math.log(n / _FEWEST_AFFIXED) / STEP) for affix, n in free.items()}
        arrays |= _table(name, logs | {"": 0})
    return arrays


def _index(name: str, spellings: Mapping[int, str]) -> Arrays:
    hashes = short_hashes(hashes_of(code_rows(list(spellings.values()))))
    order = np.argsort(hashes, kind="stable")
    return {
        f"{name}_hashes": hashes[order],
        f"{name}_order": np.array(list(spellings), "i4")[order],
    }


def _letter_table(words: list[str]) -> Ints:
    """Each letter after each three, in the rarer words, mixed with what shorter runs suggest."""
    size, rows = len(ALPHABET), code_rows(words)
    padded = np.pad(rows, ((0, 0), (3, 0)))
    is_counted = np.arange(rows.shape[1]) <= np.count_nonzero(rows, axis=1)[:, None]
    counts = np.zeros((size,) * 4)
    np.add.at(counts, tuple(padded[:, at : at + rows.shape[1]][is_counted] for at in range(4)), 1)
    chances = np.full(size, 1 / size)
    for ignored in (0, 1, 2), (0, 1), (0,), ():
        seen = counts.sum(axis=ignored)
        chances = (seen + _LETTER_SMOOTHING * chances) / (
            seen.sum(-1, keepdims=True) + _LETTER_SMOOTHING
        )
    # Whole steps of a half pack much smaller, and lose nothing that matters.
    return np.asarray((np.rint(-np.log(chances) * 2) / 2 / STEP).clip(0, 255), np.uint8)
