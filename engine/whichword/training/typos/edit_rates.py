"""How often each letter is dropped, added, changed or turned round, from typos that people made."""

from collections.abc import Mapping

import numpy as np

from whichword.models.typos.edits import ways_between
from whichword.models.typos.letters import ALPHABET, STEP, coded
from whichword.text.arrays import Floats, Ints
from whichword.training.fixes import Pair

_SIZE = len(ALPHABET)
_KEYS = {
    key: complex(column + row / 3, row)
    for row, keys in enumerate(["qwertyuiop", "asdfghjkl", "zxcvbnm"])
    for column, key in enumerate(keys)
}
# A group of edits keeps the rate of the wider group until about this many of its own are expected.
_STEADINESS = 1.5
# Typos gather in the rarer words, so a word has chances in proportion to its share to this power.
_SHARE_POWER = 0.6
# The log of a rate is stored in a byte.
_RATE_LIMITS = np.exp([-15, 15])


def chances_of(log_shares: Mapping[str, float]) -> dict[str, float]:
    """How often each word is typed in a million, as far as typos go."""
    weights = np.exp(_SHARE_POWER * np.array(list(log_shares.values())))
    return dict(zip(log_shares, (1e6 * weights / weights.sum()).tolist(), strict=True))


def edit_rate_tables(typos: Mapping[Pair, float], typed: Mapping[str, float]) -> dict[str, Ints]:
    """The log rate of an edit is the sum of one entry by the letter before and one by the letter
    after. `typed` holds the chances of each word."""
    seen, turned = np.zeros((_SIZE,) * 4), np.zeros((_SIZE,) * 2)
    for pair, count in typos.items():
        ways = ways_between(*pair)
        for edit in (edit for way in ways for edit in way):
            table, place = (turned, edit[1:3]) if edit[4] else (seen, edit[:4])
            table[place] += count / len(ways)
    trigrams = _trigram_chances({word: n for word, n in typed.items() if " " not in word})
    chances = np.repeat(trigrams[:, :, None, :], _SIZE, axis=2)
    chances[:, 0] = trigrams.sum(axis=2)[:, None, :]
    letters = np.arange(_SIZE)
    chances[:, letters, letters] = 0

    before, meant, written, after = np.ix_(letters, letters, letters, letters)
    sort = 2 * (meant == 0) + (written == 0)
    own, is_vowel = np.where(written == 0, meant, written), np.isin(letters, list(coded("aeiouy")))
    groups_by_side = [
        (0, sort),
        (
            0,
            8 * sort
            + 4 * _are_neighbours()[meant, written]
            + 2 * is_vowel[meant]
            + is_vowel[written],
        ),
        (0, 4 * sort + 2 * (before == own) + (before == 0)),
        (1, 4 * sort + 2 * (after == own) + (after == 0)),
        (0, meant * _SIZE + written),
        (0, (before * _SIZE + meant) * _SIZE + written),
        (1, (meant * _SIZE + written) * _SIZE + after),
    ]
    sides = [
        np.ones((_SIZE, _SIZE, _SIZE, 1)) * seen.sum() / chances.sum(),
        np.ones((1, _SIZE, _SIZE, _SIZE)),
    ]
    for side, groups in groups_by_side:
        sides[side] = sides[side] * _lifts(groups, seen, chances * sides[0] * sides[1])
    pairs = trigrams.sum(axis=2)
    of_turning = (turned.sum() + 1) / pairs[1:, 1:].sum()
    of_turning = of_turning * _lifts(
        np.arange(_SIZE**2).reshape(pairs.shape), turned, pairs * of_turning
    )
    tables = {"left": sides[0], "right": sides[1], "turned": of_turning}
    return {
        name: np.rint(np.log(t.clip(*_RATE_LIMITS)) / STEP).astype(np.int8)
        for name, t in tables.items()
    }


def _lifts(groups: Ints, seen: Floats, expected: Floats) -> Floats:
    """For each edit, how much oftener its group was seen than expected."""
    flat = np.broadcast_to(groups, seen.shape).ravel()
    totals = [np.bincount(flat, counts.ravel()) + _STEADINESS for counts in (seen, expected)]
    return np.asarray((totals[0] / totals[1])[groups])


def _trigram_chances(typed: Mapping[str, float]) -> Floats:
    """How often each three letters are typed. The edge stands before and after each word."""
    letters = np.frombuffer(coded("\0" + "\0".join(typed) + "\0\0"), np.uint8)
    weights = np.repeat(list(typed.values()), [len(word) + 1 for word in typed])
    chances = np.zeros((_SIZE,) * 3)
    np.add.at(chances, (letters[:-2], letters[1:-1], letters[2:]), weights)
    return chances


def _are_neighbours() -> Ints:
    places = np.array([_KEYS.get(letter, np.nan) for letter in ALPHABET])
    return np.asarray(abs(places[:, None] - places) < 1.3, int)
