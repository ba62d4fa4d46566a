"""Words as rows of numbers, so that thousands can be hashed or scored at once."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from whichword.text.arrays import Floats, Ints

ALPHABET = "\0abcdefghijklmnopqrstuvwxyz' "
"""The first symbol is the edge of a word, or no letter."""
LONGEST = 24
SPELLABLE = re.compile(rf"(?=.{{2,{LONGEST}}}$)[a-z]+(?:'[a-z]+)?")
STEP = 1 / 8
"""Tables hold logs in these units."""

Hashes = NDArray[np.uint64]

_CODES = bytes.maketrans(ALPHABET.encode(), bytes(range(len(ALPHABET))))
_BASE = 0x9E3779B97F4A7C15
_POWERS = np.array([pow(_BASE, n + 1, 1 << 64) for n in range(LONGEST + 2)], np.uint64)
_INVERSES = np.array([pow(_BASE, -n, 1 << 64) for n in range(LONGEST + 2)], np.uint64)
_LETTERS = np.arange(1, len(ALPHABET), dtype=np.uint64)


def coded(word: str) -> bytes:
    return word.encode().translate(_CODES)


def code_rows(words: Sequence[str]) -> Ints:
    """Each row ends in at least two edges."""
    packed = np.array(words, f"S{LONGEST + 2}").tobytes().translate(_CODES)
    return np.frombuffer(packed, np.uint8).reshape(len(words), LONGEST + 2)


def hashes_of(rows: Ints) -> Hashes:
    return np.asarray(rows.astype(np.uint64) @ _POWERS)


def hashes_of_parts(rows: Ints) -> tuple[Hashes, Hashes, Hashes]:
    """For each word and each place to cut it: the head, the head with an e added, and the tail."""
    terms = rows.astype(np.uint64) * _POWERS
    heads = np.cumsum(terms, axis=1) - terms
    tails = (terms.sum(axis=1)[:, None] - heads) * _INVERSES
    return heads, heads + _POWERS * np.uint64(ALPHABET.index("e")), tails


def hashes_of_edits(rows: Ints) -> tuple[Hashes, Ints]:
    """The hash of every word that is one edit away, and for each row of those the word's row."""
    terms = rows.astype(np.uint64) * _POWERS
    heads = np.cumsum(terms, axis=1) - terms
    words, places = np.nonzero(np.arange(LONGEST + 1) <= np.count_nonzero(rows, axis=1)[:, None])
    whole, head, own = terms.sum(axis=1)[words], heads[words, places], terms[words, places]
    power, following = _POWERS[places], terms[words, places + 1]
    letters = power[:, None] * _LETTERS
    edits = [
        (whole - own)[:, None] + letters,
        (head + (whole - head) * _POWERS[0])[:, None] + letters,
        (head + (whole - head - own) * _INVERSES[1])[:, None],
        (whole - own - following + own * _POWERS[0] + following * _INVERSES[1])[:, None],
    ]
    return np.hstack(edits), words


def spelling_logs(rows: Ints, table: Ints) -> Floats:
    """The log probability of each spelling, by a table of each letter after the three before it."""
    padded = np.pad(rows, ((0, 0), (3, 0)))
    steps = table[padded[:, :-3], padded[:, 1:-2], padded[:, 2:-1], rows]
    is_counted = np.arange(rows.shape[1]) <= np.count_nonzero(rows, axis=1)[:, None]
    return np.asarray((steps * is_counted).sum(axis=1) * -STEP)


_SOUNDS = [
    (re.compile(letters, re.MULTILINE), sound)
    for letters, sound in [
        ("ph", "f"),
        ("s?c(?=[eiy])|z|t(?=io)", "s"),
        ("[cq]", "k"),
        ("x", "ks"),
        ("j", "g"),
        ("^[aeiou]", "A"),
        ("(?<=.)(?:gh(?=t)|[aeiouyhw'])", ""),
        (r"(.)\1+", r"\1"),
    ]
]


def skeletons_of(words: Sequence[str]) -> list[str]:
    """Their consonants as they sound, which someone who spells by ear gets right."""
    text = "\n".join(words)
    for letters, sound in _SOUNDS:
        text = letters.sub(sound, text)
    return [skeleton[:LONGEST] for skeleton in text.lower().split("\n")][: len(words)]
