"""Which spellings pass, and which known words lie near one that does not."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import compress

import numpy as np

from whichword.models.file import unpack_words
from whichword.models.typos.letters import (
    LONGEST,
    SPELLABLE,
    STEP,
    Hashes,
    code_rows,
    coded,
    hashes_of,
    hashes_of_edits,
    hashes_of_parts,
    skeletons_of,
)
from whichword.text.arrays import Bools, Floats, Ints

PASSES = 255

_FILTER_BITS = 20
# A shorter skeleton is within one edit of hundreds of words.
_LONG_SKELETON = 5
_SHORTEST_STEM = 3
_VOWELS = list(coded("aeioy"))
_MOST_RIVALS, _MOST_DIFFERENT = (8, 4, 3), 4


def short_hashes(hashes: Hashes) -> Ints:
    return (hashes >> np.uint64(32)).astype(np.uint32)


class Dictionary:
    """Hashes and packed text, since a quarter of a million strings would take 20 MB."""

    def __init__(self, arrays: Mapping[str, Ints]) -> None:
        self._arrays = arrays

    def standings(self, words: Sequence[str]) -> Ints:
        """`PASSES`, or else the log of one more than the word's uses in the corpus, in `STEP`s."""
        return self._look_up("standing", hashes_of(code_rows(words)))

    def makings(self, words: Sequence[str]) -> Floats:
        """A row for each word: whether it is two known ones, and how freely the prefix or the
        suffix that it adds to a known one makes words, as the log of their number."""
        rows = code_rows(words)
        heads, with_e, tails = hashes_of_parts(rows)
        is_head, is_tail = self.stems(rows, heads, with_e, tails)
        prefixes, suffixes = self._look_up("prefix", heads), self._look_up("suffix", tails)
        of_affixes = [(prefixes * is_tail).max(axis=1), (suffixes * is_head).max(axis=1)]
        return np.column_stack([(is_head & is_tail).any(axis=1), *(a * STEP for a in of_affixes)])

    def stems(
        self, rows: Ints, heads: Hashes, with_e: Hashes, tails: Hashes
    ) -> tuple[Bools, Bools]:
        """For each word and place to cut it, whether the head is a word, and the tail."""
        cuts, lengths = np.arange(rows.shape[1]), np.count_nonzero(rows, axis=1)[:, None]
        is_inside = (cuts > 0) & (cuts < lengths)
        is_head, is_tail = (
            is_inside & (cuts >= _SHORTEST_STEM),
            is_inside & (lengths - cuts >= _SHORTEST_STEM),
        )
        needs_e = np.isin(rows, _VOWELS)[is_head] & (
            self._look_up("standing", with_e[is_head]) == PASSES
        )
        is_head[is_head] = (self._look_up("standing", heads[is_head]) == PASSES) | needs_e
        is_tail[is_tail] = self._look_up("standing", tails[is_tail]) == PASSES
        return is_head, is_tail

    def _look_up(self, table: str, hashes: Hashes) -> Ints:
        """0 for what is not there."""
        known, wanted = self._arrays[f"{table}_hashes"], short_hashes(hashes)
        places = known.searchsorted(wanted).clip(max=len(known) - 1)
        return np.asarray(self._arrays[f"{table}_values"][places] * (known[places] == wanted))

    def are_unknown(self, keys: Sequence[str]) -> Bools:
        """Whether each is made of plain letters, and does not pass, with or without an 's."""
        is_plain = np.fromiter(map(bool, map(SPELLABLE.fullmatch, keys)), bool, len(keys))
        stems = [key.removesuffix("'s") for key in compress(keys, is_plain.tolist())]
        is_plain[is_plain] = self.standings(stems) != PASSES
        return is_plain

    def are_listed(self, words: Sequence[str]) -> Bools:
        spellable = [word if SPELLABLE.fullmatch(word) else "" for word in words]
        return np.asarray(self.standings(spellable) == PASSES)

    def rival(self, number: int) -> str:
        start, stop = self._rival_starts[number : number + 2]
        return self._arrays["rivals"][start : stop - 1].tobytes().decode()

    def log_shares(self, numbers: Ints) -> Floats:
        return np.asarray(self._arrays["rarities"][numbers] * -STEP)

    def near(self, words: Sequence[str]) -> tuple[Ints, Ints]:
        """Pairs of a word's place and a rival's number, for the commonest few of each sort: one
        edit apart, alike in sound, and one edit apart in sound."""
        rows, skeletons = code_rows(words), code_rows(skeletons_of(words))
        long = np.flatnonzero(np.count_nonzero(skeletons, axis=1) >= _LONG_SKELETON)
        hashes, edited = hashes_of_edits(skeletons[long])
        found = [
            self._by_spelling.find(*hashes_of_edits(rows)),
            self._by_sound.find(hashes_of(skeletons)[:, None], np.arange(len(words))),
            self._by_sound.find(hashes, long[edited]),
        ]
        kept = []
        for (places, rivals), most in zip(found, _MOST_RIVALS, strict=True):
            is_near = self._differences(rows[places], rivals) <= _MOST_DIFFERENT
            # Rivals are numbered from the commonest.
            pairs = np.unique((places << 32 | rivals)[is_near])
            kept.append(pairs[np.arange(len(pairs)) - pairs.searchsorted(pairs >> 32 << 32) < most])
        pairs = np.unique(np.concatenate(kept))
        return pairs >> 32, pairs & 0xFFFFFFFF

    def _differences(self, rows: Ints, rivals: Ints) -> Ints:
        """In length, and in which letters are there at all: a quick sign of being far apart."""
        starts, text = self._rival_starts[rivals], self._arrays["rivals"]
        lengths = self._rival_starts[rivals + 1] - starts - 1
        letters = text[starts[:, None] + np.minimum(np.arange(LONGEST), lengths[:, None] - 1)]
        theirs, own = (
            np.bitwise_or.reduce(1 << (a & 31).astype(np.int32), 1) for a in (letters, rows)
        )
        return np.asarray(
            np.bitwise_count((theirs ^ own) >> 1) + abs(lengths - np.count_nonzero(rows, axis=1))
        )

    @cached_property
    def dialects(self) -> dict[str, tuple[int, str]]:
        """For each word that is spelt two ways, 1 if this is British or else -1, and the other."""
        twins = [line.split() for line in unpack_words(self._arrays["twins"])]
        return {b: (1, a) for b, a in twins} | {a: (-1, b) for b, a in twins}

    @cached_property
    def _rival_starts(self) -> Ints:
        return np.append(0, np.flatnonzero(self._arrays["rivals"] == ord("\n")) + 1)

    @cached_property
    def _by_spelling(self) -> "_Index":
        return _Index(self._arrays["spelling_hashes"], self._arrays["spelling_order"])

    @cached_property
    def _by_sound(self) -> "_Index":
        return _Index(self._arrays["sound_hashes"], self._arrays["sound_order"])


class _Index:
    def __init__(self, hashes: Ints, rivals: Ints) -> None:
        self._hashes, self._rivals = hashes, rivals
        self._may_hold = np.zeros(1 << _FILTER_BITS, bool)
        self._may_hold[hashes >> (32 - _FILTER_BITS)] = True

    def find(self, wanted: Hashes, places: Ints) -> tuple[Ints, Ints]:
        """Every rival that has a hash in a row of `wanted`, with that row's place."""
        tops = (wanted.ravel() >> np.uint64(64 - _FILTER_BITS)).view(np.int64)
        hopeful = np.flatnonzero(self._may_hold.take(tops))
        hashes = short_hashes(wanted.ravel()[hopeful])
        firsts = self._hashes.searchsorted(hashes)
        counts = self._hashes.searchsorted(hashes, "right") - firsts
        rows = np.arange(counts.sum()) + np.repeat(firsts - np.cumsum(counts) + counts, counts)
        return np.repeat(places[hopeful // wanted.shape[1]], counts), self._rivals[rows]
